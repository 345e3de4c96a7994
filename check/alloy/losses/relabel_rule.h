// One relabel rule, as far as it is known, and what it does to the labels that can exist.
#pragma once

#include <optional>
#include <string_view>

#include "check/alloy/losses/names.h"

namespace oxbow::check::alloy::losses {

// Each part has its default if it is left out, and is nothing if it is not known.
struct RelabelRule {
  explicit RelabelRule(const model::Statement& block);

  std::optional<std::string_view> action, regex, target, replacement, separator;
};

const Step* AfterRule(const Source& source, const Step* before, Names& names);

}  // namespace oxbow::check::alloy::losses
