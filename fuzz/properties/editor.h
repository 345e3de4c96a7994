// An editor for tests and fuzzers: it speaks to a server in the same process.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/lsp/server.h"

namespace oxbow::properties {

// Files by their absolute paths. `/.oxbow.toml` holds the settings of all.
class MemoryDisk final : public lsp::Disk {
 public:
  std::optional<std::vector<eval::SourceFile>> ReadModule(const std::string& path) const override;
  std::optional<syntax::Source> ReadFile(const std::string& path) const override;
  std::vector<std::string> ListFolder(const std::string& folder) const override;
  workspace::Settings SettingsFor(const std::string& path) const override;
  // All of them, whatever the folders.
  std::vector<lsp::ListedFile> FilesBelow(const std::vector<std::string>& folders,
                                          lsp::Hosts hosts) const override;

  std::map<std::string, std::string> files;
};

// It counts columns and applies edits with code of its own, and throws `Violation` where the server
// breaks the protocol.
class Editor {
 public:
  Editor() : Editor(disk_) {}
  // The server reads `served`, which must outlive it, in place of `disk()`.
  explicit Editor(const lsp::Disk& served);

  // `abilities` is whether it claims snippets, Markdown, nested symbols and the like. Gives the result.
  lsp::Json Start(lsp::Encoding encoding = lsp::Encoding::kUtf16, bool abilities = true);

  // Each gives the messages that the server sent in return.
  std::vector<lsp::Json> SendBytes(std::string_view bytes);
  std::vector<lsp::Json> Notify(std::string_view method, const lsp::Json& params);
  // The whole response.
  lsp::Json Ask(std::string_view method, const lsp::Json& params);

  void Open(const std::string& path, std::string text, std::string_view language_id = "");
  void Type(const std::string& path, syntax::Range replaced, std::string_view text);
  // Asks `textDocument/METHOD`, with a position, a range and every other parameter that one may need.
  lsp::Json AskAt(std::string_view method, const std::string& path, syntax::Range selection,
                  std::string_view new_name = "renamed");

  // Of an open file, or else of one on the disk.
  const std::string& TextOf(const std::string& path) const;
  // The last that were published.
  lsp::Json DiagnosticsOf(const std::string& path) { return diagnostics_[path]; }
  syntax::Range RangeOf(const std::string& path, const lsp::Json& range) const;
  std::string WithEdits(const std::string& path, const lsp::Json& edits) const;
  // The new texts, by path.
  std::map<std::string, std::string> WithWorkspaceEdit(const lsp::Json& edit) const;

  struct Token {
    syntax::Range range;
    std::uint32_t type;
    std::uint32_t modifiers;
  };
  std::vector<Token> TokensOf(const std::string& path, const lsp::Json& result) const;

  MemoryDisk& disk() { return disk_; }
  const lsp::Server& server() const { return server_; }

 private:
  // Calls `visit(offset, position)` for each place between two characters, until that returns true.
  template <typename Visit>
  void VisitPlaces(std::string_view text, Visit visit) const;
  std::uint32_t OffsetOf(const std::string& path, lsp::Position position) const;
  lsp::Json RangeJson(const std::string& path, syntax::Range range) const;

  MemoryDisk disk_;
  lsp::Server server_;
  lsp::Encoding encoding_ = lsp::Encoding::kUtf16;
  std::vector<lsp::Json> received_;
  std::map<std::string, std::string> open_;
  std::map<std::string, lsp::Json> diagnostics_;
  int count_ = 0;  // For ids and versions.
};

}  // namespace oxbow::properties
