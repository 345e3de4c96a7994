#include "edit/migrate.h"

#include "catalog/catalog.h"
#include "eval/alloy/library/library.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::edit {
namespace {

using syntax::Code;
using syntax::Diagnostic;

void ReplaceAlias(Draft& draft, const Reference& reference) {
  const std::string_view name = reference.name.text();
  const eval::alloy::Builtin* builtin = eval::alloy::FindBuiltin(name);
  if (builtin == nullptr || builtin->alias != name || reference.IsHidden(name)) return;
  if (reference.IsHidden(builtin->space())) {
    draft.Warn(Diagnostic(Code::kDeprecated, reference.name.range(),
                          Compose("`{}` cannot become `{}`, as another `{}` is in scope", name, builtin->name,
                                  builtin->space()))
                   .Help("rename that, and migrate again"));
    return;
  }
  draft.Add({reference.name.range(), std::string(builtin->name)});
  draft.CountMatches(1);
}

void WarnIfRemoved(Draft& draft, const Entity& entity) {
  const catalog::RemovedComponent* removed = catalog::Catalog::BuiltIn().FindRemoved(entity.name);
  if (removed == nullptr) return;
  draft.Warn(
      Diagnostic(Code::kRemovedComponent, entity.header_range(),
                 Compose("Alloy no longer has {}", syntax::Cite(entity.name)))
          .Help(removed->replacement.empty()
                    ? "it has no replacement"
                    : Compose("replace it with `{}`, whose arguments may differ", removed->replacement)));
}

}  // namespace

void Migrate(const Drafts& drafts) {
  const References references = drafts.Resolve();
  for (const Reference& reference : references.all()) ReplaceAlias(drafts.Of(reference.name), reference);
  for (const Entity* entity : references.entities()) {
    if (entity->role == Entity::Role::kBuiltIn) WarnIfRemoved(drafts.Of(entity->node), *entity);
  }
}

}  // namespace oxbow::edit
