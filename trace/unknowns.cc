#include "trace/unknowns.h"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "model/reference.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::trace {
namespace {

using model::Component;
using model::Instance;
using model::Statement;
using Role = model::Entity::Role;

bool IsUnsettled(const Statement& attribute) { return !attribute.value || attribute.value->holds_unknown(); }

class UnknownSources {
 public:
  UnknownSources(const Statement& attribute, const Instance& instance, const PinnedWorld& world)
      : world_(world) {
    Add(&attribute, instance);
    while (!pending_.empty()) {
      const auto [next, home] = pending_.back();
      pending_.pop_back();
      model::ForEachReference(
          next->node, home->module,
          [&, within = home](const model::Reference& reference) { Follow(reference, *within); });
    }
  }

  std::set<std::string> variables;
  std::set<std::string> others;  // Each is a phrase.

 private:
  void Add(const Statement* attribute, const Instance& instance) {
    if (attribute != nullptr && IsUnsettled(*attribute) && seen_.insert(attribute).second)
      pending_.emplace_back(attribute, &instance);
  }

  void Follow(const model::Reference& reference, const Instance& instance) {
    if (reference.target == nullptr) return FollowName(reference, instance);
    const Component& component = instance.Of(*reference.target);
    if (reference.target->role == Role::kArgument) {
      const Component* user = component.instance->user;
      const Statement* given = user != nullptr ? user->block.Find(reference.target->label) : nullptr;
      if (given != nullptr) return Add(given, *user->instance);
      return Add(component.block.Find("default"), *component.instance);
    }
    if (reference.target->role != Role::kInstance) {
      others.insert(syntax::Cite(Compose("{}.{}", component.Path(), reference.exported)) +
                    ", which only a running collector knows");
    } else if (component.bodies.empty()) {
      others.insert(syntax::Cite(component.Path()) + ", whose module is not available");
    } else if (const Instance& body = *component.bodies.back();
               const model::Entity* exported = body.module.Find(Compose("export.{}", reference.exported))) {
      Add(body.Of(*exported).block.Find("value"), body);
    }
  }

  // A function of the library, a constant, or the element of a `foreach`.
  void FollowName(const model::Reference& reference, const Instance& instance) {
    for (const Instance* around = &instance; around != nullptr; around = around->outer) {
      if (around->module.variable == reference.name.text() && around->holder != nullptr)
        return Add(around->holder->block.Find("collection"), *around->holder->instance);
    }
    const std::string_view text = (reference.chain ? reference.chain : reference.name).text();
    if (!text.starts_with("sys.env") && !text.starts_with("env") && !text.starts_with("constants")) return;
    std::set<std::string> named;
    std::ranges::copy_if(world_.missing(), std::inserter(named, named.end()), [&](const std::string& name) {
      return text == name || text.find('"' + name + '"') != std::string_view::npos;
    });
    const bool is_computed = text.find("(\"") == std::string_view::npos && !text.starts_with("constants");
    for (const std::string& name : is_computed ? world_.missing() : named) variables.insert(name);
  }

  const PinnedWorld& world_;
  std::set<const Statement*> seen_;
  std::vector<std::pair<const Statement*, const Instance*>> pending_;
};

bool ShowsExportOf(const eval::Value& value, const Component& component) {
  if (value.Is(eval::Kind::kArray))
    return std::ranges::any_of(value.items(),
                               [&](const eval::Value& item) { return ShowsExportOf(item, component); });
  return value.Is(eval::Kind::kUnknown) &&
         std::ranges::any_of(value.origins(),
                             [&](const eval::Origin& origin) { return origin.owner == &component; });
}

}  // namespace

std::string WhyUnknown(const Statement& attribute, const Instance& instance, const PinnedWorld& world) {
  const std::string name = syntax::Cite(attribute.name);
  if (!attribute.value)
    return name + " could not be evaluated; if it refers to other files, name their folder as the config";
  const UnknownSources sources(attribute, instance, world);
  if (!sources.variables.empty()) {
    const std::vector<std::string_view> names(sources.variables.begin(), sources.variables.end());
    return Compose("{} depends on {}; give `--env {}=TEXT`, or `env` in a test", name,
                   syntax::CiteAll(names, "and", 5), syntax::Printable(names.front()));
  }
  if (!sources.others.empty()) return Compose("{} depends on {}", name, *sources.others.begin());
  return name + " has a value that only a running collector knows";
}

std::string WhereTargetsAreLost(const Component& component, const Instance& top) {
  std::string place;
  model::ForEachRunning(top, [&](const Component& reader) {
    model::ForEachAttribute(reader.block, [&](const Statement& attribute) {
      const bool is_shown = attribute.value && ShowsExportOf(*attribute.value, component);
      bool is_read = false;
      model::ForEachReference(
          attribute.node, reader.instance->module, [&](const model::Reference& reference) {
            is_read = is_read ||
                      (reference.target != nullptr && &reader.instance->Of(*reference.target) == &component);
          });
      const bool is_lost = is_shown ? reader.is_cut_short || reader.entity->role == Role::kForeach : is_read;
      if (is_lost && place.empty())
        place = Compose("{} of {}", syntax::Cite(attribute.name), syntax::Cite(reader.Path()));
    });
  });
  return Compose("its targets go into {}, where oxbow cannot follow them",
                 place.empty() ? "a computation, or a module that is not available" : place);
}

}  // namespace oxbow::trace
