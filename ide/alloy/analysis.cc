#include "ide/alloy/analysis.h"

#include "ide/alloy/actions/remedies.h"
#include "ide/alloy/completion.h"
#include "ide/alloy/hover.h"
#include "ide/alloy/importers.h"
#include "ide/alloy/links.h"
#include "ide/alloy/mentions.h"
#include "ide/alloy/navigation.h"
#include "ide/alloy/renaming.h"
#include "ide/alloy/signatures.h"
#include "ide/lexical.h"
#include "model/secrets.h"

namespace oxbow::ide::alloy {
namespace {

using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

// No outline is read so deep, and editors' JSON readers refuse much deeper ones.
constexpr int kDeepestSymbol = 32;

std::vector<Symbol> SymbolsIn(NodeRef parent, bool holds_components, int depth) {
  std::vector<Symbol> symbols;
  if (depth == kDeepestSymbol) return symbols;
  for (const NodeRef statement : parent.children()) {
    const syntax::TokenRef first = statement.first_token();
    if (Assignment::Fits(statement))
      symbols.push_back({std::string(first.text()), Role::kAttribute, statement.range(), first.range()});
    if (!Block::Fits(statement)) continue;
    const Block::Header header = Block(statement).header();
    const std::string name = model::NameOf(Block(statement));
    symbols.push_back({header.label ? name + ' ' + std::string(header.label.text()) : name,
                       holds_components ? Role::kComponent : Role::kBlock, statement.range(),
                       first.RangeThrough(header.label ? header.label : header.last_part),
                       SymbolsIn(statement, name == "declare" || name == "template", depth + 1)});
  }
  return symbols;
}

bool IsDeprecated(const Mention& mention, const syntax::Source& source) {
  if (mention.role == Role::kAttribute) return mention.schema != nullptr && mention.schema->deprecated;
  if (mention.block != nullptr) return mention.block->deprecated;
  // Only an alias has no namespace before it.
  return mention.role == Role::kFunction && !mention.builtin->space().empty() &&
         source.Slice(mention.range) == mention.builtin->alias &&
         source.text()[mention.range.start - 1] != '.';
}

class ConfigAnalysis final : public Analysis {
 public:
  ConfigAnalysis(const eval::SourceFile& file, const Surroundings& surroundings)
      : project_(file, surroundings) {}

  const syntax::Tree& tree() const override { return project_.own().tree(); }
  Completions Complete(std::uint32_t offset) const override { return CompleteAt(project_, offset); }
  std::optional<Hover> Describe(std::uint32_t offset) const override { return HoverAt(project_, offset); }
  std::optional<CallHelp> DescribeCall(std::uint32_t offset) const override {
    return CallHelpAt(project_, offset);
  }
  std::optional<Occurrence> Definition(std::uint32_t offset) const override {
    const std::optional<Mention> subject = SubjectAt(project_, offset, Reach::kFolder);
    return subject ? DefinitionOf(project_, *subject) : std::nullopt;
  }
  std::vector<Occurrence> Occurrences(std::uint32_t offset, Reach reach) const override {
    const std::optional<Mention> subject = SubjectAt(project_, offset, reach);
    if (!subject) return {};
    std::vector<Occurrence> found = OccurrencesOf(project_, *subject, reach);
    if (reach == Reach::kFolder)
      std::ranges::move(OccurrencesInImporters(project_, *subject, found), std::back_inserter(found));
    return found;
  }
  std::optional<syntax::Range> Renameable(std::uint32_t offset) const override {
    const std::optional<Mention> subject = SubjectAt(project_, offset, Reach::kFolder);
    return subject && subject->spells_entity ? std::optional(subject->range) : std::nullopt;
  }
  std::vector<Rewrite> Rename(std::uint32_t offset, const std::string& name,
                              const printer::Options& format) const override {
    return RenameAt(project_, offset, name, format);
  }
  std::vector<Action> Remedies(const syntax::Diagnostic& finding,
                               const printer::Options& format) const override {
    return RemediesFor(project_, finding, format);
  }
  std::vector<Action> Refactorings(syntax::Range lines, const printer::Options& format) const override {
    return RefactoringsOf(project_, lines, format);
  }
  std::vector<syntax::Range> SecretStrings() const override {
    return model::FindSecretStrings(project_.own().file(), project_.surroundings().world, project_.catalog());
  }
  std::vector<Link> Links() const override { return LinksOf(project_); }
  std::vector<Symbol> Symbols() const override { return SymbolsIn(tree().root(), true, 0); }

  std::vector<Highlight> Highlights() const override {
    std::vector<Highlight> names;
    for (const Mention& mention : MentionsOf(project_, project_.own(), Reach::kFile)) {
      const bool is_built_in = mention.role == Role::kComponent && mention.component.entry != nullptr;
      names.push_back({mention.range, mention.role, mention.defines, IsDeprecated(mention, tree().source()),
                       is_built_in || mention.builtin != nullptr});
    }
    return WithLexicalHighlights(tree(), std::move(names));
  }

 private:
  Project project_;
};

}  // namespace

std::unique_ptr<Analysis> Analyse(const eval::SourceFile& file, const Surroundings& surroundings) {
  return std::make_unique<ConfigAnalysis>(file, surroundings);
}

}  // namespace oxbow::ide::alloy
