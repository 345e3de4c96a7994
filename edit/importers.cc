#include "edit/importers.h"

#include <algorithm>
#include <ranges>

#include "edit/selection.h"
#include "eval/alloy/variables.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::edit {
namespace {

using syntax::NodeRef;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

std::string LabelIfNamed(NodeRef node, std::string_view name) {
  if (!Block::Fits(node) || !Block(node).header().label || model::NameOf(Block(node)) != name) return {};
  return std::string(syntax::Unquoted(Block(node).header().label.text()));
}

// The first of those of a `declare` so labelled, or the end.
Ports::const_iterator FirstPortOf(const Ports& ports, const std::string& declare) {
  const auto first = ports.lower_bound({declare, ""});
  return first != ports.end() && first->first.first == declare ? first : ports.end();
}

bool HoldsCandidate(NodeRef parent, const Ports& ports) {
  return std::ranges::any_of(parent.children(), [&](NodeRef child) {
    if (!Block::Fits(child)) return false;
    const Block::Header header = Block(child).header();
    if (header.first_part == header.last_part) return HoldsCandidate(child, ports);
    return FirstPortOf(ports, std::string(header.last_part.text())) != ports.end();
  });
}

class PortFinder {
 public:
  PortFinder(const Drafts& drafts, const Context& context) : drafts_(drafts), context_(context) {}

  void AddInstance(const Entity& instance) {
    const std::optional<Reach> reach = ReachOf(instance);
    if (!reach) return;
    reaches_.emplace(&instance, *reach);
    const Block::Header header = instance.block().header();
    Add(*reach, Entity::Role::kDeclare, header.last_part.text(), {instance.node, header.last_part});
    for (const NodeRef statement : instance.block().statements()) {
      if (const auto argument = syntax::Cast<Assignment>(statement))
        Add(*reach, Entity::Role::kArgument, argument->name().text(), {statement, argument->name()});
    }
  }

  // After all instances.
  void AddReference(const Reference& reference) {
    const auto found = reaches_.find(reference.target);
    if (found == reaches_.end()) return;
    const syntax::TokenRef declare =
        syntax::alloy::Member(syntax::Chain(reference.chain).suffixes().front()).name();
    if (found->second.is_certain)
      Add(found->second, Entity::Role::kDeclare, declare.text(), {reference.name, declare});
    if (const std::optional<ExportMention> exported = FindExportMention(reference))
      Add(found->second, Entity::Role::kExport, exported->label, exported->mention);
  }

  std::vector<PortUse> Take() { return std::move(uses_); }

 private:
  // The ports that an instance may be of.
  struct Reach {
    Ports::const_iterator first;
    Ports::const_iterator last;
    bool is_certain;
  };

  std::optional<Reach> ReachOf(const Entity& instance) {
    const std::size_t dot = instance.name.find('.');
    const Ports& ports = *context_.ports;
    const std::string declare = dot != std::string::npos ? instance.name.substr(dot + 1) : "";
    const auto any = FirstPortOf(ports, declare);
    if (any == ports.end()) return std::nullopt;
    const Entity* import = instance.definition;
    if (import != nullptr ? import->role != Entity::Role::kImport
                          : instance.role != Entity::Role::kBuiltIn ||
                                drafts_.Of(instance.node).catalog().Find(instance.name) != nullptr)
      return std::nullopt;
    const model::Module* module = import != nullptr ? ModuleOf(*import) : nullptr;
    if (module == nullptr) return Reach{any, ports.upper_bound(any->first), false};
    const Entity* declared = module->Find("declare." + declare);
    if (declared == nullptr) return std::nullopt;
    const auto [first, last] = ports.equal_range({declare, context_.identity_of(declared->document->path())});
    return Reach{first, last, true};
  }

  const model::Module* ModuleOf(const Entity& import) {
    if (!config_) {
      config_ = Evaluate(drafts_, context_);
      NoteImports(*config_->root());
    }
    return modules_[import.node.text().data()];
  }

  void NoteImports(const model::Module& module) {
    for (const Entity& entity : module.entities) {
      if (entity.role == Entity::Role::kImport)
        modules_.emplace(entity.node.text().data(), config_->ModuleOf(entity));
      if (entity.body) NoteImports(*entity.body);
    }
  }

  void Add(const Reach& reach, Entity::Role role, std::string_view label, const Mention& mention) {
    const auto found = std::find_if(reach.first, reach.last, [&](const Ports::value_type& entry) {
      return entry.second.role == role && entry.second.label == label;
    });
    if (found != reach.last) uses_.push_back({&found->second, mention, reach.is_certain});
  }

  const Drafts& drafts_;
  const Context& context_;
  std::unique_ptr<model::Config> config_;
  std::map<const char*, const model::Module*> modules_;  // By where the import starts.
  std::map<const Entity*, Reach> reaches_;
  std::vector<PortUse> uses_;
};

}  // namespace

std::unique_ptr<model::Config> Evaluate(const Drafts& drafts, const Context& context) {
  static const eval::World kNoFiles;
  static const eval::alloy::Variables kNoVariables;
  std::vector<eval::SourceFile> files;
  for (Draft* draft : drafts) files.push_back({draft->document().path(), draft->source()});
  return std::make_unique<model::Config>(files, kNoVariables,
                                         context.world != nullptr ? *context.world : kNoFiles,
                                         (*drafts.begin())->catalog());
}

std::vector<Port> SelectPorts(Draft& draft, const Address& address) {
  std::vector<Port> ports;
  for (const Match& match : Select(draft.tree(), address.steps)) {
    if (match.ancestors.empty() || match.ancestors.size() > 2) continue;
    const bool is_at_top = match.ancestors.size() == 1;
    const std::string declare = LabelIfNamed(is_at_top ? match.node : match.parent(), "declare");
    const auto add = [&](Entity::Role role, const std::string& label) {
      if (!declare.empty() && !label.empty())
        ports.push_back({draft.document().path(), declare, role, label});
    };
    if (is_at_top) add(Entity::Role::kDeclare, declare);
    add(Entity::Role::kArgument, LabelIfNamed(match.node, "argument"));
    add(Entity::Role::kExport, LabelIfNamed(match.node, "export"));
  }
  return ports;
}

bool MayUsePorts(const Drafts& drafts, const Context& context) {
  return context.ports != nullptr && !context.ports->empty() &&
         std::ranges::any_of(drafts, [&](const Draft* draft) {
           return HoldsCandidate(draft->tree().root(), *context.ports);
         });
}

std::string PortUse::Describe() const {
  const char* kind = port->role == Entity::Role::kDeclare    ? ""
                     : port->role == Entity::Role::kArgument ? "the argument "
                                                             : "the export ";
  return Compose("{}{} of {}", kind, syntax::Cite(port->label), syntax::PrintablePath(port->path));
}

syntax::Diagnostic PortUse::Doubt() const {
  return syntax::Diagnostic(
             syntax::Code::kReference, mention.token.range(),
             Compose("this may be {}, but its import cannot be followed, so it is left as it is", Describe()))
      .Help("if it is, change it too; if the import is in a file beside this one, pass `--merge`");
}

std::vector<PortUse> FindPortUses(const Drafts& drafts, const References& references,
                                  const Context& context) {
  if (!MayUsePorts(drafts, context)) return {};
  PortFinder finder(drafts, context);
  for (const Entity* entity : references.entities()) finder.AddInstance(*entity);
  for (const Reference& reference : references.all()) finder.AddReference(reference);
  return finder.Take();
}

}  // namespace oxbow::edit
