#include "edit/operation.h"

#include <algorithm>
#include <cassert>

#include "edit/migrate.h"
#include "edit/remove.h"
#include "edit/rename.h"
#include "edit/set.h"

namespace oxbow::edit {
namespace {

struct Application {
  void operator()(const SetValue& set) const {
    for (Draft* draft : drafts) Set(*draft, address.value(), set.value);
  }
  void operator()(const AddText& add) const {
    for (Draft* draft : drafts) add.addition.Apply(*draft, address.value(), add.side, add.if_absent);
  }
  void operator()(const RemoveMatches& remove) const {
    Remove(drafts, address.value(), remove.force, outside);
  }
  void operator()(const RenameTo& rename) const { Rename(drafts, address.value(), rename.label, outside); }
  void operator()(const Migration& migration) const { Migrate(drafts, migration.from); }

  const std::optional<Address>& address;
  const Drafts& drafts;
  const FindOutsideUse& outside;
};

}  // namespace

void Apply(const Operation& operation, const Drafts& drafts, const FindOutsideUse& outside) {
  assert(std::ranges::none_of(drafts, &Draft::failed));
  std::visit(Application{operation.address, drafts, outside}, operation.action);
}

}  // namespace oxbow::edit
