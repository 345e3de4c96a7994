// Whether a rule's test is true of a block.
#pragma once

#include "check/alloy/rules/setting.h"

namespace oxbow::check::alloy {

struct Verdict {
  Truth truth = Truth::kYes;
  // For a test of a value or of each of its members: the one that failed. The node is null for a default.
  Value item;
  Place place;
};

// `test` is not one of the demands that do more than judge: `is`, `use`, `needs` and `listens`.
Verdict Judge(const RuleTest& test, const Site& site);

// Whether the field is as a test of the kind `set`, `written` or `changed` asks, or as its opposite forbids.
Truth IsPresent(RuleTest::Kind kind, const Setting& setting);

// The name of the component that exports the value. Empty if that is not known.
std::string_view SourceOf(const Value& value);

// In `pattern`, `*` stands for any text.
bool IsLike(std::string_view text, std::string_view pattern);

}  // namespace oxbow::check::alloy
