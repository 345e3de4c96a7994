// The texts that the editor has open, laid over the files on disk.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "eval/host.h"
#include "tools/lsp/json.h"
#include "tools/lsp/text.h"
#include "workspace/settings.h"

namespace oxbow::lsp {

// All that the server knows of the machine. This base class has no files.
class Disk : public eval::Host {
 public:
  // Those that hold for the file at an absolute path. Throws `SettingsError`.
  virtual workspace::Settings SettingsFor(const std::string& /*path*/) const { return {}; }
  // Absolute.
  virtual std::string CurrentFolder() const { return "/"; }
};

struct OpenFile {
  std::string uri;
  std::string path;  // Normal, or the URI again if that names no file.
  bool is_on_disk;
  std::string language_id;
  Json version;
  Text text;

  bool needs_check = true;
  bool reads_others = false;  // Its last check looked at other files.
  // A change could not be applied. Nothing is answered until the whole text comes again, for edits that
  // were made for another text would damage the editor's.
  bool is_out_of_step = false;
};

// As a host, it knows no variable and no fact of the machine: nothing of them can reach a hover.
class OpenFiles final : public eval::Host {
 public:
  explicit OpenFiles(const Disk& disk) : disk_(disk) {}

  OpenFile& Open(OpenFile file);
  void Close(const OpenFile& file);
  // Null if it is not open.
  OpenFile* Find(std::string_view uri);
  // `path` need not be normal.
  const OpenFile* FindPath(std::string_view path) const;
  std::string UriOf(std::string_view path) const;

  auto begin() { return by_uri_.begin(); }
  auto end() { return by_uri_.end(); }

  const Disk& disk() const { return disk_; }
  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override;
  std::optional<syntax::Source> ReadFile(const std::string& path) const override;
  // How often those two have been called.
  std::size_t reads() const { return reads_; }

 private:
  const Disk& disk_;
  std::map<std::string, OpenFile, std::less<>> by_uri_;
  mutable std::size_t reads_ = 0;
};

}  // namespace oxbow::lsp
