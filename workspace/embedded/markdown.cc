#include <cmark.h>

#include <algorithm>
#include <memory>

#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "workspace/embedded/host.h"
#include "workspace/line_matching.h"

namespace oxbow::workspace::embedded {
namespace {

// Site generators put options after the language: `alloy title="a"`, `alloy{2,3}`, `alloy:a.alloy`.
std::optional<syntax::Language> LanguageOfFence(std::string_view info) {
  const std::string name = syntax::InLowerCase(info.substr(0, info.find_first_of(" \t{,:")));
  if (name == "alloy" || name == "river") return syntax::Language::kAlloy;
  if (name == "bloblang") return syntax::Language::kBloblang;
  return std::nullopt;
}

// What stands before the opening fence continues its quotes and list items, once the bullets are blanked.
std::string MarginLike(std::string_view opening) {
  std::string margin;
  for (const char byte : opening) {
    const bool is_blank = byte == ' ' || byte == '\t';
    if (margin.ends_with('>') && !is_blank) margin += ' ';
    margin += is_blank || byte == '>' ? byte : ' ';
  }
  if (margin.ends_with('>')) margin += ' ';  // Else a quote would take it from the text.
  return margin;
}

// cmark turns a tab into spaces where a margin ends inside it, so its text serves only for odd margins.
std::size_t SizeOfText(std::string_view line, std::string_view margin, std::string_view seen) {
  if (line.starts_with(margin)) return line.size() - margin.size();
  const auto differs = std::mismatch(line.rbegin(), line.rend(), seen.rbegin(), seen.rend()).first;
  const std::size_t most_margin = std::min(line.find_first_not_of(" \t>"), line.size());
  return std::max(static_cast<std::size_t>(differs - line.rbegin()), line.size() - most_margin);
}

Spelling SpellFence(std::string_view host, const HostLine& opening, std::string_view seen) {
  const std::size_t indent = opening.content.find_first_of("`~");
  const std::string_view fence = opening.content.substr(indent);
  const std::string margin = MarginLike(opening.content.substr(0, indent));
  const std::string_view whole_line = host.substr(opening.start, opening.next - opening.start);
  Spelling spelling(Spelling::Style::kFenced, opening.next,
                    {.margin = margin,
                     .line_end = std::string(whole_line.substr(opening.content.size())),
                     .fence = std::string(fence.substr(0, fence.find_first_not_of(fence.front())))});
  HostLine line = opening;
  for (const std::string_view seen_line : SplitLines(seen)) {
    line = HostLine::At(host, line.next);
    spelling.AddLine(line, SizeOfText(line.content, margin, seen_line.substr(0, seen_line.size() - 1)));
  }
  spelling.Finish(0);
  return spelling;
}

std::string_view OrEmpty(const char* text) { return text != nullptr ? text : ""; }

}  // namespace

Contents ReadMarkdown(std::string_view host) {
  const std::uint32_t start = syntax::ByteOrderMarkSize(host);
  const std::unique_ptr<cmark_node, decltype(&cmark_node_free)> root(
      cmark_parse_document(host.data(), host.size(), CMARK_OPT_DEFAULT), cmark_node_free);
  const std::unique_ptr<cmark_iter, decltype(&cmark_iter_free)> nodes(cmark_iter_new(root.get()),
                                                                      cmark_iter_free);

  Contents contents;
  HostLine line = HostLine::At(host, start);
  int line_number = 1;
  while (cmark_iter_next(nodes.get()) != CMARK_EVENT_DONE) {
    cmark_node* node = cmark_iter_get_node(nodes.get());
    const std::string_view text = OrEmpty(cmark_node_get_literal(node));
    const std::optional<syntax::Language> language =
        LanguageOfFence(OrEmpty(cmark_node_get_fence_info(node)));
    contents.outline += static_cast<char>(cmark_node_get_type(node));
    if (!language) {
      contents.outline.append(text) += '\0';
      continue;
    }
    for (; line_number < cmark_node_get_start_line(node); ++line_number) line = HostLine::At(host, line.next);
    contents.excerpts.push_back(
        {{*language, /*is_fragment=*/true, Role::Proof::kParses}, SpellFence(host, line, text)});
  }
  return contents;
}

}  // namespace oxbow::workspace::embedded
