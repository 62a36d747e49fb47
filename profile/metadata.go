package profile

// Metadata is an item's own record: values by prefixed field name, such as "dc:title".
type Metadata map[string][]Value

// Value is one value of a field. Most are a literal; a qualified record may give a resource instead.
type Value struct {
	Value string `json:"value,omitempty"`
	Lang  string `json:"lang,omitempty"`
	// URI names the resource that the value stands for.
	URI string `json:"uri,omitempty"`
	// Properties describe that resource, as "vcard:FN" does a person.
	Properties Metadata `json:"properties,omitempty"`
	// Members are the values of a container, in order.
	Members []Value `json:"members,omitempty"`
}

// First returns the first literal of the first of the fields that has one.
func (m Metadata) First(fields ...string) string {
	for _, field := range fields {
		for _, value := range m[field] {
			if value.Value != "" {
				return value.Value
			}
		}
	}
	return ""
}
