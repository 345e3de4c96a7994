// Finds a YAML scalar's value in the text that spells it.
#pragma once

#include <string_view>

#include "syntax/source.h"
#include "workspace/embedded/spelling.h"

namespace oxbow::workspace::embedded {

// Where the scalar itself starts, past the anchor, tag and comments that its `range` may start with.
std::uint32_t SkipProperties(std::string_view host, syntax::Range range);

// `range` starts at the scalar itself, and `value` is what libyaml read there.
Spelling SpellScalar(std::string_view host, syntax::Range range, std::string_view value);

}  // namespace oxbow::workspace::embedded
