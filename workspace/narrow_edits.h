// Turns a new text into small edits of the old one, so that an editor's cursors and marks stay put.
#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "syntax/text_edit.h"

namespace oxbow::workspace {

// In order, one for each changed gap between words. A line's indentation is edited apart from the line end
// before it. None splits a character or a CRLF.
std::vector<syntax::TextEdit> NarrowEdits(std::string_view before, std::string_view after);

// Those of the edits from `before` to `formatted` that lie in `lines`. Some of the edits are proven only if
// the rest would still lead to the same text, so this is nothing unless `format` says that they would.
std::optional<std::vector<syntax::TextEdit>> FormatLines(
    const syntax::Source& before, const syntax::Source& formatted, syntax::Range lines,
    const std::function<std::optional<syntax::Source>(const syntax::Source&)>& format);

}  // namespace oxbow::workspace
