#include "ide/cursor.h"

#include <algorithm>

#include "syntax/parse.h"
#include "syntax/text_edit.h"

namespace oxbow::ide {

using syntax::NodeRef;
using syntax::Range;
using syntax::TokenRef;

namespace {

// No keyword of either language has it, and no escape starts with it.
constexpr const char* kProbeLetter = "Z";

syntax::Tree ParseWithLetter(const syntax::Source& source, syntax::Language language, std::uint32_t offset) {
  syntax::Diagnostics ignored;
  return syntax::Parse(ApplyEdits(source, {syntax::TextEdit::Insert(offset, kProbeLetter)}), language,
                       ignored, nullptr, syntax::bloblang::kWidestDialect);
}

}  // namespace

std::vector<NodeRef> NodesAt(const syntax::Tree& tree, std::uint32_t offset) {
  std::vector<NodeRef> nodes = {tree.root()};
  for (NodeRef node = tree.root().first_child(); node && node.range().start <= offset;) {
    if (offset < node.range().end) {
      nodes.push_back(node);
      node = node.first_child();
    } else {
      node = node.next_sibling();
    }
  }
  return nodes;
}

Range ContentOf(TokenRef token) {
  if (!IsString(token.kind())) return token.range();
  const bool closed = token.text().size() > 1 && token.text().back() == token.text().front();
  return {token.start() + 1, token.end() - (closed ? 1 : 0)};
}

Probe::Probe(const syntax::Source& source, syntax::Language language, std::uint32_t offset)
    : tree_(ParseWithLetter(source, language, offset)), offset_(offset), nodes_(NodesAt(tree_, offset)) {
  const std::span<const syntax::Token> tokens = tree_.tokens();
  const auto found = std::ranges::partition_point(
      tokens, [&](const syntax::Token& token) { return token.range.end <= offset; });
  if (found != tokens.end() && found->range.start <= offset) token_ = {tree_.source().data(), &*found};
}

TokenRef Probe::Before(TokenRef token) const {
  return token == tree_.root().first_token() ? TokenRef() : token.previous();
}

Range Probe::word() const {
  const Range content = ContentOf(token_);
  const bool is_open = IsString(token_.kind()) && content.end == token_.end();
  return {std::min(content.start, offset_), is_open ? offset_ : std::max(content.end - 1, offset_)};
}

}  // namespace oxbow::ide
