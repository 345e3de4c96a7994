// A path to blocks, attributes, keys and elements, such as `loki.write.*.endpoint[0].url`.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eval/regex/regex.h"
#include "eval/value.h"
#include "syntax/source.h"

namespace oxbow::edit {

inline constexpr const char* kAddressName = "<address>";

struct Step {
  enum class Kind : std::uint8_t {
    kName,      // `.name` or `["name"]`
    kAny,       // `.*` or `[*]`
    kAnyDepth,  // `.**`
    kIndex,     // `[2]`, `[-1]`
    kFilter,    // `[name=="eu"]`, `[name=~"e.*"]`, `[name]`, or the opposite of one
  };

  bool narrows() const { return kind == Kind::kIndex || kind == Kind::kFilter; }

  Kind kind = Kind::kName;
  std::string name;  // Of a filter, the attribute's or key's.
  std::int64_t index = 0;
  // A filter asks for a value or a pattern, or with neither only for the name.
  std::optional<eval::Value> value;
  std::shared_ptr<const eval::Regex> pattern;
  bool is_negated = false;
  syntax::Range range;  // With its dot or brackets.
};

struct Address {
  // Throws `BadText`.
  static Address Parse(std::string_view text);

  // Whether `**` before it could select more.
  bool stays_out_of_modules() const { return !steps.empty() && steps.front().kind != Step::Kind::kAnyDepth; }

  syntax::Source source;
  std::vector<Step> steps;  // None for `.`, the file.
};

// Appends the step that selects `name` to the text of an address.
void AppendStep(std::string_view name, std::string& address);

}  // namespace oxbow::edit
