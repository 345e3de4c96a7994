#include "printer/bloblang/layout.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "printer/bloblang/token_writer.h"
#include "syntax/bloblang/views.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::printer::bloblang {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::TokenKind;
using syntax::TokenRef;
using syntax::Tree;
using enum Spacing;

// For each opener, whether a line break lies directly inside its brackets.
std::vector<bool> FindOpenBrackets(const Tree& tree) {
  const std::span<const syntax::Token> tokens = tree.tokens();
  std::vector<bool> open(tokens.size());
  std::vector<std::size_t> openers;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    if (tokens[index].starts_line && !openers.empty()) open[openers.back()] = true;
    if (IsOpener(tokens[index].kind)) openers.push_back(index);
    if (IsCloser(tokens[index].kind)) openers.pop_back();
  }
  return open;
}

// Whether a space after this bare name would make a keyword of it.
bool IsAlmostKeyword(NodeRef name) {
  const TokenRef token = name.first_token();
  const std::string_view text = token.text();
  if (text == "if" || text == "match") return true;
  if (token == name.tree().root().first_token()) return text == "let" || text == "map" || text == "import";
  return text == "let" && token.previous().Is(TokenKind::kOpenBrace);
}

// The gap before a node, and the level of the lines that continue the statement or item around it.
struct Place {
  Spacing spacing;
  int level;
  int continuation;

  static Place Line(Spacing spacing, int level) { return {spacing, level, level + 1}; }
  Place Then(Spacing next) const { return {next, continuation, continuation}; }
};

// Each method writes all the tokens of its node, so the writer is always at the next one that is due.
class Layout {
 public:
  Layout(const Tree& tree, Page<Printout>& page)
      : tree_(tree), out_(tree, page), open_(FindOpenBrackets(tree)), has_directives_(HasDirectives(tree)) {}

  void WriteFile() {
    WriteLines(tree_.root(), 0);
    out_.WriteLastComments();
  }

 private:
  void Put(Place place) { out_.Write(place.spacing, place.level); }

  // A break after a dot or a binary operator is kept.
  Place KeepingBreak(Place place) const { return out_.token().starts_line() ? place.Then(kNextLine) : place; }

  void Write(NodeRef node, Place place) {
    switch (node.kind()) {
      case NodeKind::kBinary:
        return WriteBinary(node, place);
      case NodeKind::kIf:
      case NodeKind::kIfStatement:
        return WriteIf(syntax::bloblang::If(node), place);
      case NodeKind::kMatch:
        return WriteMatch(syntax::bloblang::Match(node), place);
      case NodeKind::kMember:
      case NodeKind::kMethod:
      case NodeKind::kContext:
        return WriteSuffix(node, place);
      case NodeKind::kArray:
      case NodeKind::kObject:
      case NodeKind::kCall:
      case NodeKind::kGroup:
      case NodeKind::kBlock:
        Put(place);
        return WriteInside(node, IsOpen(node), out_.level(), place);
      case NodeKind::kName:
        Put(place);
        if (IsAlmostKeyword(node)) out_.ForbidSpace();
        return;
      case NodeKind::kLiteral:
      case NodeKind::kVariable:
      case NodeKind::kMetadata:
      case NodeKind::kPath:
      case NodeKind::kUnary:
      case NodeKind::kChain:
      case NodeKind::kFunction:
      case NodeKind::kIndex:
        return WriteParts(node, place, kTouch);
      default:
        return WriteParts(node, place, kSpace);
    }
  }

  // The node's remaining tokens and children, with the same spacing between all. A colon has none before it.
  void WriteParts(NodeRef node, Place place, Spacing between) {
    for (NodeRef child = node.first_child(); out_.token() <= node.last_token(); place = place.Then(between)) {
      if (child && child.first_token() == out_.token()) {
        Write(std::exchange(child, child.next_sibling()), place);
      } else {
        Put(out_.token().Is(TokenKind::kColon) ? place.Then(kTouch) : place);
      }
    }
  }

  void WriteBinary(NodeRef binary, Place place) {
    Write(binary.first_child(), place);
    for (const NodeRef operand : syntax::NodeRange(binary.first_child().next_sibling())) {
      Put(place.Then(kSpace));
      Write(operand, KeepingBreak(place.Then(kSpace)));
    }
  }

