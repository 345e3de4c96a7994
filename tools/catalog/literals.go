package main

// Turns a Go value into the JSON form of what a user would write for it.

import (
	"fmt"
	"go/constant"
	"strings"
	"time"
)

// configLiteral fails if any part is unknown or does not suit the type, and for an empty collection.
func configLiteral(value goValue, alloyType, format string) (any, bool) {
	switch value := value.(type) {
	case listValue:
		list := make([]any, len(value))
		for i, element := range value {
			var ok bool
			if list[i], ok = configLiteral(element, elementType(alloyType), format); !ok {
				return nil, false
			}
		}
		return list, len(list) > 0
	case mapValue:
		object := map[string]any{}
		for key, element := range value {
			var ok bool
			if object[key], ok = configLiteral(element, elementType(alloyType), format); !ok {
				return nil, false
			}
		}
		return object, len(object) > 0
	case constant.Value:
		return scalarLiteral(value, alloyType, format)
	}
	return nil, false
}

func scalarLiteral(value constant.Value, alloyType, format string) (any, bool) {
	switch value.Kind() {
	case constant.String:
		return constant.StringVal(value), alloyType == "string" || strings.HasSuffix(alloyType, "secret")
	case constant.Bool:
		return constant.BoolVal(value), alloyType == "bool"
	}
	integer, exact := constant.Int64Val(constant.ToInt(value))
	switch {
	case alloyType == "duration":
		return shortDuration(time.Duration(integer)), exact
	case format == "bytes-size":
		return shortSize(integer), exact
	case alloyType == "int" || alloyType == "uint":
		return integer, exact
	case alloyType == "number":
		number, _ := constant.Float64Val(value) // Rounded, as Go's compiler would.
		return number, true
	}
	return nil, false
}

// shortDuration writes 1h where Go writes 1h0m0s.
func shortDuration(duration time.Duration) string {
	return strings.Replace(strings.Replace(duration.String(), "m0s", "m", 1), "h0m", "h", 1)
}

func shortSize(size int64) string {
	units := []string{"B", "KiB", "MiB", "GiB"}
	for size > 0 && size%1024 == 0 && len(units) > 1 {
		size, units = size/1024, units[1:]
	}
	return fmt.Sprint(size, units[0])
}

// elementType is empty for anything but a list or a map.
func elementType(alloyType string) string {
	if container, rest, _ := strings.Cut(alloyType, "("); container == "list" || container == "map" {
		return strings.TrimSuffix(rest, ")")
	}
	return ""
}
