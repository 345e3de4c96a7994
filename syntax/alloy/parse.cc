#include "syntax/alloy/parse.h"

#include <algorithm>
#include <stdexcept>

#include "syntax/alloy/brackets.h"
#include "syntax/alloy/lexer.h"
#include "syntax/alloy/mistakes/document.h"
#include "syntax/alloy/mistakes/trivia.h"
#include "syntax/alloy/parser.h"
#include "syntax/encoding.h"
#include "syntax/limits.h"

namespace oxbow::syntax::alloy {
namespace {

// One error node over the whole text.
Tree Opaque(const Source& source) {
  const auto last_line = static_cast<std::uint32_t>(std::ranges::count(source.text(), '\n') + 1);
  Buffer<Token> tokens;
  tokens.Append({Range::At(0, source.size()), 1, TokenKind::kUnknown, true, false, Flaw::kNone});
  tokens.Append({Range::EmptyAt(source.size()), last_line, TokenKind::kEndOfFile, true, true, Flaw::kNone});
  TreeBuilder builder(tokens.size());
  const NodeId error = builder.Add(NodeKind::kError, TokenId{0}, TokenId{0}, NodeId::kNone);
  builder.Add(NodeKind::kFile, TokenId{0}, TokenId{1}, error);
  return {source, std::move(tokens), {}, builder.Take()};
}

enum class Goal : bool { kFile, kExpression };

Tree ParseAs(Goal goal, const Source& source, Diagnostics& diagnostics, std::vector<TextEdit>* repairs) {
  if (source.size() > kMaxSourceSize) throw std::length_error("the source is over 256 MiB");
  if (std::optional<Diagnostic> not_text = DiagnoseNonText(source.text())) {
    diagnostics.Add(std::move(*not_text));
    return Opaque(source);
  }

  Lexed lexed = Lex(source);
  const auto run = [&] {
    Parser parser(source, lexed, repairs != nullptr);
    return goal == Goal::kFile ? parser.Run() : parser.RunOnExpression();
  };
  Parsed parsed = run();
  // Valid files never pay for indentation: only a failed parse is repeated with brackets blamed.
  if (!parsed.diagnostics.empty() && BlameBrackets(source.text(), lexed.tokens)) {
    lexed.has_unpaired_brackets = true;
    parsed = {};
    parsed = run();
  }
  DiagnoseTrivia(source, lexed, parsed.diagnostics);

  Tree tree(source, std::move(lexed.tokens), std::move(lexed.comments), std::move(parsed.nodes));
  if (goal == Goal::kFile) parsed.diagnostics = TraceToCommonCause(tree, std::move(parsed.diagnostics));
  diagnostics.AddAll(std::move(parsed.diagnostics));
  if (repairs != nullptr) *repairs = std::move(parsed.repairs);
  return tree;
}

}  // namespace

Tree Parse(const Source& source, Diagnostics& diagnostics, std::vector<TextEdit>* repairs) {
  return ParseAs(Goal::kFile, source, diagnostics, repairs);
}

Tree ParseExpression(const Source& source, Diagnostics& diagnostics, std::vector<TextEdit>* repairs) {
  return ParseAs(Goal::kExpression, source, diagnostics, repairs);
}

}  // namespace oxbow::syntax::alloy
