#include "ide/alloy/importers.h"

#include <set>

namespace oxbow::ide::alloy {
namespace {

// Null if no importer can name the subject.
const Entity* ImportableDeclare(const Mention& subject) {
  const Entity& entity = *subject.entity;
  const bool is_port = entity.role == Entity::Role::kArgument || entity.role == Entity::Role::kExport;
  const Entity* declare = is_port ? entity.module->owner : &entity;
  return declare != nullptr && declare->role == Entity::Role::kDeclare && declare->module->owner == nullptr
             ? declare
             : nullptr;
}

Surroundings SurroundingsOf(const eval::SourceFile& file, Surroundings surroundings) {
  surroundings.read_neighbours = [&file, &world = surroundings.world] {
    std::vector<eval::SourceFile> files =
        world.ReadModule(model::FolderOf(file.path)).value_or(std::vector<eval::SourceFile>());
    std::erase_if(files, [&](const eval::SourceFile& other) { return other.path == file.path; });
    return files;
  };
  return surroundings;
}

}  // namespace

std::vector<Occurrence> OccurrencesInImporters(const Project& project, const Mention& subject,
                                               std::span<const Occurrence> known) {
  const Surroundings& surroundings = project.surroundings();
  const Entity* declare = ImportableDeclare(subject);
  if (declare == nullptr || !surroundings.read_workspace) return {};
  std::set<std::string> searched;
  for (const Occurrence& occurrence : known) searched.insert(surroundings.identity_of(occurrence.file.path));
  std::vector<Occurrence> found;
  for (const eval::SourceFile& file : surroundings.read_workspace()) {
    const auto holds = [&](std::string_view word) {
      return file.source.text().find(word) != std::string_view::npos;
    };
    if (!holds('.' + declare->label) || !searched.insert(surroundings.identity_of(file.path)).second)
      continue;
    const Project importer(file, SurroundingsOf(file, surroundings));
    for (const Mention& mention : MentionsOf(importer, importer.own(), Reach::kFolder)) {
      if (mention.spells_entity && importer.IsSameBlock(*mention.entity, *subject.entity))
        found.push_back({file, mention.range});
    }
  }
  return found;
}

}  // namespace oxbow::ide::alloy
