#include "model/definitions.h"

#include <algorithm>

#include "syntax/alloy/views.h"
#include "syntax/strings.h"
#include "syntax/templates/markup.h"

namespace oxbow::model {
namespace {

// Other kinds of `rule` have none of these.
bool IsOfRelabelling(syntax::NodeRef statement) {
  return syntax::HasWord("source_labels target_label regex replacement", statement.first_token().text());
}

std::string_view HomeOf(syntax::NodeRef statement) {
  if (!syntax::alloy::Block::Fits(statement)) return {};
  const syntax::alloy::Block::Header header = syntax::alloy::Block(statement).header();
  const bool is_dotted = header.first_part != header.last_part;
  if (header.first_part.text() == "stage" && is_dotted) return "loki.process";
  const bool relabels = header.first_part.text() == "rule" && !is_dotted &&
                        std::ranges::any_of(statement.children(), IsOfRelabelling);
  return relabels ? "discovery.relabel" : "";
}

bool IsSurelyOfTopLevel(syntax::NodeRef statement) {
  return IsSurelyAComponent(statement) ||
         (syntax::alloy::Block::Fits(statement) &&
          syntax::HasWord("logging livedebugging remotecfg", statement.first_token().text()));
}

}  // namespace

bool IsSurelyAComponent(syntax::NodeRef statement) {
  if (!syntax::alloy::Block::Fits(statement)) return false;
  const syntax::alloy::Block::Header header = syntax::alloy::Block(statement).header();
  return header.label && (header.first_part != header.last_part ||
                          syntax::HasWord("declare foreach", header.first_part.text()));
}

std::vector<LooseStatement> FindLooseStatements(const syntax::Tree& tree) {
  std::vector<LooseStatement> loose;
  if (tree.markup() == nullptr) return loose;
  for (const syntax::NodeRef statement : tree.root().children()) {
    if (tree.markup()->definitions.Meet(statement.range()) && !IsSurelyOfTopLevel(statement))
      loose.push_back({statement.range(), HomeOf(statement)});
  }
  return loose;
}

}  // namespace oxbow::model
