// There is no line width. Whether a list opens up depends only on the lines that its items were on.
#include "printer/alloy/layout.h"

#include <algorithm>

#include "printer/comparison.h"
#include "printer/directives.h"
#include "printer/printout.h"
#include "syntax/alloy/views.h"
#include "syntax/unicode.h"

namespace oxbow::printer::alloy {
namespace {

using namespace syntax;
using namespace syntax::alloy;

template <typename Medium>
class Layout {
 public:
  Layout(const Tree& tree, const Options& options, Comments comments)
      : tree_(tree),
        page_(Medium(tree.source(), options)),
        out_(tree, page_, comments),
        has_directives_(HasDirectives(tree)) {}

  auto Run() {
    WriteStatements(tree_.root().children(), Gap::kNone, 0);
    if (!page_.settled()) out_.Finish(tree_.root().last_token());
    return page_.Finish();
  }

 private:
  // `gap` goes before the first. Returns the gap for after the last.
  Gap WriteStatements(NodeRange statements, Gap gap, int level) {
    for (NodeRef statement = statements.front(); statement && !page_.settled();) {
      if (const std::optional<Untouched> untouched =
              has_directives_ ? FindUntouched(statement) : std::nullopt) {
        out_.Verbatim(*untouched->off, statement.first_token(), untouched->end, level);
        statement = untouched->last_statement;
      } else if (statement.Is(NodeKind::kAttribute)) {
        WriteAssignment(Assignment(statement), {gap, level});
      } else {
        WriteBlock(Block(statement), {gap, level});
      }
      const NodeRef next = statement.next_sibling();
      gap = GapAfter(statement, next);
      statement = next;
    }
    return gap;
  }

  static Gap GapAfter(NodeRef statement, NodeRef next) {
    const std::uint32_t end_line = statement.last_token().end_line();
    if (next && (next.Is(NodeKind::kBlock) || next.first_token().line() > end_line + 1))
      return Gap::kBlankLine;
    return statement.first_token().line() == end_line ? Gap::kSoftBreak : Gap::kHardBreak;
  }

  [[gnu::always_inline]] void WriteAssignment(Assignment assignment, Place place) {
    if (assignment.name().Is(TokenKind::kRawString) && TakesDoubleQuotes(assignment.name())) [[unlikely]] {
      out_.Requoted(assignment.name(), place);
      out_.Loose(assignment.equals(), {Gap::kStop, place.level});
    } else {
      out_.NameAndEquals(assignment.name(), assignment.equals(), place);
    }
    WriteValue(assignment.value(), {Gap::kSpace, place.level});
  }

  void WriteBlock(Block block, Place place) {
    const int level = place.level;
    const Block::Header header = block.header();
    if (!out_.TryDottedName(header.first_part, header.last_part, place)) {
      out_.Firm(header.first_part, place);
      for (TokenRef part = header.first_part; part != header.last_part;)
        out_.NamePart(part = part.next(), level);
    }
    if (header.label) out_.Firm(header.label, {Gap::kSpace, level});
    out_.Firm(header.opener, {Gap::kSpace, level});
    const Gap before_closer = block.statements().empty()
                                  ? Gap::kSpace
                                  : WriteStatements(block.statements(), Gap::kHardBreak, level + 1);
    out_.Firm(block.closer(), {before_closer, level, level + 1});
  }

  // `place` is that of the value's first token.
  [[gnu::always_inline]] void WriteValue(NodeRef value, Place place) {
    if (value.Is(NodeKind::kLiteral) || value.Is(NodeKind::kName)) {
      out_.Firm(value.first_token(), place);
    } else {
      WriteCompound(value, place);
    }
  }

  void WriteCompound(NodeRef value, Place place) {
    switch (value.kind()) {
      case NodeKind::kArray:
        return WriteArray(List(value), place);
      case NodeKind::kObject:
        return WriteObject(List(value), place);
      case NodeKind::kChain:
        return WriteChain(Chain(value), place);
      case NodeKind::kBinary:
        return WriteBinary(Binary(value), place);
      case NodeKind::kUnary:
        return WriteUnary(Unary(value), place);
      default:
        return WriteGroup(Enclosed(value), place);
    }
  }

  void WriteGroup(Enclosed group, Place place) {
    const Place tight(Gap::kNone, place.level);
    out_.Loose(group.opener(), place);
    WriteValue(group.content(), tight);
    out_.Loose(group.closer(), tight);
  }

  void WriteUnary(Unary unary, Place place) {
    for (TokenRef sign = unary.first_operator(); sign <= unary.last_operator(); sign = sign.next()) {
      out_.Firm(sign, place);
      place = {Gap::kNone, place.level};
    }
    WriteValue(unary.operand(), place);
  }

  void WriteBinary(Binary binary, Place place) {
    for (const NodeRef operand : binary.operands()) {
      if (operand != binary.operands().front()) {
        place = {Gap::kSpace, place.level};
        out_.Firm(Binary::OperatorBefore(operand), place);
      }
      WriteValue(operand, place);
    }
  }

  void WriteChain(Chain chain, Place place) {
    const Place tight(Gap::kNone, place.level);
    if (chain.IsDottedName() &&
        out_.TryDottedName(chain.node().first_token(), chain.node().last_token(), place))
      return;
    WriteValue(chain.operand(), place);
    // Without the space, `1 .b` would start with the float `1.`.
    Gap before_dot = chain.operand().last_token().Is(TokenKind::kInteger) ? Gap::kSpace : Gap::kNone;
    for (const NodeRef suffix : chain.suffixes()) {
      if (suffix.Is(NodeKind::kMember)) {
        out_.Loose(Member(suffix).dot(), {before_dot, place.level});
        out_.Loose(Member(suffix).name(), tight);
      } else if (suffix.Is(NodeKind::kCall)) {
        WriteCall(List(suffix), place.level);
      } else {
        const Enclosed index(suffix);
        out_.Firm(index.opener(), tight);
        WriteValue(index.content(), tight);
        out_.Firm(index.closer(), tight);
      }
      before_dot = Gap::kNone;
    }
  }

