// The values of literal tokens, which must be free of syntax errors.
#pragma once

#include <string>
#include <string_view>

#include "eval/alloy/reporter.h"
#include "eval/value.h"
#include "syntax/tree.h"

namespace oxbow::eval::alloy {

// The bytes of a quoted or raw string, given with its quotes. Takes `\'` for an apostrophe.
std::string DecodeString(std::string_view literal);

// The key that an identifier or a string names. As in Alloy, escapes are not decoded.
std::string KeyOf(syntax::TokenRef key);

// These also warn of what Alloy reads in an unexpected way. `ReadLiteral` throws `Failure`.
Value ReadLiteral(syntax::TokenRef literal, Reporter& reporter);
std::string ReadKey(syntax::TokenRef key, Reporter& reporter);

}  // namespace oxbow::eval::alloy
