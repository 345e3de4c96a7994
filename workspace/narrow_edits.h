// Turns a new text into small edits of the old one, so that an editor's cursors and marks stay put.
#pragma once

#include <string_view>
#include <vector>

#include "syntax/text_edit.h"

namespace oxbow::workspace {

// In order, one for each changed gap between words. A line's indentation is edited apart from the line end
// before it. None splits a character or a CRLF.
std::vector<syntax::TextEdit> NarrowEdits(std::string_view before, std::string_view after);

}  // namespace oxbow::workspace
