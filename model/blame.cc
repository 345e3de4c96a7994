#include "model/blame.h"

#include <algorithm>

#include "syntax/compose.h"

namespace oxbow::model {
namespace {

// What `user` gives for the one argument that `entity` reads within `range`, or none.
syntax::NodeRef GivenArgument(const Entity& entity, syntax::Range range, const Entity& user) {
  const Entity* argument = nullptr;
  for (const Use& use : entity.uses) {
    if (use.target->role != Entity::Role::kArgument || use.range.start < range.start ||
        use.range.end > range.end)
      continue;
    if (argument != nullptr && argument != use.target) return {};
    argument = use.target;
  }
  const bool is_given = argument != nullptr && user.role == Entity::Role::kInstance;
  return is_given ? FindAttribute(user.block(), argument->label) : syntax::NodeRef();
}

std::uint32_t LineOf(const File& document, std::uint32_t offset) {
  return std::ranges::lower_bound(document.tree().tokens(), offset, {},
                                  [](const syntax::Token& token) { return token.range.end; })
      ->line;
}

}  // namespace

void ReportIn(const Instance& instance, const Entity* entity, File& document, syntax::Diagnostic diagnostic) {
  File* place = &document;
  for (const Instance* use = &instance; !use->is_general();
       entity = use->user->entity, use = use->user->instance) {
    if (!place->IsNews(diagnostic)) return;
    diagnostic.fix.clear();  // It would suit this use alone.
    diagnostic.guess.clear();
    const Entity& blamed = *use->user->entity;
    const syntax::NodeRef given =
        entity != nullptr ? GivenArgument(*entity, diagnostic.range, blamed) : syntax::NodeRef();
    if (blamed.document != place) {
      diagnostic.message +=
          Compose(" (on line {} of {})", LineOf(*place, diagnostic.range.start), place->path());
      diagnostic.note.reset();
      diagnostic.range = given ? given.range() : blamed.header_range();
      place = blamed.document;
    } else if (given) {
      if (!diagnostic.note) diagnostic.note = syntax::Note{diagnostic.range, "it is used here"};
      diagnostic.range = given.range();
    } else if (!diagnostic.note) {
      diagnostic.note = syntax::Note{blamed.header_range(), "with the values given here"};
    }
  }
  place->Report(std::move(diagnostic));
}

}  // namespace oxbow::model
