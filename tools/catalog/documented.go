package main

// Adds to shapes what only the reference pages tell.

import (
	"encoding/json"
	"strings"
	"time"
)

func (s *shape) collectDocRows(from page, section string, enclosing map[*shape]bool) {
	if enclosing[s] {
		return
	}
	enclosing[s] = true
	defer delete(enclosing, s)
	for name, rows := range from[section] {
		s.docRows[name] = append(s.docRows[name], rows...)
	}
	for name, nested := range s.blocks {
		nested.body.collectDocRows(from, name, enclosing)
	}
}

// completeFromDocs believes only what all pages agree on, and never overrides the code.
func (s *shape) completeFromDocs() {
	for name, a := range s.attributes {
		rows := s.docRows[name]
		if len(rows) == 0 {
			continue
		}
		sameDefault, deprecated := true, true
		for _, row := range rows {
			sameDefault = sameDefault && row.defaultText == rows[0].defaultText
			deprecated = deprecated && row.deprecated
		}
		a.Deprecated = a.Deprecated || deprecated
		if sameDefault && !a.Required && a.Default == nil {
			a.Default = documentedDefault(rows[0].defaultText, a.Type)
			a.Documented = a.Default != nil
		}
	}
}

// documentedDefault is nil unless the text is a literal of the type, without a <PLACEHOLDER>.
func documentedDefault(text, alloyType string) any {
	var value any
	if strings.Contains(text, "<") || json.Unmarshal([]byte(text), &value) != nil || !fitsType(value, alloyType) {
		return nil
	}
	return value
}

func fitsType(value any, alloyType string) bool {
	switch value := value.(type) {
	case bool:
		return alloyType == "bool"
	case float64:
		return alloyType == "int" || alloyType == "uint" || alloyType == "number"
	case string:
		if alloyType == "duration" {
			_, err := time.ParseDuration(value)
			return err == nil
		}
		return alloyType == "string" && value != ""
	case []any:
		for _, element := range value {
			if !fitsType(element, elementType(alloyType)) {
				return false
			}
		}
		return len(value) > 0 && strings.HasPrefix(alloyType, "list(")
	}
	return false
}
