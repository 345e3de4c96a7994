#include "model/secrets.h"

#include <algorithm>
#include <unordered_map>

#include "eval/alloy/variables.h"
#include "model/block_schema.h"
#include "model/reference.h"
#include "syntax/credentials.h"
#include "syntax/suggest.h"

namespace oxbow::model {
namespace {

using syntax::NodeKind;
using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

// The body that a block so named has in `outer`, or most likely was to have. `outer` is null among
// components.
const BodySchema* LikeliestBody(const std::string& name, const BodySchema* outer, const Catalog& catalog) {
  if (outer == nullptr) outer = &TopLevelSchema();
  if (const BodySchema* exact = PairBlock(name, outer, catalog).body) return exact;
  const std::optional<std::string_view> nearest =
      outer->open != BodySchema::Open::kConfig ? syntax::NearestName(name, outer->blocks.Names())
      : name.find('.') != std::string::npos    ? syntax::NearestDottedName(name, catalog.Names())
                                               : std::nullopt;
  return nearest ? PairBlock(*nearest, outer, catalog).body : nullptr;
}

// Calls `visit(attribute, schema)` for each in `parent`, at any depth.
template <typename Visit>
void ForEachLikelyAttribute(NodeRef parent, const BodySchema* schema, const Catalog& catalog,
                            const Visit& visit) {
  for (const NodeRef statement : parent.children()) {
    if (Assignment::Fits(statement)) visit(Assignment(statement), schema);
    if (!Block::Fits(statement)) continue;
    // A module's text may be kept secret, but what is written out here is code.
    const std::string name = NameOf(Block(statement));
    if (name != "import.string")
      ForEachLikelyAttribute(statement, LikeliestBody(name, schema, catalog), catalog, visit);
  }
}

}  // namespace

void AddStrings(NodeRef expression, std::vector<syntax::Range>& ranges) {
  if (!expression) return;
  // The name of a variable is no secret.
  if (expression.text().starts_with("sys.env(") || expression.text().starts_with("env(")) {
    if (expression.Is(NodeKind::kChain)) return;
  }
  for (const NodeRef child : expression.children()) AddStrings(child, ranges);
  if (const syntax::TokenRef token = expression.first_token();
      expression.Is(NodeKind::kLiteral) && IsString(token.kind())) {
    const bool is_closed = token.range().size() > 1 && token.text().back() == token.text().front();
    ranges.push_back({token.start() + 1, token.end() - (is_closed ? 1 : 0)});
  }
}

// Joins each attribute to the ports that it reads or feeds: `argument`, `export` and `foreach` blocks.
class Secrets::Tracer {
 public:
  Tracer(const Config& config, const Catalog& catalog, Secrets& secrets)
      : config_(config), catalog_(catalog), secrets_(secrets) {}

  void Run() {
    Trace(*config_.root());
    std::vector<const void*> pending(secrets_.secret_.begin(), secrets_.secret_.end());
    while (!pending.empty()) {
      const auto [first, last] = links_.equal_range(pending.back());
      pending.pop_back();
      for (auto link = first; link != last; ++link) {
        if (secrets_.secret_.insert(link->second).second) pending.push_back(link->second);
      }
    }
  }

 private:
  void Trace(const Module& module) {
    if (!traced_.insert(&module).second) return;
    for (const auto& [document, node] : module.attributes) LinkReads(Assignment(node), module);
    for (const Entity& entity : module.entities) {
      if (entity.body) Trace(*entity.body);
      if (const Module* imported = config_.ModuleOf(entity)) Trace(*imported);
      if (entity.role == Entity::Role::kForeach) {
        for (const NodeRef node : entity.node.children()) {
          if (Assignment::Fits(node)) Trace(Assignment(node), nullptr, entity);
        }
      } else if (entity.role != Entity::Role::kDeclare && entity.name != "import.string") {
        const bool is_instance = entity.role == Entity::Role::kInstance;
        ForEachLikelyAttribute(
            entity.node, is_instance ? nullptr : LikeliestBody(entity.name, nullptr, catalog_), catalog_,
            [&](Assignment attribute, const BodySchema* schema) { Trace(attribute, schema, entity); });
      }
    }
  }

