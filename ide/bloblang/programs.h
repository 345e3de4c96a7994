// A mapping, the files that it imports, and those that import it.
//
// A *program* is a mapping with all that it imports at any depth. Its maps share one namespace, so an
// imported file may apply a map of its importer.
#pragma once

#include <deque>
#include <map>
#include <string>
#include <vector>

#include "ide/bloblang/mapping_file.h"

namespace oxbow::ide::bloblang {

using Files = std::vector<const MappingFile*>;

struct Import {
  syntax::TokenRef path;
  const MappingFile* file;  // Null if it cannot be read.
};

// It reads each file once, when that is first needed.
class Programs {
 public:
  Programs(const eval::SourceFile& file, Surroundings surroundings);

  const Surroundings& surroundings() const { return surroundings_; }
  const MappingFile& own() const { return files_.front(); }

  // The absolute path of the file that an `import` or a `from` names, if there is one.
  std::optional<std::string> FindImported(const MappingFile& importer, syntax::TokenRef path) const;
  const std::vector<Import>& ImportsOf(const MappingFile& importer) const;
  // `root` comes first.
  Files ProgramOf(const MappingFile& root) const;
  // The files, each once, of all the workspace's programs in which `map` is the one that it is here.
  Files Sharing(const std::string& map) const;
  // The hosts whose mappings `Sharing` could not all find.
  const std::vector<eval::SourceFile>& unsearched() const { return unsearched_; }

 private:
  const MappingFile& Add(const eval::SourceFile& file, check::bloblang::Place place) const;
  const MappingFile& AddOnce(const eval::SourceFile& file) const;
  const Files& Roots() const;

  Surroundings surroundings_;
  mutable std::deque<MappingFile> files_;
  mutable std::map<std::string, const MappingFile*> by_identity_;
  mutable std::map<const MappingFile*, std::vector<Import>> imports_;
  mutable Files roots_;
  mutable std::vector<eval::SourceFile> unsearched_;
};

// Its definitions and uses in these files, in their order.
std::vector<Occurrence> OccurrencesOfMap(const std::string& map, const Files& files);

}  // namespace oxbow::ide::bloblang
