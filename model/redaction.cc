#include "model/redaction.h"

#include <algorithm>

#include "syntax/credentials.h"

namespace oxbow::model {
namespace {

// `hidden` lie in `whole`, and may overlap.
std::string Without(const syntax::Source& source, syntax::Range whole, std::vector<syntax::Range> hidden) {
  std::ranges::sort(hidden, {}, &syntax::Range::start);
  std::string text;
  std::uint32_t copied = whole.start;
  for (const syntax::Range range : hidden) {
    if (range.size() == 0) continue;
    if (range.start >= copied) text.append(source.Slice({copied, range.start})).append("(secret)");
    copied = std::max(copied, range.end);
  }
  return text.append(source.Slice({copied, whole.end}));
}

// The value in a URL's `?token=...`, and the like.
void AddQueryCredentials(std::string_view text, std::vector<syntax::Range>& hidden) {
  constexpr std::string_view kEnds = "?&#\"` \t\r\n";
  for (std::size_t start = 0; (start = text.find_first_of("?&", start)) != std::string_view::npos;) {
    ++start;
    const std::string_view pair = text.substr(start, text.find_first_of(kEnds, start) - start);
    const std::size_t sign = pair.find('=');
    if (sign != std::string_view::npos && syntax::NamesACredential(pair.substr(0, sign)))
      hidden.push_back(syntax::Range::At(start + sign + 1, pair.size() - sign - 1));
  }
}

}  // namespace

std::string WithoutCredentials(std::string_view text) {
  const syntax::Source source(text);
  std::vector<syntax::Range> hidden;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    std::ranges::copy(FindCredentials(source, syntax::Range::At(start, end - start)),
                      std::back_inserter(hidden));
  }
  AddQueryCredentials(text, hidden);
  return Without(source, syntax::Range::At(0, text.size()), std::move(hidden));
}

void Redaction::Collect(syntax::NodeRef node, std::vector<syntax::Range>& hidden) const {
  if (!node.Is(syntax::NodeKind::kAttribute)) {
    for (const syntax::NodeRef statement : node.children()) Collect(statement, hidden);
  } else if (const syntax::alloy::Assignment attribute(node); secrets_.Holds(attribute)) {
    AddStrings(attribute.value(), hidden);
  }
}

std::string Redaction::TextOf(syntax::NodeRef node) const {
  std::vector<syntax::Range> hidden;
  Collect(node, hidden);
  return WithoutCredentials(Without(node.tree().source(), node.range(), std::move(hidden)));
}

}  // namespace oxbow::model