  struct Items {
    NodeRef last;
    int last_level;
  };

  // An item that starts a line in the source starts one in the output, one level in.
  Items WriteItems(List list, int level) {
    const bool is_call = list.node().Is(NodeKind::kCall);
    Items items{{}, level};
    std::uint32_t line = list.opener().line();
    for (const NodeRef item : list.items()) {
      if (items.last) out_.Loose(List::CommaAfter(items.last), {Gap::kNone, items.last_level});
      const bool breaks = item.first_token().line() != line;
      const Gap gap = breaks ? Gap::kHardBreak : items.last ? Gap::kSpace : Gap::kNone;
      const int item_level = breaks ? level + 1 : level;
      WriteValue(item,
                 {gap, item_level, is_call ? items.last_level : item_level, is_call && breaks && items.last});
      items = {item, item_level};
      line = item.last_token().end_line();
    }
    return items;
  }

  static bool CloserStandsAlone(List list, NodeRef last_item) {
    return last_item && list.closer().line() != last_item.last_token().end_line();
  }

  void WriteTrailingComma(NodeRef last_item, int level) {
    if (const TokenRef comma = List::CommaAfter(last_item)) {
      out_.Loose(comma, {Gap::kNone, level});
    } else {
      out_.AddComma(level);
    }
  }

  void WriteArray(List array, Place place) {
    const int level = place.level;
    out_.Firm(array.opener(), place);
    const Items items = WriteItems(array, level);
    if (CloserStandsAlone(array, items.last)) {
      WriteTrailingComma(items.last, items.last_level);
      out_.Firm(array.closer(), {Gap::kHardBreak, level, level + 1});
    } else {
      out_.Firm(array.closer(), {Gap::kNone, level, items.last_level});
    }
  }

  void WriteCall(List call, int level) {
    out_.Loose(call.opener(), {Gap::kNone, level});
    const Items items = WriteItems(call, level);
    if (!CloserStandsAlone(call, items.last)) {
      out_.Loose(call.closer(), {Gap::kNone, level, items.last_level});
      return;
    }
    WriteTrailingComma(items.last, items.last_level);
    const Place alone(Gap::kHardBreak, level, items.last_level);
    if (HoldsLineComment(call, items.last)) {
      out_.Firm(call.closer(), alone);
    } else {
      out_.Loose(call.closer(), alone);
    }
  }

  // Whether a `//` comment stands after the last argument, or directly after the `)`. `alloy fmt`
  // would move it out of the call, a line further on each run.
  bool HoldsLineComment(List call, NodeRef last_argument) const {
    const TokenRef closer = call.closer();
    const TokenRef after = closer.next().Is(TokenKind::kComma) ? closer.next().next() : closer.next();
    if (!out_.HasCommentBefore(after)) return false;
    const auto is_line_comment = [&](const Comment& comment) {
      return comment.line <= closer.line() && tree_.source().Slice(comment.range).starts_with("//");
    };
    for (TokenRef token = last_argument.last_token(); token != after;) {
      token = token.next();
      const std::span<const Comment> comments = tree_.CommentsBefore(token);
      if (token > closer && !comments.empty()) return is_line_comment(comments.front());
      if (std::ranges::any_of(comments, is_line_comment)) return true;
    }
    return false;
  }

  // Fields break by the lines of their keys, so a break always follows a value of several lines.
  void WriteObject(List object, Place place) {
    const int level = place.level;
    out_.Firm(object.opener(), place);
    NodeRef last;
    std::uint32_t line = object.opener().line();
    for (const NodeRef field : object.items()) {
      Gap gap = last ? Gap::kSpace : Gap::kNone;
      if (last) out_.Loose(List::CommaAfter(last), {Gap::kNone, level + 1});
      if (field.first_token().line() != line) {
        gap = last && Assignment(last).value().on_one_line() ? Gap::kSoftBreak : Gap::kHardBreak;
      }
      WriteAssignment(Assignment(field), {gap, level + 1});
      line = field.first_token().line();
      last = field;
    }
    const bool stands_alone = last && object.closer().line() != line;
    if (stands_alone) WriteTrailingComma(last, level + 1);
    out_.Firm(object.closer(),
              {stands_alone ? Gap::kHardBreak : Gap::kNone, level, last ? level + 1 : level});
  }

  const Tree& tree_;
  Page<Medium> page_;
  TokenWriter<Medium> out_;
  bool has_directives_;
};

}  // namespace

std::optional<Source> LayOut(const Tree& tree, const Options& options, Comments comments) {
  return Layout<Printout>(tree, options, comments).Run();
}

bool IsLaidOut(const Tree& tree, const Options& options, Comments comments) {
  return Layout<Comparison>(tree, options, comments).Run();
}

bool TakesDoubleQuotes(TokenRef key) {
  if (!key.Is(TokenKind::kRawString)) return false;
  std::string_view text = Unquoted(key.text());
  if (text.empty()) return false;
  while (!text.empty()) {
    const Character next = FirstCharacter(text);
    if (text[0] == '"' || text[0] == '\\' || !IsPrintable(next.code_point)) return false;
    text.remove_prefix(next.size);
  }
  return true;
}

}  // namespace oxbow::printer::alloy
