// The texts that an editor has open, laid over the files on disk.
//
// A file is known by its identity, never by how its path is written: whatever link reaches it, its text is
// the editor's. All paths here are absolute.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "eval/world.h"

namespace oxbow::ide {

// This base class has no files and no links.
class Disk : public eval::World {
 public:
  // Without symbolic links, as far as it exists.
  virtual std::string RealPath(const std::string& path) const { return path; }
  // The same for all paths to one file, also through hard links. Of a folder, its real path.
  virtual std::string IdentityOf(const std::string& path) const { return RealPath(path); }
};

// One open text. An editor may have several for a file, by different paths.
struct Buffer {
  virtual ~Buffer() = default;
  // Under the path `as`.
  virtual eval::SourceFile Read(const std::string& as) const = 0;

  std::string name;  // Unique among those that are open.
  std::string path;  // As the editor reached it, or the name again if it has no file.
  bool is_on_disk = false;

  // `OpenTexts` fills these in.
  std::string identity;
  // Where it is a member of a folder, which is given by its real path. A link is one beside its target too.
  std::vector<std::string> entries;
};

class OpenTexts final : public eval::World {
 public:
  explicit OpenTexts(const Disk& disk) : disk_(disk) {}

  // It must stay where it is until it is removed.
  void Add(Buffer& buffer);
  void Remove(const Buffer& buffer);

  std::string IdentityOf(const std::string& path) const { return disk_.IdentityOf(path); }
  std::string RealPath(const std::string& path) const { return disk_.RealPath(path); }
  // Others read the last one.
  std::span<const Buffer* const> BuffersOf(const std::string& path) const;
  void NoteEdit(const Buffer& buffer);

  // The other `.alloy` files in the folders of its entries, each once.
  std::vector<eval::SourceFile> NeighboursOf(const Buffer& buffer) const;

  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override;
  std::optional<syntax::Source> ReadFile(const std::string& path) const override;

 private:
  const Disk& disk_;
  std::map<std::string, std::vector<const Buffer*>> by_identity_;
  std::multimap<std::string, const Buffer*> by_entry_;
};

}  // namespace oxbow::ide
