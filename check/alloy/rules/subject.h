// What the check of a language is given: an attribute that a record says is in that language.
#pragma once

#include <span>
#include <string_view>

#include "catalog/release.h"
#include "check/alloy/bodies.h"
#include "check/alloy/values.h"

namespace oxbow::check::alloy {

struct Subject {
  // Calls `visit(member, place)` for the value, or for each member if it is a list or a map.
  template <typename Visit>
  void ForEachValue(Visit visit) const {
    if (!value.Is(Kind::kArray) && !value.Is(Kind::kObject)) {
      visit(value, place);
      return;
    }
    ForEachMember(value, place, [&](const Value& member, const Place& inner) {
      visit(member, inner);
      return true;
    });
  }

  // Calls `visit(text, place)` for those that are known strings.
  template <typename Visit>
  void ForEachText(Visit visit) const {
    ForEachValue([&](const Value& member, const Place& inner) {
      if (member.Is(Kind::kString)) visit(member.string(), inner);
    });
  }

  std::string_view name;
  const Value& value;  // It is written, but may be unknown, or hold unknowns.
  Place place;
  const Body& body;                         // The block that the rule is on.
  std::span<const std::string_view> words;  // Those after the language's name.
  catalog::Release release;                 // Each of the catalog's is asked in turn.
};

}  // namespace oxbow::check::alloy
