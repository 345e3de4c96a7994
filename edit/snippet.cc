#include "edit/snippet.h"

#include <algorithm>
#include <cmath>

#include "edit/bad_text.h"
#include "edit/literal.h"
#include "edit/surroundings.h"
#include "edit/templates.h"
#include "eval/alloy/print.h"
#include "eval/failure.h"
#include "printer/format.h"
#include "syntax/alloy/parse.h"
#include "syntax/alloy/views.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::edit {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::Diagnostics;
using syntax::NodeRef;
using syntax::Range;
using syntax::Source;
using syntax::TokenRef;
using syntax::Tree;

constexpr const char* kExpressionRole = "<expression>";
constexpr const char* kTextRole = "<text>";

std::shared_ptr<const Tree> Tidy(const Source& source) {
  Diagnostics errors;
  const std::optional<Source> formatted = printer::Format(source, {}, errors);
  if (!formatted) throw BadText(kTextRole, source, std::move(errors));
  return std::make_shared<const Tree>(syntax::alloy::Parse(*formatted, errors));
}

// The value of the first attribute, which is how an expression is formatted.
NodeRef OnlyValue(const Tree& tree) { return syntax::alloy::Assignment(tree.root().first_child()).value(); }

void RequireOneExpression(const Source& source) {
  Diagnostics errors;
  std::vector<syntax::TextEdit> left_to_the_formatter;
  const Tree tree = syntax::alloy::ParseExpression(source, errors, &left_to_the_formatter);
  if (!errors.empty()) {
    Diagnostic first = errors.front();
    first.message = "the value is not one expression: " + first.message;
    if (first.help.empty() || first.code == Code::kUnquoted)
      first.help = "to give plain text, add `--string`; or quote a string twice, as in '\"text\"'";
    throw BadText(kExpressionRole, source, std::move(first));
  }
  // A `//` there would swallow whatever follows the value in the file.
  const Range code = tree.root().first_child().range();
  for (const syntax::Comment& comment : tree.comments()) {
    if (comment.range.start > code.start && comment.range.end < code.end) continue;
    throw BadText(kExpressionRole, source,
                  Diagnostic(Code::kComment, comment.range, "a comment is not allowed outside the expression")
                      .Help("remove it; to give plain text, add `--string`"));
  }
}

std::string SpellData(const eval::Value& value) {
  using eval::Kind;
  std::string text;
  if (value.Is(Kind::kArray)) {
    for (const eval::Value& item : value.items()) text += (text.empty() ? "" : ", ") + SpellData(item);
    return '[' + text + ']';
  }
  if (value.Is(Kind::kObject)) {
    for (const eval::Field& field : value.fields()) {
      const std::optional<std::string> key = SpellKey(field.key);
      if (!key)
        throw eval::Failure(Code::kRefusedEdit, "Alloy cannot represent the key " + syntax::Cite(field.key));
      text += (text.empty() ? "" : ", ") + *key + " = " + SpellData(field.value);
    }
    return '{' + text + '}';
  }
  const bool is_literal = value.is_number()
                              ? std::isfinite(value.as_double())
                              : value.Is(Kind::kNull) || value.Is(Kind::kBool) || value.Is(Kind::kString);
  if (!is_literal)
    throw eval::Failure(Code::kRefusedEdit, "Alloy has no literal for this " + TypeName(value));
  return eval::alloy::Print(value);
}

// The ranges in which a line end is content, in order.
std::vector<Range> SolidRanges(NodeRef node, Range range) {
  std::vector<Range> solid;
  for (TokenRef token = node.first_token(); token <= node.last_token(); token = token.next()) {
    if (!token.plain()) solid.push_back(token.range());
  }
  const std::span<const syntax::Comment> comments = node.tree().comments();
  auto comment =
      std::ranges::lower_bound(comments, range.start, {}, [](const auto& each) { return each.range.start; });
  for (; comment != comments.end() && comment->range.start < range.end; ++comment)
    solid.push_back(comment->range);
  std::ranges::sort(solid, {}, &Range::start);
  return solid;
}

}  // namespace

