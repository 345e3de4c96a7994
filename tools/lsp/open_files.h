// The files that the editor has open, by their URIs, and the folders that it works in.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "ide/dependencies.h"
#include "tools/lsp/json.h"
#include "tools/lsp/text.h"
#include "workspace/document.h"
#include "workspace/settings.h"

namespace oxbow::lsp {

// Which of the YAML, Markdown and Terraform files that are not open a search takes.
enum class Hosts : bool { kAsSettingsSay, kAll };

// A file that a command would take from a folder.
struct ListedFile {
  std::string path;
  std::optional<syntax::Language> language;  // None for a host.
  std::optional<syntax::Dialect> dialect;    // The setting.
};

struct WorkspaceFile {
  std::string path;
  workspace::Document document;
};

// All that the server knows of the machine. This base class has no files.
class Disk : public ide::Disk {
 public:
  // Those that hold for the file at an absolute path. Throws `SettingsError`.
  virtual workspace::Settings SettingsFor(const std::string& /*path*/) const { return {}; }
  virtual std::vector<ListedFile> FilesBelow(const std::vector<std::string>& /*folders*/,
                                             Hosts /*hosts*/) const {
    return {};
  }
  // Whether a regular file is there, which may be too large to read.
  virtual bool HasFile(const std::string& path) const { return ReadFile(path).has_value(); }
  // The paths of its entries, with a slash after each folder. `folder` is absolute, and ends in a slash.
  virtual std::vector<std::string> ListFolder(const std::string& /*folder*/) const { return {}; }
  // Absolute.
  virtual std::string CurrentFolder() const { return "/"; }
};

struct OpenFile final : ide::Buffer {
  OpenFile(std::string_view opened_as, Text content);
  eval::SourceFile Read(const std::string& as) const override;

  std::string uri;  // As the editor wrote it.
  std::string language_id;
  Json version;
  Text text;
  // A change could not be applied. Nothing is answered until the whole text comes again, for edits that
  // were made for another text would damage the editor's.
  bool is_out_of_step = false;
};

class OpenFiles {
 public:
  explicit OpenFiles(const Disk& disk) : disk_(disk) {}

  OpenFile& Open(std::string_view uri, Text text);
  void NoteEdit(const OpenFile& file);
  void Close(const OpenFile& file);
  // Follows links anew, as they may have changed.
  void Identify();
  // Anything on the disk may have changed.
  void NoteDiskChange();
  void NoteSave(const OpenFile& file);

  // Those whose diagnostics may be out of date. The edited ones come first, as someone is waiting for them.
  std::vector<const OpenFile*> TakeUnchecked();

  // Null if it is not open.
  OpenFile* Find(std::string_view uri);
  // By whatever URI. Others read the last.
  std::vector<const OpenFile*> FindPath(const std::string& path) const;

  // What is not a folder of this machine is passed over.
  void AddFolder(std::string_view uri);
  void RemoveFolder(std::string_view uri);
  // The innermost of the editor's folders that holds the file; else the server's own.
  std::string WorkingFolderOf(const OpenFile& file) const;

  // Those in the editor's folders, and those that are open, as the editor has them.
  std::vector<eval::SourceFile> ReadAlloyFiles() const;
  // Likewise of all kinds. With `words`, only those that have one of them.
  std::vector<WorkspaceFile> ReadWorkspace(Hosts hosts,
                                           std::initializer_list<std::string_view> words = {}) const;

  const Disk& disk() const { return disk_; }
  const ide::OpenTexts& texts() const { return texts_; }
  // With all changes so far.
  std::shared_ptr<const ide::Dependencies::View> ViewOf(const OpenFile& file);

 private:
  const Disk& disk_;
  std::map<std::string, OpenFile> by_name_;
  ide::OpenTexts texts_{disk_};
  ide::Dependencies dependencies_{texts_};
  std::vector<std::string> folders_;
  std::set<std::string> edited_;  // Names, as are the next.
  std::set<std::string> outdated_;
  std::size_t saves_ = 0;  // Since all were checked.
};

}  // namespace oxbow::lsp
