// Differences as text for a terminal, as JSON, and as Markdown for a pull request.
#pragma once

#include <span>
#include <string>

#include "edit/diff/difference.h"

namespace oxbow::edit::diff {

// Each change must have its `line`. The first is empty if there is none.
std::string ToText(std::span<const Difference> differences);
std::string ToJson(std::span<const Difference> differences);
std::string ToMarkdown(std::span<const Difference> differences);

}  // namespace oxbow::edit::diff
