package main

// What is known of a Go value without running the program.

import "go/constant"

type (
	// A goValue is nil (the zero value), a constant.Value, or one of the types below.
	goValue any

	unknown     struct{}
	structValue map[string]goValue // By Go field name.
	mapValue    map[string]goValue
	listValue   []goValue
)

// otherFields is the key of a structValue that stands for every field it does not list.
const otherFields = "?"

func fieldOf(value goValue, name string) goValue {
	switch value := value.(type) {
	case nil:
		return nil
	case structValue:
		if field, ok := value[name]; ok {
			return field
		}
		return value[otherFields]
	}
	return unknown{}
}

// withField copies, since one value may be the default of many blocks.
func withField(old goValue, path []string, field goValue) goValue {
	if len(path) == 0 {
		return field
	}
	updated := structValue{}
	if fields, ok := old.(structValue); ok {
		for name, value := range fields {
			updated[name] = value
		}
	} else if old != nil {
		updated[otherFields] = unknown{}
	}
	updated[path[0]] = withField(fieldOf(old, path[0]), path[1:], field)
	return updated
}

func asString(value goValue) (string, bool) {
	if known, ok := value.(constant.Value); ok && known.Kind() == constant.String {
		return constant.StringVal(known), true
	}
	return "", false
}
