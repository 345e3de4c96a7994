#include "model/resolver.h"

#include <algorithm>
#include <tuple>

#include "eval/alloy/library/library.h"
#include "eval/alloy/literals.h"
#include "model/ordering.h"
#include "model/reference.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::model {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::Diagnostic;
using syntax::NodeKind;
using syntax::NodeRange;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;
using Role = Entity::Role;

Role RoleOf(std::string_view name) {
  if (name == "declare") return Role::kDeclare;
  if (name == "argument") return Role::kArgument;
  if (name == "export") return Role::kExport;
  if (name == "foreach") return Role::kForeach;
  const bool imports =
      name == "import.file" || name == "import.string" || name == "import.http" || name == "import.git";
  return imports ? Role::kImport : Role::kBuiltIn;
}

std::string_view FirstPart(std::string_view name) { return name.substr(0, name.find('.')); }

// `names` is scratch space, shared so that no block needs an allocation.
void ReportRepeatedAttributes(NodeRange statements, File& document, std::vector<syntax::TokenRef>& names) {
  names.clear();
  for (const NodeRef statement : statements) {
    if (Assignment::Fits(statement)) names.push_back(Assignment(statement).name());
  }
  // Sizes settle most comparisons.
  std::ranges::sort(names, {}, [](syntax::TokenRef name) {
    return std::tuple(name.range().size(), name.text(), name.start());
  });
  for (std::size_t first = 0, at = 1; at < names.size(); ++at) {
    if (names[at].text() != names[first].text()) {
      first = at;
      continue;
    }
    document.Report(Diagnostic(Code::kDuplicate, names[at].range(),
                               Compose("duplicate attribute: {} is set twice", Cite(names[at].text())))
                        .See(names[first].range(), "it is first set here")
                        .Help("an attribute may be set only once; remove one"));
  }
  for (const NodeRef statement : statements) {
    if (Block::Fits(statement)) ReportRepeatedAttributes(Block(statement).statements(), document, names);
  }
}

// In doubt it is not: `optional` may be computed.
bool IsRequired(const Entity& argument) {
  const NodeRef optional = FindAttribute(argument.block(), "optional");
  return !optional || optional.text() == "false";
}

void AddStatements(NodeRange statements, File& document, Module& module);

void AddEntity(NodeRef node, File& document, Module& module) {
  Entity& entity = module.entities.emplace_back();
  entity.index = module.entities.size() - 1;
  entity.module = &module;
  entity.document = &document;
  entity.node = node;
  entity.name = NameOf(entity.block());
  if (const syntax::TokenRef label = entity.block().header().label)
    entity.label = syntax::alloy::Unquoted(label.text());
  entity.id = entity.label.empty() ? entity.name : entity.name + '.' + entity.label;
  entity.role = RoleOf(entity.name);

  // Of the repeated declarations in an imported module, Alloy keeps the first and only logs the rest.
  const auto [known, is_new] = module.by_id.emplace(entity.id, &entity);
  const bool may_repeat =
      module.kind == Module::Kind::kImported || (entity.label.empty() && document.inspector() != nullptr);
  if (!is_new && !may_repeat) document.Report(ExplainRepeatedId(entity, *known->second));
  if (is_new && entity.role == Role::kArgument && IsRequired(entity))
    module.required_arguments.push_back(&entity);
  module.first_parts.emplace(FirstPart(entity.name));
  if (is_new && (entity.role == Role::kDeclare || entity.role == Role::kImport))
    module.definitions.emplace(entity.label, &entity);

  const NodeRef body = entity.body_block();
  if (!body) return;
  entity.body = std::make_unique<Module>();
  entity.body->kind = entity.role == Role::kDeclare ? Module::Kind::kDeclare : Module::Kind::kTemplate;
  entity.body->owner = &entity;
  const NodeRef variable = entity.role == Role::kForeach ? FindAttribute(entity.block(), "var") : NodeRef();
  if (variable && variable.Is(NodeKind::kLiteral) && IsString(variable.first_token().kind())) {
    entity.body->variable = eval::alloy::DecodeString(variable.text());
  }
  AddStatements(Block(body).statements(), document, *entity.body);
}

void AddStatements(NodeRange statements, File& document, Module& module) {
  for (const NodeRef statement : statements) {
    if (Block::Fits(statement)) {
      AddEntity(statement, document, module);
    } else {
      module.attributes.push_back({&document, statement});
    }
  }
}

// Links entities once all are known, for order in a file means nothing.
class Linker {
 public:
  explicit Linker(const Catalog& catalog) : catalog_(catalog) {}

  void Link(Module& module) {
    for (Entity& entity : module.entities) {
      enclosing_.push_back(&entity);
      LinkDefinition(entity);
      ForEachReference(entity, [&](const Reference& reference) { Link(reference, *entity.document); });
      if (entity.body) Link(*entity.body);
      enclosing_.pop_back();
    }
    for (const Module::LooseAttribute& attribute : module.attributes)
      ForEachReference(attribute.node, module,
                       [&](const Reference& reference) { Link(reference, *attribute.document); });
    module.order = OrderByUse(module);
  }

 private:
  void LinkDefinition(Entity& entity) {
    if (entity.role != Role::kBuiltIn) return;
    const std::string_view first_part = FirstPart(entity.name);
    if (eval::alloy::IsLibraryName(first_part)) {
      Diagnostic hides(Code::kShadow, entity.header_range(),
                       Compose("this block hides all of the library's {}", Cite(first_part)));
      hides.severity = syntax::Severity::kWarning;
      entity.document->Report(std::move(hides).Help("give its `declare` or import another label"));
    }
    const Entity* definition = entity.module->FindDefinition(entity.name);
    if (definition == nullptr) return;
    // Alloy sets its config blocks apart before it looks at any label.
    if (const CatalogEntry* entry = catalog_.Find(entity.name); entry != nullptr && !entry->is_component)
      return;
    entity.definition = definition;
    entity.role = Role::kInstance;
    Add({entity.definition, entity.document, entity.node, entity.block().header().first_part.range()});
  }

  void Link(const Reference& reference, File& document) {
    if (reference.target == nullptr) return;
    Add({reference.target, &document, reference.name,
         reference.name.first_token().RangeThrough(reference.last_of_id())});
  }

  // What a nested module uses from outside, the block that holds it uses.
  void Add(const Use& use) {
    const auto user = std::ranges::find(enclosing_, use.target->module, &Entity::module);
    if (user != enclosing_.end()) (*user)->uses.push_back(use);
  }

  const Catalog& catalog_;
  std::vector<Entity*> enclosing_;
};

}  // namespace

Diagnostic ExplainRepeatedId(const Entity& second, const Entity& first) {
  Diagnostic diagnostic(Code::kDuplicate, second.header_range(),
                        Compose("duplicate block: {} is already defined", Cite(second.id)));
  diagnostic.help = second.label.empty() ? "merge the two" : "give one of them another label";
  if (first.document == second.document) {
    diagnostic.note = syntax::Note{first.header_range(), "it is first defined here"};
  } else {
    diagnostic.message += " in " + first.document->path();
  }
  return diagnostic;
}

std::unique_ptr<Module> Resolve(std::span<File* const> documents, Module::Kind kind, const Catalog& catalog) {
  auto module = std::make_unique<Module>();
  module->kind = kind;
  std::vector<syntax::TokenRef> names;
  for (File* document : documents) {
    ReportRepeatedAttributes(document->tree().root().children(), *document, names);
    AddStatements(document->tree().root().children(), *document, *module);
  }
  Linker(catalog).Link(*module);
  return module;
}

}  // namespace oxbow::model
