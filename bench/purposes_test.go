package bench

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/tagloom/tagloom/internal/score"
	"github.com/tagloom/tagloom/internal/testkit"
	"github.com/tagloom/tagloom/profile"
)

// labelledPurposes returns the labelled tags of citeulike-a, as the decisions of a curator.
func labelledPurposes(b *testing.B) (lessons []profile.Lesson) {
	b.Helper()
	file, err := os.Open(testkit.Shared(b, "labels/purpose-citeulike-a.csv"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	labels, err := score.ReadPurposes(file, file.Name(), func(p string) (string, error) { return p, nil })
	if err != nil {
		b.Fatal(err)
	}
	for _, label := range labels {
		lesson := profile.Lesson{Tag: profile.Tag{Label: label.Tag}}
		for _, property := range label.Properties {
			lesson.Properties = append(lesson.Properties, profile.Property(property))
		}
		lessons = append(lessons, lesson)
	}
	return lessons
}

func classifierOfPapers() *profile.Classifier {
	var top []profile.Tag
	for _, label := range []string{"genomics", "statistics", "evolution", "networks", "protein", "ecology"} {
		top = append(top, profile.Tag{Label: label})
	}
	return profile.NewClassifier().InCollection(top)
}

// madeUpCourseCodes have random departments, and are written in four ways.
func madeUpCourseCodes(random *rand.Rand, n int) (lessons []profile.Lesson) {
	for range n {
		department := make([]byte, 3)
		for i := range department {
			department[i] = byte('a' + random.IntN(26))
		}
		layout := []string{"%s%d", "%s-%d", "%s %d", "%s%db"}[random.IntN(4)]
		label := fmt.Sprintf(layout, department, 100+random.IntN(800))
		lessons = append(lessons, profile.Lesson{Tag: profile.Tag{Label: label}, Properties: []profile.Property{profile.Utility}})
	}
	return lessons
}

func percentRight(c *profile.Classifier, truth []profile.Lesson) float64 {
	right := 0
	for _, lesson := range truth {
		if slices.Contains(lesson.Properties, c.Classify(lesson.Tag).Properties[0]) {
			right++
		}
	}
	return 100 * float64(right) / float64(len(truth))
}

// BenchmarkLearningCurve shows how many unseen course codes follow a curator's first decisions,
// and what that does to the real tags around them. Each figure is the mean of 20 draws.
func BenchmarkLearningCurve(b *testing.B) {
	const draws = 20
	others := labelledPurposes(b)
	for _, decisions := range []int{0, 1, 2, 3, 5, 10, 20} {
		b.Run(fmt.Sprintf("decisions=%d", decisions), func(b *testing.B) {
			var codes, rest float64
			for b.Loop() {
				codes, rest = 0, 0
				for seed := range uint64(draws) {
					made := madeUpCourseCodes(rand.New(rand.NewPCG(seed, 1)), 200+decisions)
					taught := classifierOfPapers().Taught(made[200:])
					codes, rest = codes+percentRight(taught, made[:200]), rest+percentRight(taught, others)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(codes/draws, "%codes-right")
			b.ReportMetric(rest/draws, "%others-right")
		})
	}
}

func BenchmarkClassify(b *testing.B) {
	lessons, classifier := labelledPurposes(b), classifierOfPapers()
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		classifier.Classify(lessons[i%len(lessons)].Tag)
	}
}

// BenchmarkRefineRecord is the work that one record with ten tags asks of its item's metadata.
func BenchmarkRefineRecord(b *testing.B) {
	record := profile.Metadata{
		"dc:title":      {{Value: "Relating folksonomies with Dublin Core in an institutional repository"}},
		"dc:creator":    {{Value: "Example, Maria"}, {Value: "Sample, Ana Alice"}},
		"dc:date":       {{Value: "2009-03-12"}},
		"dc:identifier": {{Value: "https://doi.org/10.1000/182"}},
		"dc:type":       {{Value: "Article"}},
	}
	tags := []string{"folksonomy", "dublin-core", "metadata", "toread", "social tagging", "thesis", "2009", "excellent", "repositories", "xq7"}
	var verdicts []profile.Verdict
	for _, tag := range tags {
		verdicts = append(verdicts, profile.NewClassifier().Classify(profile.Tag{Label: tag}))
	}
	b.ReportAllocs()
	for b.Loop() {
		item := profile.NewContext(record)
		for i, tag := range tags {
			if item.Repeats(tag) == "" {
				item.Refine(tag, verdicts[i])
			}
		}
	}
}
