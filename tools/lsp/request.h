// One request about an open file, and the conversions between the editor's terms and offsets.
//
// Nothing is kept from one request to the next but the texts and, for checks, the names in their folders.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <span>

#include "ide/analysis.h"
#include "tools/lsp/capabilities.h"
#include "tools/lsp/locations.h"
#include "tools/lsp/open_files.h"
#include "workspace/checking.h"
#include "workspace/document.h"
#include "workspace/folders.h"

namespace oxbow::lsp {

// These two throw `ResponseError`.
std::uint32_t ReadOffset(const Text& text, const Json& position);
syntax::Range ReadRange(const Text& text, const Json& range);

// The config that holds the request's position.
struct Focus {
  const workspace::Region& region;
  std::uint32_t offset;  // In the region.
  std::unique_ptr<ide::Analysis> analysis;
};

// Where a region stands.
struct Home {
  const std::string& path;
  const workspace::Document& document;
  const workspace::Region& region;
};

struct FileEdits {
  eval::SourceFile file;  // Whole, if it is a host.
  std::vector<syntax::TextEdit> edits;
};

class Request {
 public:
  Request(Json params, const OpenFile& file, OpenFiles& files, const Client& client);

  const Json& params() const { return params_; }
  const OpenFile& file() const { return file_; }
  const Client& client() const { return client_; }
  const workspace::Document& document() const { return document_; }
  // The defaults, if there is an error.
  const workspace::Settings& settings() const { return settings_; }
  const std::optional<workspace::SettingsError>& settings_error() const { return settings_error_; }
  // Throws `ResponseError` unless the settings could be read: no edit is made on a guess.
  void RequireSettings() const;

  check::Options CheckOptions() const;
  workspace::DocumentChecker Checker() const { return {*view_, view_}; }
  std::unique_ptr<ide::Analysis> Analyse(const workspace::Region& region) const;
  // Of the region whose very source that is: one of this file, or of a host that an analysis has read.
  std::optional<Home> HomeOf(const syntax::Source& text) const;
  // Nothing in a host's own text.
  std::optional<Focus> FindFocus() const;

  // Offsets are those of the whole file.
  Json RangeJson(syntax::Range range) const;
  Json EditsJson(std::span<const syntax::TextEdit> edits) const;
  // Here they are those of `file`, which may be a region.
  Json LocationJson(const eval::SourceFile& file, syntax::Range range, const Focus* focus = nullptr) const;

  Json EditOfThisFile(std::span<const syntax::TextEdit> edits) const;
  // For each URI by which one of the files is open. Throws `ResponseError` if two of those differ in text.
  Json WorkspaceEdit(std::span<const FileEdits> changes) const;

 private:
  std::vector<eval::SourceFile> NeighboursOf(const workspace::Region& region) const;
  std::optional<std::string> FindFile(const std::string& path) const;
  std::vector<ide::OtherMapping> ReadMappings() const;

  Json params_;
  const OpenFile& file_;
  const OpenFiles& files_;
  std::shared_ptr<const ide::Dependencies::View> view_;
  const Client& client_;
  mutable Locator locator_;
  workspace::Document document_;
  mutable std::deque<WorkspaceFile> other_hosts_;
  workspace::Settings settings_;
  std::optional<workspace::SettingsError> settings_error_;
};

}  // namespace oxbow::lsp
