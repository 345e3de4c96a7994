// What components demand of their settings beyond types: one row of rules.cc for each demand.
#pragma once

#include <array>

#include "check/alloy/bodies.h"

namespace oxbow::check::alloy {

struct Rule;

// Reports what `body` does against the rule. Of a value that is unknown, it assumes the best.
using Demand = void (*)(const Rule& rule, const Body& body, Diagnostics& diagnostics);

// It holds in each block that matches `component` and `block`, and whose schema has the first of `names`.
struct Rule {
  // That `attribute` has one of `values`, or is set at all if there are none.
  struct Condition {
    std::string_view attribute;
    std::array<std::string_view, 6> values;
  };

  bool IsFor(std::string_view name) const {
    return component.empty() || (component.ends_with('.') ? name.starts_with(component) : name == component);
  }

  std::string_view component;  // Its name, or the start of that through a dot; empty for any.
  std::string_view block;      // A nested block's name; empty for the component's own.
  Demand demand;
  std::array<std::string_view, 8> names;
  // An error only if Alloy is known to refuse the config.
  syntax::Severity severity = syntax::Severity::kWarning;
  Condition when;
};

std::span<const Rule> AllRules();

// `body` must be right in its names and types.
void ApplyRules(const Body& body, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
