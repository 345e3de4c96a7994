#include "tools/lsp/request.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/templates/recognition.h"
#include "syntax/unicode.h"
#include "tools/lsp/uri.h"
#include "workspace/recognition.h"

namespace oxbow::lsp {

using syntax::Language;
using syntax::Range;

namespace {

Json RangeIn(const Text& text, Range range) {
  const auto position = [&](std::uint32_t offset) {
    const Position found = text.PositionOf(offset);
    return Json::Object({{"line", found.line}, {"character", found.column}});
  };
  return Json::Object({{"start", position(range.start)}, {"end", position(range.end)}});
}

// Another file. An editor that loads it drops its byte order mark.
class OtherText {
 public:
  OtherText(const eval::SourceFile& file, bool is_open, Encoding encoding)
      : skipped_(is_open ? 0 : syntax::ByteOrderMarkSize(file.source.text())),
        text_(std::string(file.source.text().substr(skipped_)), encoding) {}

  Json RangeJson(Range range) const {
    return RangeIn(text_,
                   {std::max(range.start, skipped_) - skipped_, std::max(range.end, skipped_) - skipped_});
  }

 private:
  std::uint32_t skipped_;
  Text text_;
};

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

// Empty unless the language is a host's.
std::string_view HostExtensionOf(std::string_view language_id) {
  if (language_id == "markdown") return ".md";
  return language_id.starts_with("yaml") || syntax::HasWord("helm dockercompose", language_id) ? ".yaml" : "";
}

// Editors call every `.tpl` file `helm`, whether it renders Alloy, YAML or a README.
bool IsTemplateOfConfig(std::string_view path, std::string_view text) {
  const std::optional<std::string_view> rendered = syntax::templates::RenderedName(path);
  if (!rendered) return false;
  if (syntax::HasWord(".alloy .river .yaml .yml", syntax::ExtensionOf(*rendered))) return true;
  // A chart's partial holds only definitions, and any of them may be Alloy.
  const bool is_partial = path.substr(path.rfind('/') + 1).starts_with('_');
  return is_partial ? workspace::HoldsComponent(text) : workspace::StartsWithComponent(text);
}

}  // namespace

// The editor's word on the language counts as `--lang` does. A file may have no extension yet.
workspace::Document ReadDocument(const OpenFile& file, syntax::Source text,
                                 std::optional<syntax::Dialect> dialect) {
  const std::string_view id = file.language_id;
  std::optional<Language> language;
  if (syntax::HasWord("alloy grafana-alloy river", id)) language = Language::kAlloy;
  if (syntax::HasWord("bloblang blobl", id)) language = Language::kBloblang;
  std::string name = file.path;
  const std::string_view extension = HostExtensionOf(id);
  if (!extension.empty() && !IsTemplateOfConfig(name, text.text())) name += extension;
  return {name, std::move(text), language, workspace::Document::Templates::kSkip, dialect};
}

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
  ide::Surroundings surroundings{*view_, CheckOptions(), [this, &region] { return NeighboursOf(region); },
                                 [this](const std::string& path) { return files_.texts().IdentityOf(path); },
                                 [this] { return files_.ReadAlloyFiles(); }};
  surroundings.options.bloblang.place = region.place();
  if (region.is_fragment()) surroundings.options.extent = check::Extent::kFragment;
  return ide::Analysis::Of({file_.path, region.source()}, region.language(), surroundings);
}

const workspace::Region* Request::RegionWith(const syntax::Source& text) const {
  const auto found = std::ranges::find(document_.regions(), text.data(), [](const workspace::Region& region) {
    return region.source().data();
  });
  return found != document_.regions().end() ? &*found : nullptr;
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
  if (const workspace::Region* region = in_focus ? &focus->region : RegionWith(file.source))
    return Json::Object({{"uri", file_.uri}, {"range", RangeJson(region->ToHost(range))}});
  const std::vector<const OpenFile*> open = files_.FindPath(file.path);
  const OtherText text(file, !open.empty(), client_.encoding);
  return Json::Object(
      {{"uri", open.empty() ? UriOfPath(file.path) : open.back()->uri}, {"range", text.RangeJson(range)}});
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