Snippet::Snippet(std::shared_ptr<const Tree> tree, NodeRef node, Range range, std::size_t depth)
    : tree_(std::move(tree)), node_(node) {
  const std::string_view text = tree_->source().text().substr(0, range.end);
  const std::vector<Range> solid = SolidRanges(node, range);
  auto next_solid = solid.begin();
  std::size_t start = range.start;
  for (std::size_t end = start; start <= text.size(); ++end) {
    end = std::min(text.find('\n', end), text.size());
    while (next_solid != solid.end() && next_solid->end <= end) ++next_solid;
    if (next_solid != solid.end() && next_solid->start <= end) continue;
    const std::string_view line = text.substr(start, end - start);
    const std::size_t tabs = std::min(line.find_first_not_of('\t'), line.size());
    lines_.push_back({tabs - std::min(tabs, depth), std::string(line.substr(tabs))});
    start = end + 1;
  }
}

Snippet Snippet::Expression(std::string_view text) {
  text.remove_prefix(syntax::ByteOrderMarkSize(text));
  // Without an LF, one stray CR would be taken for the line ends of an old Mac.
  const Source source(std::string(text) + (text.find('\r') != std::string_view::npos ? "\n" : ""));
  RequireOneExpression(source);
  const std::shared_ptr<const Tree> tree = Tidy(Source("value = " + std::string(source.text())));
  return {tree, OnlyValue(*tree), OnlyValue(*tree).range(), 0};
}

Snippet Snippet::String(std::string_view bytes) {
  Snippet string = Expression(eval::alloy::Quote(bytes));
  string.is_data_ = true;
  return string;
}

Snippet Snippet::OfValue(const eval::Value& value) {
  Snippet data = Expression(SpellData(value));
  data.is_data_ = true;
  return data;
}

Snippet Snippet::Field(std::string_view text) {
  const std::string object = "{\n" + std::string(text) + ",\n}";
  Diagnostics errors;
  const Tree parsed = syntax::alloy::ParseExpression(Source(object), errors);
  const NodeRef field = errors.empty() ? parsed.root().first_child().first_child() : NodeRef();
  if (!syntax::alloy::Assignment::Fits(field) || field.next_sibling() || !parsed.comments().empty()) {
    throw BadText(kTextRole, Source(text),
                  Diagnostic(Code::kUnexpected, Range::At(0, text.size()),
                             "an object takes one `key = value`, without comments"));
  }
  const std::shared_ptr<const Tree> tree = Tidy(Source("value = " + object));
  return {tree, OnlyValue(*tree).first_child(), OnlyValue(*tree).first_child().range(), 1};
}

std::vector<Snippet> Snippet::Statements(std::string_view text) {
  const std::shared_ptr<const Tree> tree = Tidy(Source(text));
  const std::string_view tidy = tree->source().text();
  std::vector<Snippet> statements;
  std::size_t end = 0;
  for (const NodeRef statement : tree->root().children()) {
    const std::size_t start = tidy.find_first_not_of(" \t\n", end);
    const bool stands_apart = tidy.substr(end, start - end).starts_with("\n\n");
    end = statement.next_sibling() ? EndWithComments(*tree, statement.last_token())
                                   : tidy.find_last_not_of('\n') + 1;
    statements.push_back({tree, statement, Range::At(start, end - start), 0});
    statements.back().stands_apart_ = stands_apart;
  }
  if (!statements.empty()) return statements;
  throw BadText(kTextRole, Source(text),
                Diagnostic(Code::kUnexpected, Range::At(0, text.size()), "there is no statement to add")
                    .Help("give an attribute or a block"));
}

Snippet Snippet::Named(std::string_view name) const {
  Snippet named = *this;
  named.lines_.front().text.insert(0, std::string(name) + " = ");
  return named;
}

std::string Snippet::Render(const Margin& margin) const {
  std::string text;
  for (const Line& line : lines_) {
    if (&line != &lines_.front()) text += line.text.empty() ? std::string(margin.line_end) : margin.NewLine();
    for (std::size_t level = 0; level < line.depth; ++level) text += margin.level;
    text += is_data_ ? WithoutMarkers(line.text, margin.dialect) : line.text;
  }
  return text;
}

}  // namespace oxbow::edit
