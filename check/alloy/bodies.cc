#include "check/alloy/bodies.h"

#include <algorithm>
#include <set>

#include "check/alloy/headers.h"
#include "check/alloy/rules/checker.h"
#include "check/alloy/unknown_names.h"
#include "check/alloy/values.h"

namespace oxbow::check::alloy {
namespace {

class BodyChecker {
 public:
  BodyChecker(const Catalog& catalog, Diagnostics& diagnostics)
      : catalog_(catalog), diagnostics_(diagnostics) {}

  void Check(const Body& body) {
    Progress progress;
    for (const Statement& statement : body.statements) {
      statement.is_block() ? CheckBlock(statement, body, progress)
                           : CheckAttribute(statement, body, progress);
    }
    RequireAll(body.schema.attributes, Code::kMissingAttribute, "attribute", body, progress);
    RequireAll(body.schema.blocks, Code::kMissingBlock, "block", body, progress);
    if (!progress.is_sound) faulty_.insert(body.node.range().start);
  }

  const FaultyBlocks& faulty() const { return faulty_; }

 private:
  struct Progress {
    std::vector<std::pair<const BlockSchema*, Range>> single_blocks;
    std::string_view lacking_block;
    bool is_sound = true;
  };

  void CheckAttribute(const Statement& attribute, const Body& body, Progress& progress) {
    const std::string_view name = attribute.name;
    const AttributeSchema* schema = attribute.attribute;
    if (schema == nullptr) {
      const bool is_open = body.schema.open != BodySchema::Open::kNo;
      if (!is_open) RefuseName(attribute.node, name, body, progress);
      return;
    }
    if (schema->deprecated) WarnOfDeprecation(attribute.node, name, body);
    const bool fits = attribute.value && CheckValue(*attribute.value, Assignment(attribute.node).value(),
                                                    *schema, *body.entity.module, catalog_, diagnostics_);
    progress.is_sound = progress.is_sound && fits;
  }

  void CheckBlock(const Statement& block, const Body& body, Progress& progress) {
    const std::string_view name = block.name;
    const BlockSchema* schema = block.block;
    if (schema == nullptr) {
      const bool is_open =
          body.schema.open == BodySchema::Open::kAll || body.schema.open == BodySchema::Open::kConfig;
      if (!is_open) RefuseName(block.node, name, body, progress);
      return;
    }
    if (schema->deprecated) WarnOfDeprecation(block.node, name, body);
    CheckLabel(Block(block.node), name, schema->labelled, diagnostics_);
    if (!schema->repeatable) RequireOnce(block.node, *schema, body, progress);
    if (!block.is_settled)
      Check({body.entity, body.entry, &body, schema->name, block.node, *schema->body, block.body});
  }

  void RefuseName(NodeRef statement, std::string_view name, const Body& body, Progress& progress) {
    UnknownName unknown = ExplainUnknownStatement(statement, name, body, catalog_);
    // The contents of a block whose header was left out are one mistake.
    if (!unknown.is_outside || unknown.meant.front() != progress.lacking_block)
      diagnostics_.Add(std::move(unknown.diagnostic));
    if (unknown.is_outside) progress.lacking_block = unknown.meant.front();
    for (const std::string_view meant : unknown.meant) meant_.emplace(unknown.meant_in, meant);
    progress.is_sound = false;
  }

  void WarnOfDeprecation(NodeRef statement, std::string_view name, const Body& body) {
    diagnostics_.Add(Diagnostic(Code::kDeprecated, NameRange(statement),
                                Compose("`{}` is deprecated in `{}`", name, body.name))
                         .Help(body.entry.docs_url.empty() ? "" : "see " + body.entry.docs_url)
                         .AsWarning());
  }

  void RequireOnce(NodeRef block, const BlockSchema& schema, const Body& body, Progress& progress) {
    const auto first =
        std::ranges::find(progress.single_blocks, &schema, [](const auto& seen) { return seen.first; });
    if (first == progress.single_blocks.end()) {
      progress.single_blocks.emplace_back(&schema, NameRange(block));
      return;
    }
    diagnostics_.Add(
        Diagnostic(Code::kDuplicate, NameRange(block),
                   Compose("duplicate block: `{}` may have only one `{}`", body.name, schema.name))
            .See(first->second, "it is already here")
            .Help("merge the two"));
  }

  template <typename Row>
  void RequireAll(const catalog::NameTable<Row>& rows, Code code, std::string_view noun, const Body& body,
                  Progress& progress) {
    std::vector<std::string_view> missing;
    for (const Row& row : rows) {
      if (!row.required || body.Find(row.name) != nullptr) continue;
      progress.is_sound = false;
      if (!WasMeant(row.name, body)) missing.emplace_back(row.name);
    }
    if (missing.empty()) return;
    diagnostics_.Add(Diagnostic(code, NameRange(body.node),
                                Compose("`{}` needs the {}{} {}", body.name, noun,
                                        missing.size() > 1 ? "s" : "", CiteAll(missing, "and")))
                         .Help(body.entry.docs_url.empty() ? "" : "see " + body.entry.docs_url));
  }

  // Whether it is missing only because it was misspelt or misplaced, which is reported.
  bool WasMeant(std::string_view name, const Body& body) const {
    if (meant_.contains({&body.schema, name})) return true;
    return body.outer != nullptr && body.outer->schema.attributes.Find(name) == nullptr &&
           body.outer->schema.blocks.Find(name) == nullptr &&
           body.outer->statements.size() <= kMostSearched && body.outer->Find(name) != nullptr;
  }

  static constexpr std::size_t kMostSearched = 100;

  const Catalog& catalog_;
  Diagnostics& diagnostics_;
  std::set<std::pair<const BodySchema*, std::string_view>> meant_;
  FaultyBlocks faulty_;
};

}  // namespace

const Statement* Body::Find(std::string_view statement_name) const {
  const auto found = std::ranges::find(statements, statement_name, &Statement::name);
  return found != statements.end() ? &*found : nullptr;
}

void CheckBody(const Entity& entity, const CatalogEntry& entry, std::span<const Statement> statements,
               const Catalog& catalog, RuleChecker& rules, Diagnostics& diagnostics) {
  const Body body{entity, entry, nullptr, entry.name, entity.node, entry.body, statements};
  BodyChecker checker(catalog, diagnostics);
  checker.Check(body);
  rules.Check(body, checker.faulty(), diagnostics);
}

}  // namespace oxbow::check::alloy
