#include "ide/alloy/string_spot.h"

#include <algorithm>

#include "eval/alloy/literals.h"
#include "eval/alloy/print.h"
#include "syntax/escapes.h"

namespace oxbow::ide::alloy {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::Range;
using syntax::TokenKind;

StringSpot StringSpot::Of(const Body& body, std::span<const NodeRef> path, syntax::TokenRef token,
                          Range content, std::uint32_t offset) {
  const auto attribute =
      std::ranges::find_if(path, [](NodeRef node) { return node.Is(NodeKind::kAttribute); });
  StringSpot spot{body, *(attribute - 1), {attribute, path.end()}, token, Range::EmptyAt(offset), offset};
  if (!IsString(token.kind())) return spot;
  const syntax::Source& source = body.project->own().file().source;
  const std::string_view written = source.Slice({content.start, offset});
  const std::string_view rest = source.Slice({offset, content.end});
  spot.before = token.Is(TokenKind::kString) ? syntax::Unescape(written) : std::string(written);
  // A raw string that goes on to another line may lack its closer, and so have taken in the code after it.
  spot.content = {static_cast<std::uint32_t>(content.start + (written.rfind('\n') + 1)),
                  rest.find('\n') == std::string_view::npos
                      ? content.end
                      : static_cast<std::uint32_t>(offset + rest.find_first_of(",])}\r\n"))};
  return spot;
}

std::string StringSpot::LiteralOf(std::string_view sibling) const {
  const NodeRef value = syntax::alloy::Block::Fits(block)
                            ? model::FindAttribute(syntax::alloy::Block(block), sibling)
                            : NodeRef();
  const bool is_string = value && value.Is(NodeKind::kLiteral) && IsString(value.first_token().kind()) &&
                         value.text().size() > 1;
  return is_string ? eval::alloy::DecodeString(value.text()) : "";
}

std::vector<catalog::ApplicableRule> StringSpot::Rules() const {
  if (body.path.empty()) return {};
  return catalog::RulesAlong(body.path, body.release());
}

bool StringSpot::IsSubjectOf(const catalog::PlacedTest& test) const {
  if (test.paths.empty()) return false;
  const std::span<const std::string> path = test.paths.front();
  return path.back() == attribute() && std::ranges::equal(path.first(path.size() - 1), body.path);
}

Range StringSpot::Around(bool (*belongs)(char)) const {
  const std::string_view text = body.project->own().file().source.text();
  Range word = Range::EmptyAt(offset);
  // Going by both texts stops at an escape such as `\n`.
  for (auto byte = before.rbegin();
       byte != before.rend() && word.start > content.start && belongs(*byte) && *byte == text[word.start - 1];
       ++byte)
    --word.start;
  while (word.end < content.end && belongs(text[word.end])) ++word.end;
  return word;
}

std::string_view StringSpot::Before(Range word) const {
  return std::string_view(before).substr(0, before.size() - (offset - word.start));
}

std::string StringSpot::Escaped(std::string_view text) const {
  return std::string(token.Is(TokenKind::kString) ? syntax::Unquoted(eval::alloy::Quote(text)) : text);
}

Completion StringSpot::ChoiceOf(std::string_view text, std::string_view detail, Completion::Rank rank) const {
  return {.label = IsString(token.kind()) ? Escaped(text) : eval::alloy::Quote(text),
          .role = Role::kString,
          .detail = std::string(detail),
          .rank = rank};
}

}  // namespace oxbow::ide::alloy