  void Trace(Assignment attribute, const BodySchema* schema, const Entity& entity) {
    const std::string_view name = attribute.name().text();
    if (MayTakeSecret(name, schema)) secrets_.secret_.insert(KeyOf(attribute));
    LinkReads(attribute, *entity.module);
    const bool feeds_itself = (entity.role == Entity::Role::kArgument && name == "default") ||
                              entity.role == Entity::Role::kExport ||
                              (entity.role == Entity::Role::kForeach && name == "collection");
    if (feeds_itself) Link(attribute, &entity);
    if (const Entity* declare = DeclareOf(entity)) {
      Link(attribute, declare->body->Find("argument." + std::string(name)));
    } else if (entity.role == Entity::Role::kInstance) {
      secrets_.unknown_.insert(KeyOf(attribute));
    }
  }

  void LinkReads(Assignment attribute, const Module& module) {
    ForEachReference(attribute.node(), module, [&](const Reference& reference) {
      if (reference.target == nullptr) {
        Link(attribute, module.FindLoop(reference.name.text()));
      } else if (reference.target->role == Entity::Role::kArgument) {
        Link(attribute, reference.target);
      } else if (const Entity* declare = DeclareOf(*reference.target)) {
        if (!reference.exported.empty())
          return Link(attribute, declare->body->Find("export." + std::string(reference.exported)));
        for (const Entity& port : declare->body->entities) {
          if (port.role == Entity::Role::kExport) Link(attribute, &port);
        }
      }
    });
  }

  const Entity* DeclareOf(const Entity& instance) const {
    const Entity* definition = instance.definition;
    if (definition == nullptr || definition->role == Entity::Role::kDeclare) return definition;
    const Module* module = config_.ModuleOf(*definition);
    const Entity* declare = module != nullptr
                                ? module->Find("declare" + instance.name.substr(definition->label.size()))
                                : nullptr;
    return declare != nullptr && declare->body ? declare : nullptr;
  }

  void Link(Assignment attribute, const Entity* port) {
    if (port == nullptr) return;
    links_.emplace(KeyOf(attribute), port);
    links_.emplace(port, KeyOf(attribute));
  }

  const Config& config_;
  const Catalog& catalog_;
  Secrets& secrets_;
  std::unordered_set<const Module*> traced_;
  std::unordered_multimap<const void*, const void*> links_;
};

bool MayTakeSecret(std::string_view attribute, const BodySchema* schema) {
  if (schema == nullptr) return syntax::NamesACredential(attribute);
  if (const AttributeSchema* exact = schema->attributes.Find(attribute)) return exact->takes_secrets();
  const std::optional<std::string_view> nearest = syntax::NearestName(attribute, schema->attributes.Names());
  if ((nearest && schema->attributes.Find(*nearest)->takes_secrets()) || syntax::NamesACredential(attribute))
    return true;
  // It may have been meant for a block below.
  return std::ranges::any_of(schema->blocks, [&](const BlockSchema& block) {
    const AttributeSchema* below = block.body->attributes.Find(attribute);
    return below != nullptr && below->takes_secrets();
  });
}

Secrets::Secrets(const Config& config, const Catalog& catalog) { Tracer(config, catalog, *this).Run(); }

std::vector<syntax::Range> FindSecretStrings(const SourceFile& file, const World& world,
                                             const Catalog& catalog) {
  // Only modules carry a secret from one attribute to another.
  const bool has_modules = std::ranges::any_of(
      std::array{"declare", "import.", "foreach"},
      [&](const char* word) { return file.source.text().find(word) != std::string_view::npos; });
  std::optional<Config> config;
  std::optional<File> alone;
  const File& document =
      has_modules
          ? config.emplace(std::span(&file, 1), eval::alloy::Variables(), world, catalog).documents().front()
          : alone.emplace(file.path, file.source);
  std::optional<Secrets> secrets;
  if (config && config->root() != nullptr) secrets.emplace(*config, catalog);

  std::vector<syntax::Range> ranges;
  ForEachLikelyAttribute(
      document.tree().root(), nullptr, catalog, [&](Assignment attribute, const BodySchema* schema) {
        if (secrets ? secrets->MayHold(attribute) : MayTakeSecret(attribute.name().text(), schema))
          AddStrings(attribute.value(), ranges);
      });
  return ranges;
}

}  // namespace oxbow::model
