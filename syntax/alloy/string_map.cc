#include "syntax/alloy/string_map.h"

#include <algorithm>
#include <vector>

#include "syntax/alloy/views.h"

namespace oxbow::syntax::alloy {
namespace {

bool IsStringLiteral(NodeRef node) {
  return node && node.Is(NodeKind::kLiteral) && IsString(node.first_token().kind());
}

// A string can only come of `+`, so the operators need no look.
void CollectSummands(NodeRef node, std::vector<NodeRef>& summands) {
  if (node.Is(NodeKind::kGroup) && Enclosed(node).content())
    return CollectSummands(Enclosed(node).content(), summands);
  if (!Binary::Fits(node)) return summands.push_back(node);
  for (const NodeRef operand : Binary(node).operands()) CollectSummands(operand, summands);
}

// No more than `size` bytes of what is between the quotes.
SourceMap MapLiteral(NodeRef literal, std::size_t size = std::string_view::npos) {
  const std::uint32_t start = literal.range().start + 1;
  const std::string_view content = Unquoted(literal.text()).substr(0, size);
  SourceMap map(start);
  literal.first_token().Is(TokenKind::kString) ? map.AddEscaped(content, start) : map.AddRaw(content, start);
  return map;
}

// The first argument, if `node` is a call of `string.format` and no more.
NodeRef FormatOfCall(NodeRef node) {
  if (!Chain::Fits(node)) return {};
  for (const NodeRef suffix : Chain(node).suffixes()) {
    if (!suffix.Is(NodeKind::kCall)) continue;
    const std::string_view name = node.first_token().TextThrough(suffix.first_token().previous());
    const bool is_format = (name == "string.format" || name == "format") && !suffix.next_sibling();
    return is_format ? suffix.first_child() : NodeRef();
  }
  return {};
}

void AddFormat(const SourceMap& format, std::string_view gap, SourceMap& map) {
  const std::string_view text = format.text();
  for (std::size_t at = 0, size = 0; at < text.size(); at += size) {
    size = text[at] != '%'
               ? 1
               : std::min(text.find_first_not_of("+-# .*[]0123456789", at + 1), text.size() - 1) + 1 - at;
    const std::string_view part = text.substr(at, size);
    const Range source = format.ToSource(Range::At(at, size));
    if (size == 1 && source.size() == 1) {
      map.Add(part, source);
    } else if (part.ends_with('q') && size > 1) {
      map.AddWhole(std::string("\"").append(gap).append("\""), source);
    } else {
      map.AddWhole(size == 1 || part == "%%" ? part.substr(0, 1) : gap, source);
    }
  }
}

}  // namespace

SourceMap MapString(NodeRef expression, std::string_view text) {
  std::vector<NodeRef> summands;
  CollectSummands(expression, summands);
  SourceMap map(expression.range().start + (IsStringLiteral(expression) ? 1 : 0));
  std::size_t first = 0;
  for (; first < summands.size() && IsStringLiteral(summands[first]); ++first) {
    const SourceMap literal = MapLiteral(summands[first]);
    if (!text.starts_with(literal.text())) break;
    map.Append(literal);
    text.remove_prefix(literal.text().size());
  }
  std::vector<SourceMap> tail;
  std::size_t end = summands.size();
  for (; end > first + 1 && IsStringLiteral(summands[end - 1]); --end) {
    SourceMap literal = MapLiteral(summands[end - 1]);
    if (!text.ends_with(literal.text())) break;
    text.remove_suffix(literal.text().size());
    tail.push_back(std::move(literal));
  }
  if (first < end) {
    map.AddWhole(text, {summands[first].range().start, summands[end - 1].range().end});
  } else if (!text.empty()) {
    map.AddWhole(text, Range::EmptyAt(expression.range().end));
  }
  std::for_each(tail.rbegin(), tail.rend(), [&](const SourceMap& literal) { map.Append(literal); });
  return map;
}

SourceMap MapKnownStart(NodeRef expression) {
  std::vector<NodeRef> summands;
  CollectSummands(expression, summands);
  SourceMap map(expression.range().start);
  for (const NodeRef summand : summands) {
    if (IsStringLiteral(summand)) {
      map.Append(MapLiteral(summand));
      continue;
    }
    if (const NodeRef format = FormatOfCall(summand); IsStringLiteral(format)) {
      const SourceMap start = MapLiteral(format, Unquoted(format.text()).find('%'));
      // An escape can spell a `%` too.
      if (start.text().find('%') == std::string_view::npos) map.Append(start);
    }
    break;
  }
  return map;
}

SourceMap MapKnownParts(NodeRef expression, std::string_view gap) {
  std::vector<NodeRef> summands;
  CollectSummands(expression, summands);
  SourceMap map(expression.range().start);
  for (const NodeRef summand : summands) {
    if (IsStringLiteral(summand)) {
      map.Append(MapLiteral(summand));
    } else if (const NodeRef format = FormatOfCall(summand); IsStringLiteral(format)) {
      AddFormat(MapLiteral(format), gap, map);
    } else {
      map.AddWhole(gap, summand.range());
    }
  }
  return map;
}

}  // namespace oxbow::syntax::alloy
