#include "ide/alloy/navigation.h"

#include <algorithm>

#include "ide/cursor.h"

namespace oxbow::ide::alloy {

std::optional<Mention> SubjectAt(const Project& project, std::uint32_t offset, Reach reach) {
  const std::vector<Mention> mentions = MentionsOf(project, project.own(), reach, offset);
  const Mention* mention = ItemAt(mentions, offset);
  return mention != nullptr && mention->entity != nullptr ? std::optional(*mention) : std::nullopt;
}

std::optional<Occurrence> DefinitionOf(const Project& project, const Mention& subject) {
  std::optional<eval::SourceFile> file = project.FileOf(*subject.entity);
  return file ? std::optional(Occurrence{std::move(*file), DefinitionRange(subject), true}) : std::nullopt;
}

std::vector<Occurrence> OccurrencesOf(const Project& project, const Mention& subject, Reach reach) {
  std::vector<Occurrence> found;
  const auto search = [&](const Unit& unit) {
    for (const Mention& mention : MentionsOf(project, unit, reach)) {
      if (mention.spells_entity && project.IsSameBlock(*mention.entity, *subject.entity) &&
          (mention.role == Role::kVariable) == (subject.role == Role::kVariable)) {
        found.push_back({unit.file(), mention.range, mention.defines});
      }
    }
  };
  if (reach == Reach::kFile) {
    search(project.own());
    return found;
  }
  std::ranges::for_each(project.folder(), search);
  if (std::ranges::none_of(found, &Occurrence::defines)) {
    if (std::optional<Occurrence> imported = DefinitionOf(project, subject))
      found.push_back(std::move(*imported));
  }
  return found;
}

}  // namespace oxbow::ide::alloy
