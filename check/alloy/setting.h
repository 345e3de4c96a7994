// How a rule reads the settings of a block, and reports on them.
#pragma once

#include <algorithm>
#include <cstdint>

#include "check/alloy/rules.h"
#include "check/alloy/values.h"

namespace oxbow::check::alloy {

// A setting is *set* if it is a block, or a value that is known, not empty, not false and not its default.
enum class Presence : std::uint8_t { kUnset, kUnsure, kSet };

struct Setting {
  std::string_view name;
  const Statement* statement;  // Null if it is left out.
  Value value;                 // The default, then.
  Presence presence;

  Place place() const { return {Assignment(statement->node).value()}; }
};

Setting SettingOf(std::string_view name, const Body& body);

// A row's names, without the empty places after them.
template <std::size_t kSize>
std::span<const std::string_view> Given(const std::array<std::string_view, kSize>& names) {
  return {names.begin(), std::ranges::find(names, std::string_view())};
}

// Calls `visit(value, place)` for each attribute that is set, or for its elements if it is a list.
template <typename Visit>
void ForEachValue(std::span<const std::string_view> names, const Body& body, Visit visit) {
  for (const std::string_view name : names) {
    const Setting setting = SettingOf(name, body);
    if (setting.presence != Presence::kSet) continue;
    if (!setting.value.Is(Kind::kArray)) {
      visit(setting.value, setting.place());
      continue;
    }
    ForEachMember(setting.value, setting.place(), [&](const Value& member, const Place& place) {
      visit(member, place);
      return true;
    });
  }
}

// Text that another tool has yet to fill in tells nothing.
bool IsFinalText(const Value& value);

// Gives an error the rule's severity. A warning is dropped if its text has drawn a diagnostic already.
void Raise(Diagnostic diagnostic, const Rule& rule, Diagnostics& diagnostics);

// Raises what `check(text, node)` finds in each final text of the rule's attributes: its first `count` names.
template <typename Check>
void CheckEachText(const Rule& rule, const Body& body, Diagnostics& diagnostics, Check check,
                   std::size_t count = SIZE_MAX) {
  const std::span<const std::string_view> names = Given(rule.names);
  ForEachValue(names.first(std::min(count, names.size())), body, [&](const Value& value, const Place& place) {
    if (!IsFinalText(value)) return;
    if (std::optional<Diagnostic> problem = check(value.string(), place.node))
      Raise(std::move(*problem), rule, diagnostics);
  });
}

}  // namespace oxbow::check::alloy
