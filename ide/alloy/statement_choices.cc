#include "ide/alloy/statement_choices.h"

#include <algorithm>
#include <set>

#include "ide/alloy/catalog_descriptions.h"
#include "ide/alloy/descriptions.h"
#include "ide/alloy/skeletons.h"
#include "syntax/compose.h"

namespace oxbow::ide::alloy {
namespace {

using catalog::AttributeSchema;
using catalog::BlockSchema;
using catalog::CatalogEntry;
using catalog::Stability;
using syntax::NodeRef;
using Rank = Completion::Rank;

bool IsEnabled(const CatalogEntry& entry, const check::Options& options) {
  if (entry.stability == Stability::kCommunity) return options.community;
  const check::StabilityLevel needed =
      entry.stability == Stability::kExperimental    ? check::StabilityLevel::kExperimental
      : entry.stability == Stability::kPublicPreview ? check::StabilityLevel::kPublicPreview
                                                     : check::StabilityLevel::kGenerallyAvailable;
  return needed <= options.stability;
}

class StatementChooser {
 public:
  StatementChooser(const Body& body, NodeRef parent, NodeRef current) : body_(body) {
    for (const NodeRef sibling : parent.children()) {
      if (sibling == current) continue;
      if (syntax::alloy::Block::Fits(sibling)) present_.insert(model::NameOf(syntax::alloy::Block(sibling)));
      if (syntax::alloy::Assignment::Fits(sibling)) present_.emplace(sibling.first_token().text());
    }
  }

  std::vector<Completion> Run() {
    if (body_.holds_components) {
      for (const Module* scope = body_.module; scope != nullptr; scope = scope->outer_definitions())
        AddDefinitions(*scope);
      for (const Unit& unit : body_.project->folder()) AddDefinitions(unit.root());
      for (const CatalogEntry& entry : body_.project->catalog().entries()) AddEntry(entry);
    } else if (body_.arguments != nullptr) {
      for (const Entity* argument : BlocksOfRole(*body_.arguments, Entity::Role::kArgument))
        AddArgument(*argument);
    } else if (body_.schema != nullptr) {
      for (const AttributeSchema& attribute : body_.schema->attributes) AddAttribute(attribute);
      for (const BlockSchema& block : body_.schema->blocks) AddBlock(block);
    }
    return std::move(choices_);
  }

 private:
  Completion& Add(const std::string& name, Role role, Description description) {
    Completion& choice =
        choices_.emplace_back(Completion{.label = name, .role = role, .description = std::move(description)});
    choice.snippet.Write(name);
    return choice;
  }

  static Rank RankOf(bool required, bool deprecated) {
    return required ? Rank::kLikely : deprecated ? Rank::kUnlikely : Rank::kPossible;
  }

  void WriteFreeLabel(const std::string& name, Snippet& snippet) const {
    std::string label = "default";
    for (int number = 2; body_.module->Find(name + '.' + label) != nullptr; ++number)
      label = Compose("default_{}", number);
    snippet.Write(" \"").Blank(label).Write("\"");
  }

  bool MayStandHere(const CatalogEntry& entry) const {
    if (!entry.labelled && present_.contains(entry.name)) return false;
    const bool at_root = body_.module->kind == Module::Kind::kRoot;
    if (entry.scope == CatalogEntry::Scope::kRoot) return at_root;
    return entry.scope != CatalogEntry::Scope::kModule || body_.module->kind == Module::Kind::kDeclare ||
           (at_root && body_.project->options().extent == check::Extent::kFragment);
  }

  void AddEntry(const CatalogEntry& entry) {
    if (!MayStandHere(entry) || body_.ComponentNamed(entry.name).entry == nullptr) return;
    Completion& choice =
        Add(entry.name, Role::kComponent, DescribeComponent(entry, body_.project->catalog()));
    choice.detail = StabilityOf(entry);
    if (!IsEnabled(entry, body_.project->options())) choice.rank = Rank::kUnlikely;
    if (entry.labelled) WriteFreeLabel(entry.name, choice.snippet);
    WriteBraces(entry.body, 0, choice.snippet);
  }

  void AddDefinitions(const Module& scope) {
    for (const auto& [label, definition] : scope.definitions) {
      if (label.empty() || !defined_.insert(label).second) continue;
      if (definition->role == Entity::Role::kDeclare) {
        if (definition->body.get() != body_.module) AddInstance(label, *definition);
      } else if (const Module* imported = body_.project->ModuleOf(*definition)) {
        for (const Entity* declare : BlocksOfRole(*imported, Entity::Role::kDeclare))
          AddInstance(label + '.' + declare->label, *declare);
      }
    }
  }

  void AddInstance(const std::string& name, const Entity& declare) {
    Completion& choice = Add(name, Role::kComponent, DescribeDeclare(declare, name));
    choice.rank = Rank::kLikely;
    WriteFreeLabel(name, choice.snippet);
    WriteBraces(SchemaOfArguments(*declare.body), 0, choice.snippet);
  }

  void AddArgument(const Entity& argument) {
    if (!present_.insert(argument.label).second) return;
    Completion& choice = Add(argument.label, Role::kAttribute, DescribeArgument(argument, *body_.project));
    choice.rank = RankOf(IsRequired(argument), false);
    choice.snippet.Write(" = ").Blank("null");
  }

  void AddAttribute(const AttributeSchema& attribute) {
    if (present_.contains(attribute.name)) return;
    Completion& choice = Add(attribute.name, Role::kAttribute,
                             DescribeAttribute(attribute, body_.path, body_.project->catalog()));
    choice.detail = attribute.type.Spelling();
    choice.rank = RankOf(attribute.required, attribute.deprecated);
    choice.deprecated = attribute.deprecated;
    WriteBlankValue(attribute, choice.snippet.Write(" = "));
  }

  void AddBlock(const BlockSchema& block) {
    const bool is_present = present_.contains(block.name);
    if (is_present && !block.repeatable) return;
    Completion& choice =
        Add(block.name, Role::kBlock, DescribeBlock(block, body_.path, body_.project->catalog()));
    choice.detail = "block";
    choice.rank = RankOf(block.required && !is_present, block.deprecated);
    choice.deprecated = block.deprecated;
    if (block.labelled) choice.snippet.Write(" \"").Blank("default").Write("\"");
    WriteBraces(*block.body, 0, choice.snippet);
  }

  const Body& body_;
  std::set<std::string> present_;
  std::set<std::string> defined_;  // An inner definition hides an outer one.
  std::vector<Completion> choices_;
};

}  // namespace

std::vector<Completion> StatementChoices(const Body& body, NodeRef parent, NodeRef current) {
  return StatementChooser(body, parent, current).Run();
}

}  // namespace oxbow::ide::alloy
