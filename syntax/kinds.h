// The kinds of token and node. Their names are part of `oxbow tree --json`.
#pragma once

#include <cstdint>
#include <string_view>

namespace oxbow::syntax {

enum class TokenKind : std::uint8_t {
  kEndOfFile,
  kIdentifier,

  // Literals.
  kTrue,
  kFalse,
  kNull,
  kInteger,
  kFloat,
  kString,
  kRawString,

  // Binary operators.
  kOr,
  kAnd,
  kEqual,
  kNotEqual,
  kLess,
  kLessOrEqual,
  kGreater,
  kGreaterOrEqual,
  kPlus,
  kMinus,
  kStar,
  kSlash,
  kPercent,
  kCaret,  // Alloy only.
  kPipe,   // Bloblang only.

  kNot,
  kAssign,
  kComma,
  kDot,
  kOpenParen,
  kOpenBracket,
  kOpenBrace,
  kCloseParen,
  kCloseBracket,
  kCloseBrace,

  // Bloblang only. Its keywords are not reserved, so they are identifiers.
  kArrow,
  kFatArrow,
  kAt,
  kDollar,
  kColon,

  // No valid text holds these. They let the parser say what a mistake is.
  kSemicolon,
  kQuestion,
  kBareText,     // `30s`, `/var/log`, `http://host`
  kPlaceholder,  // `{{ .Values.x }}`, `${HOME}`
  kUnknown,
};

enum class NodeKind : std::uint8_t {
  kFile,
  kAttribute,
  kBlock,
  kName,
  kLiteral,
  kArray,
  kObject,
  kField,
  kGroup,
  kUnary,
  kBinary,
  kChain,
  kMember,
  kIndex,
  kCall,

  // Bloblang only.
  kFrom,
  kImport,
  kMap,
  kLet,
  kMeta,
  kAssignment,
  kPath,
  kIfStatement,
  kIf,
  kBranch,
  kBody,
  kMatch,
  kCases,
  kCase,
  kLambda,
  kVariable,
  kMetadata,
  kFunction,
  kMethod,
  kNamedArgument,
  kContext,

  kError,
};

constexpr bool IsKeyword(TokenKind kind) { return kind >= TokenKind::kTrue && kind <= TokenKind::kNull; }
constexpr bool IsLiteral(TokenKind kind) { return kind >= TokenKind::kTrue && kind <= TokenKind::kRawString; }
constexpr bool IsNumber(TokenKind kind) { return kind == TokenKind::kInteger || kind == TokenKind::kFloat; }
constexpr bool IsString(TokenKind kind) {
  return kind == TokenKind::kString || kind == TokenKind::kRawString;
}
constexpr bool IsBinaryOperator(TokenKind kind) { return kind >= TokenKind::kOr && kind <= TokenKind::kPipe; }
constexpr bool IsComparison(TokenKind kind) {
  return kind >= TokenKind::kEqual && kind <= TokenKind::kGreaterOrEqual;
}
constexpr bool IsOpener(TokenKind kind) {
  return kind >= TokenKind::kOpenParen && kind <= TokenKind::kOpenBrace;
}
constexpr bool IsCloser(TokenKind kind) {
  return kind >= TokenKind::kCloseParen && kind <= TokenKind::kCloseBrace;
}
constexpr TokenKind CloserOf(TokenKind opener) {
  return static_cast<TokenKind>(static_cast<int>(opener) + 3);
}
constexpr TokenKind OpenerOf(TokenKind closer) {
  return static_cast<TokenKind>(static_cast<int>(closer) - 3);
}

// Operators and punctuation are named by their spelling.
std::string_view NameOf(TokenKind kind);
std::string_view NameOf(NodeKind kind);

}  // namespace oxbow::syntax
