// The shapes of the YAML documents that exporters take.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace oxbow::inner::yaml {

// A mapping with fixed keys. Each word of `fields` is `key:type`, and a type is one of
//
//   any string bool int float duration regex    a value
//   0..255                                      an integer in that range
//   [type] {type}                               a list, and a mapping with any keys
//   the name of a shape
struct Shape {
  std::string_view name;
  std::string_view fields;
};

// What a shape asks of several keys. A key is set if its value is neither null nor empty.
struct Demand {
  enum class Kind : std::uint8_t { kAll, kAtLeastOne, kAtMostOne, kChoice, kChoiceInAnyCase };

  std::string_view shape;
  Kind kind;
  std::string_view words;  // Keys; for a choice, the key and then its values.
  std::string_view when;   // Words of the form `key=value` or `key=value|value`, which must all hold.
};

// Null for any other name.
const Shape* FindShape(std::string_view name);
std::span<const Demand> AllDemands();

}  // namespace oxbow::inner::yaml
