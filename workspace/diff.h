// Patches in the unified format, as `git apply` and `patch -p1` take them.
#pragma once

#include <string>
#include <string_view>

#include "syntax/render.h"

namespace oxbow::workspace {

// Empty if the texts are equal. Takes time linear in their size, so the patch is short, not always shortest.
std::string UnifiedDiff(std::string_view path, std::string_view before, std::string_view after,
                        syntax::Colour colour = syntax::Colour::kOff);

}  // namespace oxbow::workspace
