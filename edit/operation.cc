#include "edit/operation.h"

#include <algorithm>
#include <cassert>

#include "edit/migrate.h"
#include "edit/remove.h"
#include "edit/rename.h"
#include "edit/selection.h"
#include "edit/set.h"

namespace oxbow::edit {
namespace {

struct Application {
  void operator()(const SetValue& set) const {
    for (Draft* draft : drafts) Set(*draft, address.value(), set.value, WithParents{set.parents});
  }
  void operator()(const AddText& add) const {
    for (Draft* draft : drafts) add.addition.Apply(*draft, address.value(), add.side, add.if_absent);
  }
  void operator()(const RemoveMatches& remove) const { Remove(drafts, address.value(), remove, context); }
  void operator()(const RenameTo& rename) const { Rename(drafts, address.value(), rename.label, context); }
  void operator()(const NewComponent& component) const {
    InsertUpstream(drafts, address.value(), component, context);
  }
  void operator()(const Migration& migration) const { Migrate(drafts, migration.from); }

  const std::optional<Address>& address;
  const Drafts& drafts;
  const Context& context;
};

}  // namespace

std::vector<Operation> MergedIf(bool merges, std::vector<Operation> operations) {
  for (Operation& operation : operations) operation.merges = operation.merges || merges;
  return operations;
}

bool MayChangePorts(const Operation& operation) {
  if (!std::holds_alternative<RenameTo>(operation.action) &&
      !std::holds_alternative<RemoveMatches>(operation.action))
    return false;
  const std::vector<Step>& steps = operation.address.value().steps;
  return !steps.empty() && (steps.front().kind != Step::Kind::kName || steps.front().name == "declare");
}

void Apply(const Operation& operation, const Drafts& drafts, const Context& context) {
  assert(std::ranges::none_of(drafts, &Draft::failed));
  std::visit(Application{operation.address, drafts, context}, operation.action);
  // `Set` counts its own, as it also creates.
  if (!operation.address || !operation.address->stays_out_of_modules() ||
      std::holds_alternative<SetValue>(operation.action))
    return;
  for (Draft* draft : drafts) {
    const std::vector<Match> inside =
        Explore(draft->tree(), operation.address->steps, Start::kModules).matches;
    if (!inside.empty())
      draft->passed_over().in_modules += CountOthers(inside, Select(draft->tree(), operation.address->steps));
  }
}

}  // namespace oxbow::edit
