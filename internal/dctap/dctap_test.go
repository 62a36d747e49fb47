package dctap_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tagloom/tagloom/internal/dctap"
	"github.com/tagloom/tagloom/profile"
)

const thesis = `shapeID,propertyID,propertyLabel,mandatory,repeatable,valueNodeType,valueDataType,valueConstraint,valueConstraintType,valueShape,severity,mapFrom
thesis,dct:title,,TRUE,FALSE,literal,xsd:string,3,minLength,,,
,dct:issued,Defended,,,literal,xsd:date xsd:gYear,,,,,
,dct:type,,,,,,"Master thesis, Doctoral thesis",picklist,,,
,dct:license,,,,IRI,,https://creativecommons.org/,IRIstem,,Warning,
,dct:abstract,,,,literal,rdf:langString,@en @pt,languageTag,,,
,dct:creator,,,,IRI bnode,,,,person,,
,sdo:keywords,,,,,,,,,,dc:subject stap:subjectTag
person,foaf:name,,TRUE,,literal,,^\p{Lu},pattern,,,
,rdf:type,,,,IRI,,foaf:Person,,,,
,rdf:type,,,,IRI,,dct:Agent,,,,
`

func load(t *testing.T, table string) *dctap.Profile {
	t.Helper()
	p, err := dctap.Load(strings.NewReader(table), "p.csv")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func metadata(t *testing.T, text string) (m profile.Metadata) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &m); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestValidateNamesTheField(t *testing.T) {
	p := load(t, thesis)
	const title = `"dcterms:title":[{"value":"Emma"}]`
	for fields, want := range map[string]string{
		title:                         "",
		`"dct:title":[{"value":" "}]`: "dct:title is required, and has no value",
		title + `,"dct:title":[{"value":"Other"}]`:                                              "dct:title may have only one value, and has 2",
		`"dct:title":[{"value":"ab"}]`:                                                          `dct:title must have a length of at least 3, but is "ab"`,
		`"dct:title":[{"uri":"urn:x"}]`:                                                         `dct:title must be text, but is "urn:x"`,
		title + `,"dct:issued":[{"value":"2020"}]`:                                              "",
		title + `,"dct:issued":[{"value":"2020-02-30"}]`:                                        `dct:issued (Defended) must be an xsd:date or xsd:gYear, but is "2020-02-30"`,
		title + `,"dct:type":[{"value":"Master"}]`:                                              `dct:type must be one of Master thesis, Doctoral thesis, but is "Master"`,
		title + `,"dct:license":[{"value":"https://creativecommons.org/x"}]`:                    "",
		title + `,"dct:license":[{"value":"CC BY"}]`:                                            `dct:license must be a URI, but is "CC BY" (advisory)`,
		title + `,"dct:abstract":[{"value":"a","lang":"pt-BR"}]`:                                "",
		title + `,"dct:abstract":[{"value":"a"}]`:                                               `dct:abstract must be text that names its language, but is "a"`,
		title + `,"dct:abstract":[{"value":"a","lang":"fr"}]`:                                   `dct:abstract must be in the language @en, @pt, but is "a"`,
		title + `,"dct:creator":[{"members":[{"properties":{"foaf:name":[{"value":"ana"}]}}]}]`: `dct:creator/foaf:name must match the pattern ^\p{Lu}, but is "ana"`,
		title + `,"dct:creator":[{"properties":{"foaf:name":[{"value":"Ana"}],"rdf:type":[{"uri":"http://purl.org/dc/terms/Agent"}]}}]`: "",
	} {
		got := ""
		for _, v := range p.Validate(p.Shape(""), metadata(t, "{"+fields+"}")) {
			if got += v.Message; v.Advisory {
				got += " (advisory)"
			}
		}
		if got != want {
			t.Errorf("%s\n got %s\nwant %s", fields, got, want)
		}
	}
}

func TestMap(t *testing.T) {
	p := load(t, thesis)
	mapped := p.Map(p.Shape("thesis"), metadata(t, `{"dc:title":[{"value":"Emma"}],"dc:date":[{"value":"1815"}],"dc:creator":[{"value":"Austen"}],
		"dc:subject":[{"value":"love"}],"stap:subjectTag":[{"value":"love"},{"value":"class"}],"stap:typeTag":[{"value":"novel"}]}`))
	got, _ := json.Marshal(mapped)
	const want = `{"dct:creator":[{"properties":{"foaf:name":[{"value":"Austen"}],"rdf:type":[{"uri":"http://xmlns.com/foaf/0.1/Person"}]}}],` +
		`"dct:issued":[{"value":"1815"}],"dct:title":[{"value":"Emma"}],"sdo:keywords":[{"value":"love"},{"value":"class"}]}`
	if string(got) != want || len(p.Validate(p.Shape("thesis"), mapped)) > 0 {
		t.Errorf("got %s", got)
	}
}

func TestPublishedProfiles(t *testing.T) {
	top, _ := filepath.Glob("../../../shared/data/profiles/*.csv")
	edge, _ := filepath.Glob("../../../shared/data/profiles/edge/*.csv")
	if len(top) == 0 {
		t.Skip("the real profiles are absent")
	}
	// What each must say, as an error or a warning. The others must load in silence.
	says := map[string]string{
		"TAPtemplate": "no row under the header has a propertyID", "noPropertyID": `no column is named "propertyID"`,
		"IRIwithLiteralDatatype": "line 2: dct:publisher: only a literal", "valueDataTypeWrong": `"wrong"`, "valueNodeTypeWrong": `"wrong"`,
		"valueNodeTypeTwice": "repeated", "bothBlankAndFilledShapeID": "line 3: the row has 4 cells",
		"E292ScholarlyArticle": "P557_publication_data", "ap_recipe": "valueNodeTypevalueDataType", "openaire": "line 3: the row has no propertyID",
		"dcat-ap": "LocalRange", "DataCiteXMLUsingShapes": "elementContentType",
	}
	mainShapes := map[string]string{"srap1": ":doc", "simpleBookTAP": "BookShape", "twoSameShape": "book", "shapewithoutShapeID": "Book", "propIDonly": "default"}
	for _, path := range append(top, edge...) {
		name := strings.TrimSuffix(filepath.Base(path), ".csv")
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var said string
		if p, err := dctap.Load(strings.NewReader(string(text)), name); err != nil {
			said = err.Error()
		} else if said = strings.Join(p.Warnings, "\n"); mainShapes[name] != "" && p.Shape("").ID != mainShapes[name] {
			t.Errorf("%s: the main shape is %s", name, p.Shape("").ID)
		}
		if !strings.Contains(said, says[name]) || says[name] == "" && said != "" {
			t.Errorf("%s says %q", name, said)
		}
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(thesis, "Emma")
	f.Add("propertyID,valueConstraint,valueConstraintType,valueShape\ndc:title,(,pattern,default\ndc:title,1,maxInclusive,", "2")
	f.Fuzz(func(t *testing.T, table, text string) {
		p, err := dctap.Load(strings.NewReader(table), "")
		if err != nil {
			return
		}
		record := profile.Metadata{"dc:title": {{Value: text}}, "dc:creator": {{Value: text}}}
		for _, v := range p.Validate(p.Shape(""), p.Map(p.Shape(""), record)) {
			if !strings.HasPrefix(v.Message, v.Field) {
				t.Errorf("%q does not name %q", v.Message, v.Field)
			}
		}
	})
}
