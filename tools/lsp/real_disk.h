// The real machine's files and settings.
#pragma once

#include "tools/lsp/open_files.h"

namespace oxbow::lsp {

class RealDisk final : public Disk {
 public:
  // If there are `releases`, they replace those of every file's settings.
  explicit RealDisk(catalog::Releases releases = {}) : releases_(releases) {}

  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override;
  std::optional<syntax::Source> ReadFile(const std::string& path) const override;
  std::string RealPath(const std::string& path) const override;
  std::string IdentityOf(const std::string& path) const override;
  workspace::Settings SettingsFor(const std::string& path) const override;
  std::vector<ListedFile> FilesBelow(const std::vector<std::string>& folders, Hosts hosts) const override;
  bool HasFile(const std::string& path) const override;
  std::vector<std::string> ListFolder(const std::string& folder) const override;
  std::string CurrentFolder() const override;

 private:
  catalog::Releases releases_;
};

}  // namespace oxbow::lsp