  void WriteSuffix(NodeRef suffix, Place place) {
    const bool after_integer = out_.token().previous().Is(TokenKind::kInteger);
    Put(place);
    const bool would_be_float = after_integer && syntax::IsAsciiDigit(out_.token().text().front());
    WriteParts(suffix, KeepingBreak(place.Then(would_be_float ? kSpace : kTouch)), kTouch);
  }

  // The braces line up with the line of the keyword, however many lines a condition takes.
  void WriteIf(syntax::bloblang::If conditional, Place place) {
    using syntax::bloblang::Branch;
    const bool open =
        std::ranges::any_of(conditional.branches(), [&](NodeRef one) { return IsOpen(Branch(one).body()); });
    Put(place);
    int level = out_.level();
    const int else_level = place.spacing >= kFirstLine || HasCommentBeforeElse(conditional)
                               ? level
                               : std::max(level, place.continuation);
    for (const NodeRef node : conditional.branches()) {
      const Branch branch(node);
      const NodeRef condition = branch.condition();
      // A ladder of one-line branches keeps its lines.
      if (!open && node != conditional.branches().front() && out_.token().starts_line()) {
        level = else_level;
        out_.Write(out_.has_comment() ? kSpace : kFirstLine, level);
      }
      while (out_.token() < (condition ? condition : branch.body()).first_token()) out_.Write(kSpace, level);
      if (condition) Write(condition, place.Then(kSpace));
      out_.Write(kSpace, level);
      WriteInside(branch.body(), open, level, place);
    }
  }

  // Such a ladder has its `else` lines and their comments in line with the `if`.
  bool HasCommentBeforeElse(syntax::bloblang::If conditional) const {
    return std::ranges::any_of(conditional.branches(), [&](NodeRef branch) {
      const TokenRef closer = branch.last_token();
      return branch.next_sibling() &&
             syntax::IsOneOf('#', tree_.source().Slice({closer.end(), closer.next().start()}));
    });
  }

  void WriteMatch(syntax::bloblang::Match match, Place place) {
    Put(place);
    const int level = out_.level();
    // `match {}` would have an object for its subject.
    const bool needs_break = !match.subject() && (out_.has_comment() || match.cases().children().empty());
    if (match.subject()) Write(match.subject(), place.Then(kSpace));
    if (needs_break) out_.WriteSpaceAndBreak(level);
    out_.Write(needs_break ? kTouch : kSpace, level);
    WriteInside(match.cases(), IsOpen(match.cases()), level, place);
  }

  // All that follows an opener. `level` is where the closer goes if it gets a line.
  void WriteInside(NodeRef brackets, bool open, int level, Place place) {
    if (open) {
      WriteLines(brackets, level + 1);
      out_.Write(kCloserLine, level);
      return;
    }
    const bool is_padded = brackets.first_token().Is(TokenKind::kOpenBrace) &&
                           !brackets.Is(NodeKind::kObject) && !brackets.children().empty();
    Spacing spacing = is_padded ? kSpace : kTouch;
    for (const NodeRef item : brackets.children()) {
      Write(item, place.Then(std::exchange(spacing, kSpace)));
      if (out_.token().Is(TokenKind::kComma)) Put(place.Then(kTouch));
    }
    Put(place.Then(is_padded ? kSpace : kTouch));
  }

  // One child on each line.
  void WriteLines(NodeRef parent, int level) {
    const bool may_be_untouched =
        has_directives_ && (parent.Is(NodeKind::kFile) || parent.Is(NodeKind::kBlock));
    Spacing spacing = kFirstLine;
    for (NodeRef item = parent.first_child(); item; item = item.next_sibling(), spacing = kNextLine) {
      if (const std::optional<Untouched> region = may_be_untouched ? FindUntouched(item) : std::nullopt) {
        out_.WriteUntouched(*region, spacing, level);
        item = region->last_statement;
      } else {
        Write(item, Place::Line(spacing, level));
        if (out_.token().Is(TokenKind::kComma)) out_.Write(kTouch, level);
      }
    }
  }

  bool IsOpen(NodeRef brackets) const {
    return open_[static_cast<std::size_t>(brackets.first_token() - tree_.root().first_token())];
  }

  const Tree& tree_;
  TokenWriter out_;
  std::vector<bool> open_;
  bool has_directives_;
};

}  // namespace

std::optional<syntax::Source> LayOut(const Tree& tree, const Options& options, std::size_t most) {
  Page<Printout> page(Printout(tree.source(), options, most));
  Layout(tree, page).WriteFile();
  return page.Finish();
}

}  // namespace oxbow::printer::bloblang
