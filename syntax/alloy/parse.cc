#include "syntax/alloy/parse.h"

#include "syntax/alloy/lexer.h"
#include "syntax/alloy/mistakes/document.h"
#include "syntax/alloy/mistakes/trivia.h"
#include "syntax/alloy/parser.h"
#include "syntax/brackets.h"
#include "syntax/mistakes/document.h"
#include "syntax/templates/parse.h"

namespace oxbow::syntax::alloy {
namespace {

enum class Goal : bool { kFile, kExpression };

Tree ParseAs(Goal goal, const Source& source, Lexed lexed, Diagnostics& diagnostics,
             std::vector<TextEdit>* repairs, const Schema* schema) {
  const auto run = [&] {
    Parser parser(source, lexed, repairs != nullptr, diagnostics.ForSyntax().limit(), schema);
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
  if (!parsed.diagnostics.empty()) DropDoubtfulFixes(tree, parsed.diagnostics);
  diagnostics.AddAll(std::move(parsed.diagnostics));
  if (repairs != nullptr) *repairs = std::move(parsed.repairs);
  return tree;
}

}  // namespace

Tree Parse(const Source& source, Diagnostics& diagnostics, std::vector<TextEdit>* repairs,
           const Schema* schema) {
  if (std::optional<Tree> refused = RefuseNonText(source, diagnostics)) return std::move(*refused);
  if (source.dialect() != Dialect::kNone) return templates::Parse(source, diagnostics, repairs, schema);
  return ParseTokens(source, Lex(source), diagnostics, repairs, schema);
}

Tree ParseTokens(const Source& source, Lexed lexed, Diagnostics& diagnostics, std::vector<TextEdit>* repairs,
                 const Schema* schema) {
  return ParseAs(Goal::kFile, source, std::move(lexed), diagnostics, repairs, schema);
}

Tree ParseExpression(const Source& source, Diagnostics& diagnostics, std::vector<TextEdit>* repairs) {
  if (std::optional<Tree> refused = RefuseNonText(source, diagnostics)) return std::move(*refused);
  return ParseAs(Goal::kExpression, source, Lex(source), diagnostics, repairs, nullptr);
}

}  // namespace oxbow::syntax::alloy
