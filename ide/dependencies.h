// What the check of each open text has learned from other files, so that an edit repeats only the checks
// that it can change. The names in each folder are kept from one check to the next.
#pragma once

#include <map>
#include <set>
#include <string>
#include <tuple>

#include "check/alloy/neighbours.h"
#include "ide/open_texts.h"

namespace oxbow::ide {

// Not every editor reports what other programs write. So files are looked at again after each change, or more
// than this many after every few changes, which keeps the cost of a change the same.
inline constexpr std::size_t kRereadsPerChange = 32;

class Dependencies {
 public:
  class View;

  explicit Dependencies(const OpenTexts& texts) : texts_(texts) {}

  // It was opened, edited or closed.
  void NoteChange(const Buffer& buffer);
  // Takes in the changes. Gives the names of the buffers whose last check may be out of date for them.
  std::set<std::string> Update();
  // For when all will be checked again.
  void Forget();

 private:
  enum class Fact : std::uint8_t { kText, kDefinition, kUse, kReadability };
  // What it is about: an identity, or a folder and an id.
  using Topic = std::tuple<Fact, std::string, std::string>;

  struct Folder {
    check::alloy::Neighbours names{std::vector<eval::SourceFile>()};
    std::map<std::string, eval::SourceFile> files;
    std::size_t changes = 0;  // Since it was last read whole.
  };

  const check::alloy::Neighbours& NamesIn(const std::string& folder);
  void Reread(const std::string& path, Folder& folder);
  void Replace(const std::string& path, Folder& folder, const std::string& entry,
               const eval::SourceFile* file);
  void Outdate(const Topic& topic);

  const OpenTexts& texts_;
  std::map<std::string, Folder> folders_;  // By their real paths.
  // By identity, the entries at which each file has been seen.
  std::map<std::string, std::set<std::string>> entries_;
  std::map<Topic, std::set<std::string>> readers_;
  std::set<std::string> changed_;  // Identities.
  std::set<std::string> outdated_;
};

// The other files, as one buffer sees them. It notes what it is asked.
//
// As a host, it knows no variable and no fact of the machine: nothing of them can reach a hover.
class Dependencies::View final : public eval::World, public check::alloy::Neighbours {
 public:
  // A relative path starts at `working_folder`, as Alloy's do.
  View(Dependencies& all, const Buffer& buffer, std::string working_folder);

  // The paths that it gives are absolute.
  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override;
  std::optional<syntax::Source> ReadFile(const std::string& path) const override;

  bool Define(const Asker& asker, std::string_view id) const override;
  bool Use(const Asker& asker, std::string_view id) const override;
  const eval::SourceFile* Unreadable(const Asker& asker) const override;

  std::string Absolute(const std::string& path) const;

 private:
  void Note(Fact fact, std::string subject, std::string_view id = {}) const;
  // The names beside one of the buffer's entries, for a question about `id`.
  const Neighbours& Consult(const std::string& entry, const Asker& asker, Fact fact,
                            std::string_view id) const;

  Dependencies& all_;
  const Buffer& buffer_;
  std::string working_folder_;
  mutable std::set<std::string_view> consulted_;
};

}  // namespace oxbow::ide
