// What a component demands of its settings beyond their types. docs/rules.md has the format of the records.
//
// Every view points into the text that the record was read from.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "catalog/release.h"
#include "eval/regex/regex.h"
#include "syntax/codes.h"

namespace oxbow::catalog {

class RuleShape;

// An attribute, a block or a group of blocks, and what a test reads of it.
struct RuleField {
  enum class View : std::uint8_t { kValue, kLowerCase, kLength, kServer, kKeys, kLowerCaseKeys };

  bool is_lower_case() const { return view == View::kLowerCase || view == View::kLowerCaseKeys; }
  bool is_of_keys() const { return view >= View::kKeys; }

  std::string_view path;  // From the rule's block: `a`, `inner/a`, `../a`, or `@label` for the block's label.
  View view = View::kValue;
};

// A statement about a block, which is true, false, or unsure if it rests on an unknown value.
struct RuleTest {
  enum class Kind : std::uint8_t {
    // Of several fields. Each pair says "some are" and "none is".
    kSet,
    kUnset,
    kWritten,
    kAbsent,
    kChanged,
    kDefault,
    kAtMostOne,
    kUnique,
    // Only demands. The first word is a protocol, a stability level, or a shape.
    kListens,
    kNeeds,
    kUse,
    // The first field against the second, or against `amount`.
    kBelow,
    kAtMost,
    kAbove,
    kAtLeast,
    // One field against the words.
    kIn,
    kNotIn,
    kHas,
    kLacks,
    kLike,
    kUnlike,
    kMatches,
    kIs,
    kNotFrom,
  };

  bool is_comparison() const { return kind >= Kind::kBelow && kind <= Kind::kAtLeast; }

  Kind kind = Kind::kSet;
  std::vector<RuleField> fields;
  std::vector<std::string_view> words;
  double amount = 0;
  std::shared_ptr<const eval::Regex> regex;
};

// It is broken in a block where each condition is true and the demand is false.
struct Rule {
  std::string_view text;                // The record, as it is written.
  std::vector<std::string_view> scope;  // The blocks that lead from its shape to where it holds.
  RuleTest demand;
  std::vector<RuleTest> conditions;
  Releases releases = Releases::All();
  syntax::Severity severity = syntax::Severity::kError;
  // These replace what the kind of the demand would give.
  std::optional<syntax::Code> code;
  std::string_view message;
  std::string_view help;
  const RuleShape* used = nullptr;  // Of `kUse`.
};

// `section` is a heading and its records. Leaves `used` null. Throws `CatalogError`.
std::vector<Rule> ReadRules(std::string_view section);

// Of a number, a duration in nanoseconds, or a size in bytes. Nothing for other text.
std::optional<double> AmountOf(std::string_view text);

}  // namespace oxbow::catalog
