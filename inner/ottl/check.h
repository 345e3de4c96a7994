// Whether the collector loads a piece of OTTL.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "inner/ottl/contexts.h"
#include "inner/ottl/finding.h"
#include "inner/ottl/functions.h"
#include "inner/ottl/parser.h"

namespace oxbow::inner::ottl {

// Where the text stands.
struct Site {
  enum class Choice : std::uint8_t {
    kGiven,     // The config names the context. If that name is not known, a text may fit any of `contexts`.
    kInferred,  // The paths of all the texts choose one.
    kInferredWithOthers,  // Likewise, with the paths of texts that are not known.
  };

  Form form = Form::kStatement;
  std::string_view dialect;
  int version = kMeasuredVersion;
  std::vector<const Context*> contexts;  // At least one, in the order of `ContextsOf`.
  Choice choice = Choice::kGiven;
};

// For each text, its first mistake that is certain, or else its first one, if any.
std::vector<std::optional<Finding>> Check(std::span<const std::string_view> texts, const Site& site);

}  // namespace oxbow::inner::ottl
