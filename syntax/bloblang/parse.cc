#include "syntax/bloblang/parse.h"

#include "syntax/bloblang/lexer.h"
#include "syntax/bloblang/mistakes/document.h"
#include "syntax/bloblang/mistakes/statements.h"
#include "syntax/bloblang/parser.h"
#include "syntax/mistakes/document.h"

namespace oxbow::syntax::bloblang {
namespace {

// Without `nested`, only at the top level.
bool HoldsPlainStatement(TokenRef first, bool nested) {
  for (TokenRef token = first; !token.Is(TokenKind::kEndOfFile);
       token = nested ? token.next() : PastGroup(token)) {
    if ((token.starts_line() || token.previous().Is(TokenKind::kOpenBrace)) && StartsPlainStatement(token))
      return true;
  }
  return false;
}

// A mapping is statements or else one expression, and `if` may start either. If it is neither, the errors
// are those of the reading that its author had in mind.
Parsed ParseEitherForm(const Source& source, const Lexed& lexed, Grammar grammar, std::size_t most_errors) {
  const TokenRef first(source.data(), lexed.tokens.begin());
  const bool ends_in_open_comment = EndsInUnclosedComment(source, lexed);
  const auto parser = [&] {
    return Parser(source, lexed.tokens, grammar.dialect, ends_in_open_comment, most_errors);
  };
  if (grammar.is_expression) return parser().RunOnExpression();
  Parsed statements = parser().RunOnStatements();
  const bool is_declaration =
      IsKeywordHere(first, "let") || IsKeywordHere(first, "map") || IsKeywordHere(first, "import");
  if (statements.diagnostics.empty() || is_declaration || HoldsPlainStatement(first, StartsIf(first)))
    return statements;
  Parsed expression = parser().RunOnExpression();
  if (expression.diagnostics.empty()) return expression;
  const bool meant_statements = StartsIf(first) ? statements.diagnostics.front().range.start >
                                                      expression.diagnostics.front().range.start
                                                : ExplainStatement(first).has_value();
  return std::move(meant_statements ? statements : expression);
}

// The lexer cannot tell that `0` and `true` are names in `0 = 1`, `let true = 1` or `0 -> 1`.
void MarkNames(const Buffer<Node>& nodes, Buffer<Token>& tokens) {
  for (const Node& node : std::span(nodes.begin() + 1, nodes.end())) {
    using enum NodeKind;
    const bool after_keyword = node.kind == kLet || node.kind == kMeta || node.kind == kMap;
    if (!after_keyword && node.kind != kPath && node.kind != kLambda && node.kind != kNamedArgument) continue;
    if (after_keyword && node.first_token == node.last_token) continue;
    Token& name = tokens[static_cast<std::size_t>(node.first_token) + (after_keyword ? 1 : 0)];
    if (IsWord(name.kind)) name.kind = TokenKind::kIdentifier;
  }
}

}  // namespace

Tree Parse(const Source& source, Diagnostics& diagnostics, std::vector<TextEdit>* repairs, Grammar grammar) {
  if (std::optional<Tree> refused = RefuseNonText(source, diagnostics)) return std::move(*refused);
  Lexed lexed = Lex(source);
  const std::size_t most_errors = diagnostics.ForSyntax().limit();
  Parsed parsed = ParseEitherForm(source, lexed, grammar, most_errors);
  // Valid files never pay for indentation: only a failed parse is repeated with brackets blamed.
  if (!parsed.diagnostics.empty() && BlameBrackets(source.text(), lexed.tokens)) {
    parsed = {};
    parsed = ParseEitherForm(source, lexed, grammar, most_errors);
  }
  MarkNames(parsed.nodes, lexed.tokens);
  DiagnoseTrivia(source, lexed, parsed.diagnostics);

  Tree tree(source, std::move(lexed.tokens), std::move(lexed.comments), std::move(parsed.nodes));
  parsed.diagnostics = TraceToCommonCause(tree, lexed, std::move(parsed.diagnostics));
  DiagnoseEnds(tree, parsed.diagnostics, repairs);
  if (!parsed.diagnostics.empty()) DropDoubtfulFixes(tree, parsed.diagnostics);
  diagnostics.AddAll(std::move(parsed.diagnostics));
  return tree;
}

}  // namespace oxbow::syntax::bloblang
