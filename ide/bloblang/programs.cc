#include "ide/bloblang/programs.h"

#include <algorithm>
#include <set>

#include "eval/bloblang/loader.h"
#include "syntax/bloblang/views.h"

namespace oxbow::ide::bloblang {

using syntax::bloblang::Decode;

Programs::Programs(const eval::SourceFile& file, Surroundings surroundings)
    : surroundings_(std::move(surroundings)) {
  Add(file, surroundings_.options.bloblang.place);
}

const MappingFile& Programs::Add(const eval::SourceFile& file, check::bloblang::Place place) const {
  return files_.emplace_back(file, place, surroundings_.options.bloblang.vocabulary.dialect);
}

const MappingFile& Programs::AddOnce(const eval::SourceFile& file) const {
  if (by_identity_.empty()) by_identity_.emplace(surroundings_.identity_of(own().file().path), &own());
  const auto [known, is_new] = by_identity_.try_emplace(surroundings_.identity_of(file.path));
  if (is_new) known->second = &Add(file, {});
  return *known->second;
}

// As the loader does: only a pipeline looks in the working folder.
std::optional<std::string> Programs::FindImported(const MappingFile& importer, syntax::TokenRef path) const {
  if (importer.place().is_mounted || importer.HasVariable(path.range())) return std::nullopt;
  const std::string written = Decode(path);
  std::optional<std::string> found =
      importer.place().in_pipeline ? surroundings_.find_file(written) : std::nullopt;
  return found ? found : surroundings_.find_file(eval::bloblang::PathBeside(importer.file().path, written));
}

const std::vector<Import>& Programs::ImportsOf(const MappingFile& importer) const {
  const auto [known, is_new] = imports_.try_emplace(&importer);
  if (!is_new) return known->second;
  for (const syntax::NodeRef node : importer.tree().root().children()) {
    const auto import = syntax::Cast<syntax::bloblang::Import>(node);
    if (!import || !import->path()) continue;
    const std::optional<std::string> path = FindImported(importer, import->path());
    const std::optional<syntax::Source> text = path ? surroundings_.world.ReadFile(*path) : std::nullopt;
    known->second.push_back({import->path(), text ? &AddOnce({*path, *text}) : nullptr});
  }
  return known->second;
}

Files Programs::ProgramOf(const MappingFile& root) const {
  Files program = {&root};
  std::set<const MappingFile*> seen = {&root};
  for (std::size_t next = 0; next < program.size(); ++next) {
    for (const Import& import : ImportsOf(*program[next])) {
      if (import.file != nullptr && seen.insert(import.file).second) program.push_back(import.file);
    }
  }
  return program;
}

const Files& Programs::Roots() const {
  if (!roots_.empty()) return roots_;
  roots_.push_back(&own());
  for (const auto& [file, place, is_embedded] : surroundings_.read_mappings()) {
    if (!file.read_error.empty()) {
      unsearched_.push_back(file);
    } else if (file.source.data() != own().file().source.data()) {
      roots_.push_back(is_embedded ? &Add(file, place) : &AddOnce(file));
    }
  }
  return roots_;
}

// A file that has the name ties together all the programs that it is in.
Files Programs::Sharing(const std::string& map) const {
  std::multimap<const MappingFile*, const MappingFile*> roots_by_member;
  for (const MappingFile* root : Roots()) {
    for (const MappingFile* member : ProgramOf(*root)) roots_by_member.emplace(member, root);
  }
  Files files = {&own()};
  std::set<const MappingFile*> seen = {&own()};
  std::set<const MappingFile*> taken;
  for (std::size_t next = 0; next < files.size(); ++next) {
    if (OccurrencesOfMap(map, {files[next]}).empty()) continue;
    for (auto [entry, end] = roots_by_member.equal_range(files[next]); entry != end; ++entry) {
      if (!taken.insert(entry->second).second) continue;
      for (const MappingFile* member : ProgramOf(*entry->second)) {
        if (seen.insert(member).second) files.push_back(member);
      }
    }
  }
  return files;
}

std::vector<Occurrence> OccurrencesOfMap(const std::string& map, const Files& files) {
  std::vector<Occurrence> found;
  for (const MappingFile* file : files) {
    for (const Mention& mention : file->mentions()) {
      if (mention.role == Role::kLabel && Decode(mention.token) == map)
        found.push_back({file->file(), mention.range, mention.defines});
    }
  }
  return found;
}

}  // namespace oxbow::ide::bloblang
