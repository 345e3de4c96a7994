#include "tools/lsp/request.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/paths.h"
#include "tools/lsp/language_ids.h"
#include "tools/lsp/uri.h"

namespace oxbow::lsp {

using syntax::Range;

namespace {

template <typename Ranges>
Json EditsIn(const Ranges& ranges, std::span<const syntax::TextEdit> edits) {
  std::vector<Json> list;
  for (const syntax::TextEdit& edit : edits)
    list.push_back(Json::Object({{"range", ranges.RangeJson(edit.range)}, {"newText", edit.text}}));
  return list;
}

struct DocumentEdits {
  std::string uri;
  Json version;  // Null if it is not open.
  Json edits;
};

// With versions, an editor refuses edits that come after the user has typed on.
Json WorkspaceEditOf(const std::vector<DocumentEdits>& documents, const Client& client) {
  std::vector<Json::Member> by_uri;
  std::vector<Json> versioned;
  for (const auto& [uri, version, edits] : documents) {
    by_uri.emplace_back(uri, edits);
    versioned.push_back(Json::Object(
        {{"textDocument", Json::ObjectWithNulls({{"uri", uri}, {"version", version}})}, {"edits", edits}}));
  }
  return client.versioned_edits ? Json::Object({{"documentChanges", std::move(versioned)}})
                                : Json::Object({{"changes", Json::ObjectOf(by_uri)}});
}

}  // namespace

std::uint32_t ReadOffset(const Text& text, const Json& position) {
  return text.OffsetOf({position.CountOf("line"), position.CountOf("character")});
}

Range ReadRange(const Text& text, const Json& range) {
  const Range read{ReadOffset(text, range["start"]), ReadOffset(text, range["end"])};
  if (read.end < read.start) throw ResponseError(ErrorCode::kInvalidParams, "a range ends before it starts");
  return read;
}

Request::Request(Json params, const OpenFile& file, OpenFiles& files, const Client& client)
    : params_(std::move(params)),
      file_(file),
      files_(files),
      view_(files.ViewOf(file)),
      client_(client),
      locator_(files, client.encoding),
      document_(ReadDocument(file, syntax::Source(file.text.content()), {})) {
  try {
    // A text with no file yet is like standard input.
    settings_ = files.disk().SettingsFor(file.is_on_disk ? file.path : files.WorkingFolderOf(file) + "/-");
  } catch (const workspace::SettingsError& error) {
    settings_error_ = error;
  }
  if (settings_.dialect) document_ = ReadDocument(file, document_.source(), settings_.dialect);
}

void Request::RequireSettings() const {
  if (!settings_error_) return;
  throw ResponseError(ErrorCode::kRequestFailed,
                      Compose("{}: {}", settings_error_->path, settings_error_->diagnostics.front().message));
}

check::Options Request::CheckOptions() const {
  check::Options options = settings_.check;
  if (file_.is_on_disk && options.extent == check::Extent::kWhole)
    options.extent = check::Extent::kFileInFolder;
  return options;
}

// As for a check: the host's other configs, or the folder's other files.
std::vector<eval::SourceFile> Request::NeighboursOf(const workspace::Region& region) const {
  return document_.is_host() ? document_.Configs(file_.path, &region) : files_.texts().NeighboursOf(file_);
}

std::unique_ptr<ide::Analysis> Request::Analyse(const workspace::Region& region) const {
  ide::Surroundings surroundings{*view_,
                                 CheckOptions(),
                                 [this](const std::string& path) { return FindFile(path); },
                                 [this] { return ReadMappings(); },
                                 [this, &region] { return NeighboursOf(region); },
                                 [this](const std::string& path) { return files_.texts().IdentityOf(path); },
                                 [this] { return files_.ReadAlloyFiles(); }};
  surroundings.list_folder = [this](const std::string& folder) {
    const std::string path = syntax::PathFrom(files_.WorkingFolderOf(file_), folder);
    return files_.disk().ListFolder(syntax::WithLastSlash(syntax::TidyPath(path)));
  };
  surroundings.options.bloblang.place = region.place();
  if (region.is_fragment()) surroundings.options.extent = check::Extent::kFragment;
  return ide::Analysis::Of({file_.path, region.source()}, region.language(), surroundings);
}

std::optional<std::string> Request::FindFile(const std::string& path) const {
  std::string absolute = view_->Absolute(path);
  if (!files_.disk().HasFile(absolute) && files_.FindPath(absolute).empty()) return std::nullopt;
  return absolute;
}

std::vector<ide::OtherMapping> Request::ReadMappings() const {
  std::vector<ide::OtherMapping> mappings;
  const auto add = [&](const std::string& path, const workspace::Document& document) {
    if (document.is_broken())
      mappings.push_back({{path, document.source(), document.problems().front().message}});
    for (const workspace::Region& region : document.regions()) {
      if (region.language() == syntax::Language::kBloblang && !region.place().is_interpolated)
        mappings.push_back({{path, region.source()}, region.place(), document.is_host()});
    }
  };
  add(file_.path, document_);
  for (WorkspaceFile& other : files_.ReadWorkspace(Hosts::kAll, {"import", "from"})) {
    if (files_.texts().IdentityOf(other.path) == file_.identity) continue;
    add(other.path, other.document);
    if (other.document.is_host()) other_hosts_.push_back(std::move(other));
  }
  return mappings;
}

std::optional<Home> Request::HomeOf(const syntax::Source& text) const {
  const auto find = [&](const std::string& path, const workspace::Document& document) -> std::optional<Home> {
    for (const workspace::Region& region : document.regions()) {
      if (region.source().data() == text.data()) return Home{path, document, region};
    }
    return std::nullopt;
  };
  for (const WorkspaceFile& host : other_hosts_) {
    if (std::optional<Home> home = find(host.path, host.document)) return home;
  }
  return find(file_.path, document_);
}

std::optional<Focus> Request::FindFocus() const {
  const std::uint32_t offset = ReadOffset(file_.text, params_["position"]);
  const workspace::Region* region = document_.RegionAt(offset);
  const std::optional<std::uint32_t> inside = region != nullptr ? region->FromHost(offset) : std::nullopt;
  if (!inside) return std::nullopt;
  return Focus{*region, *inside, Analyse(*region)};
}

Json Request::RangeJson(Range range) const { return RangeIn(file_.text, range); }

Json Request::EditsJson(std::span<const syntax::TextEdit> edits) const { return EditsIn(*this, edits); }

Json Request::LocationJson(const eval::SourceFile& file, Range range, const Focus* focus) const {
  // The focus may be one of the regions that the document leaves out.
  const bool in_focus = focus != nullptr && file.source.data() == focus->region.source().data();
  const std::optional<Home> home =
      in_focus ? Home{file_.path, document_, focus->region} : HomeOf(file.source);
  if (!home) return locator_.LocationJson(file, range);
  if (&home->document == &document_)
    return Json::Object({{"uri", file_.uri}, {"range", RangeJson(home->region.ToHost(range))}});
  return locator_.LocationJson({home->path, home->document.source()}, home->region.ToHost(range));
}

Json Request::EditOfThisFile(std::span<const syntax::TextEdit> edits) const {
  return WorkspaceEditOf({{file_.uri, file_.version, EditsJson(edits)}}, client_);
}

Json Request::WorkspaceEdit(std::span<const FileEdits> changes) const {
  std::vector<DocumentEdits> documents;
  for (const auto& [file, edits] : changes) {
    const std::vector<const OpenFile*> open =
        file.path == file_.path && !file_.is_on_disk ? std::vector{&file_} : files_.FindPath(file.path);
    const Json list = EditsIn(OtherText(file, !open.empty(), client_.encoding), edits);
    if (open.empty()) documents.push_back({UriOfPath(file.path), {}, list});
    for (const OpenFile* buffer : open) {
      if (buffer->is_out_of_step)
        throw ResponseError(ErrorCode::kRequestFailed,
                            Compose("close {} and open it again first", buffer->path));
      if (buffer->text.content() != open.front()->text.content()) {
        throw ResponseError(
            ErrorCode::kRequestFailed,
            Compose("{} and {} are one file, open twice with different texts; close one first",
                    open.front()->path, buffer->path));
      }
      documents.push_back({buffer->uri, buffer->version, list});
    }
  }
  return WorkspaceEditOf(documents, client_);
}

}  // namespace oxbow::lsp
