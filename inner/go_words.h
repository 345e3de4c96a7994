// Names and quoted strings as Go writes them, which selectors and templates share.
#pragma once

#include <string_view>

#include "eval/text/reading.h"
#include "syntax/source_map.h"

namespace oxbow::inner {

// Unicode letters, digits and `_`.
std::string_view TakeGoWord(eval::Cursor& cursor);

// The string whose `"` is at the cursor. Calls `Refuse` if it is not closed or has a bad escape.
syntax::SourceMap TakeGoString(eval::Cursor& cursor);

}  // namespace oxbow::inner
