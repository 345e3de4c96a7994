#include "fuzz/properties/comparing.h"

#include "edit/diff/report.h"
#include "eval/alloy/variables.h"
#include "eval/json/json.h"
#include "fuzz/properties/violation.h"
#include "printer/format.h"

namespace oxbow::properties {
namespace {

using syntax::NodeRef;

struct Loaded {
  explicit Loaded(syntax::Source source)
      : file{"a.alloy", std::move(source)},
        config({&file, 1}, eval::alloy::Variables(), eval::World(), catalog::Catalog::BuiltIn()) {}

  eval::SourceFile file;
  model::Config config;
};

bool Differ(const Loaded& before, const Loaded& after) {
  const edit::diff::Difference difference =
      edit::diff::Compare(before.config, after.config, catalog::Catalog::BuiltIn());
  Require(eval::ParseJson(edit::diff::ToJson({&difference, 1}), eval::JsonNumbers::kFloats).items().size() ==
              difference.changes.size(),
          "each change is a row of JSON");
  return !difference.changes.empty();
}

void CollectStatements(NodeRef parent, std::vector<NodeRef>& statements) {
  for (const NodeRef statement : parent.children()) {
    statements.push_back(statement);
    if (statement.Is(syntax::NodeKind::kBlock)) CollectStatements(statement, statements);
  }
}

}  // namespace

void CheckComparing(std::string_view text, fuzz::Choices choices) {
  const Loaded original{syntax::Source(text)};
  if (original.config.root() == nullptr) return;
  syntax::Diagnostics errors;
  if (const std::optional<syntax::Source> formatted = printer::Format(original.file.source, {}, errors))
    Require(!Differ(original, Loaded(*formatted)), "a config means the same as its formatted self");

  std::vector<NodeRef> statements;
  CollectStatements(original.config.documents().front().tree().root(), statements);
  constexpr std::string_view kNewValue = "\"a value that no other has\"";
  if (statements.empty() || text.find(kNewValue.substr(1, 12)) != std::string_view::npos) return;
  const NodeRef chosen = statements[choices.Below(statements.size())];
  const bool sets = chosen.Is(syntax::NodeKind::kAttribute) && choices.OneIn(2);
  const syntax::Range range = (sets ? chosen.first_child() : chosen).range();
  const Loaded edited{
      syntax::Source(std::string(text).replace(range.start, range.size(), sets ? kNewValue : ""))};
  if (edited.config.root() != nullptr)
    Require(Differ(original, edited) && Differ(edited, original), "an edit shows");
}

}  // namespace oxbow::properties
