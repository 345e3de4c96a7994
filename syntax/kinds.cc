#include "syntax/kinds.h"

#include <iterator>

namespace oxbow::syntax {
namespace {

// clang-format off
constexpr std::string_view kTokenNames[] = {
    "end-of-file", "identifier",
    "true", "false", "null", "integer", "float", "string", "raw-string",
    "||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/", "%", "^", "|",
    "!", "=", ",", ".", "(", "[", "{", ")", "]", "}",
    "->", "=>", "@", "$", ":",
    ";", "?", "bare-text", "placeholder", "unknown",
};
static_assert(std::size(kTokenNames) == static_cast<std::size_t>(TokenKind::kUnknown) + 1);

constexpr std::string_view kNodeNames[] = {
    "file", "attribute", "block", "name", "literal", "array", "object", "field",
    "group", "unary", "binary", "chain", "member", "index", "call",
    "from", "import", "map", "let", "meta", "assignment", "path", "if-statement", "if", "branch", "body",
    "match", "cases", "case", "lambda", "variable", "metadata", "function", "method", "named-argument",
    "context",
    "error",
};
// clang-format on
static_assert(std::size(kNodeNames) == static_cast<std::size_t>(NodeKind::kError) + 1);

}  // namespace

std::string_view NameOf(TokenKind kind) { return kTokenNames[static_cast<std::size_t>(kind)]; }

std::string_view NameOf(NodeKind kind) { return kNodeNames[static_cast<std::size_t>(kind)]; }

}  // namespace oxbow::syntax
