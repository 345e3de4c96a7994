// Commas between statements. They are stray, or the block is an object that lacks its `=`.
#include <algorithm>

#include "syntax/alloy/mistakes/statements.h"
#include "syntax/alloy/parser.h"
#include "syntax/brackets.h"

namespace oxbow::syntax::alloy {
namespace {

using enum TokenKind;

// How the text between a block's braces would read as an object.
struct AsObject {
  bool has_only_fields = false;
  bool has_all_commas = true;
  bool has_quoted_key = false;
};

// `header` must be followed by the brace. It reads no further than the first nested block.
AsObject ReadAsObject(TokenRef header) {
  AsObject object;
  TokenRef token = header.next().next();
  while (!IsCloser(token.kind())) {
    if (!IsKey(token.kind()) || !IsOnLine(token.next(), kAssign)) return {};
    object.has_quoted_key = object.has_quoted_key || !token.Is(kIdentifier);
    token = token.next().next();
    while (!token.Is(kEndOfFile) && !token.Is(kComma) && !IsCloser(token.kind()) &&
           !(token.starts_line() && StartsStatement(token)))
      token = PastGroup(token);
    if (token.Is(kComma)) {
      token = token.next();
    } else if (token.starts_line()) {
      object.has_all_commas = false;
    }
  }
  object.has_only_fields = true;
  return object;
}

bool CouldLackEquals(TokenRef header) {
  return header && header.Is(kIdentifier) && IsOnLine(header.next(), kOpenBrace) &&
         header.next().flaw() == Flaw::kNone;
}

}  // namespace

Schema::Member Parser::FindInSchema(const Body* around, TokenRef header) const {
  if (schema_ == nullptr) return Schema::Member::kUnknown;
  std::vector<std::string_view> path{header.text()};
  for (; around->header; around = around->outer)
    path.push_back(around->header.TextThrough(SkipDottedName(around->header).previous()));
  std::ranges::reverse(path);
  return schema_->Find(path);
}

// `labels { "a" = 1 }`: quoted keys can only be an object's.
bool Parser::RecoverObjectWithoutEquals(TokenRef header) {
  const TokenRef key = token_.next();
  if (header.next() != token_ || !IsOnLine(key.next(), kAssign)) return false;
  const Schema::Member member = FindInSchema(body_, header);
  const bool has_commas = !key.starts_line() || ReadAsObject(header).has_all_commas;
  if (member == Schema::Member::kBlock || (member == Schema::Member::kUnknown && !has_commas)) return false;
  Report(header, [&] { return ExplainMissingEquals(header); });
  return true;
}

// The first in a body decides what the body is.
NodeId Parser::RecoverSeparator() {
  const TokenRef separator = token_;
  const TokenRef header = body_->header;
  if (NeedsReport(separator)) {
    if (body_->separators == 0 && separator.Is(kComma) && CouldLackEquals(header)) {
      const AsObject object = ReadAsObject(header);
      const Schema::Member member = FindInSchema(body_->outer, header);
      if (object.has_only_fields && (member == Schema::Member::kAttribute ||
                                     (member == Schema::Member::kUnknown && object.has_quoted_key))) {
        Add(ExplainMissingEquals(header));
        return SkipToCloser(header.next());
      }
      body_->may_be_object =
          object.has_only_fields && object.has_all_commas && member == Schema::Member::kUnknown;
    }
    separators_.push_back(separator);
    ++body_->separators;
  }
  Advance();
  return Finish(NodeKind::kError, separator);
}

// However many a body has, they are one habit.
void Parser::ReportSeparators() {
  const std::span<const TokenRef> own = std::span(separators_).last(body_->separators);
  Add(body_->may_be_object ? ExplainCommasOrMissingEquals(body_->header, own.front())
                           : ExplainSeparators(own));
  separators_.resize(separators_.size() - own.size());
}

}  // namespace oxbow::syntax::alloy
