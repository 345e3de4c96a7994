// What the language server must do, whatever it is sent.
#pragma once

#include <string_view>

namespace oxbow::properties {

// An input that starts with `~` or `!` makes the choices of an editing session. One that starts with `{`
// is messages, one a line, and one that starts with `C` is the raw stream. Any other is a file's text.
void CheckServing(std::string_view input);

}  // namespace oxbow::properties
