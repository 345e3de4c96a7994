// Recognises files that are not UTF-8 text. Each gets one diagnostic, however much of it is affected.
#pragma once

#include <optional>
#include <string_view>

#include "syntax/diagnostic.h"

namespace oxbow::syntax {

// UTF-16, UTF-32 or binary data. Looks only at the start of `text`.
std::optional<Diagnostic> DiagnoseNonText(std::string_view text);

// UTF-16 or UTF-32 with a byte order mark, or whose first line is ASCII. For input that may be binary data.
std::optional<Diagnostic> DiagnoseWideText(std::string_view text);

// The first byte that is not UTF-8, as in Latin-1 or Windows-1252 text.
std::optional<Diagnostic> DiagnoseInvalidUtf8(std::string_view text);

}  // namespace oxbow::syntax
