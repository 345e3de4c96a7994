#include "tools/lsp/request.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/unicode.h"
#include "tools/lsp/uri.h"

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

}  // namespace

// The editor's word on the language counts as `--lang` does. A file may have no extension yet.
workspace::Document ReadDocument(const OpenFile& file, syntax::Source text) {
  const std::string_view id = file.language_id;
  std::optional<Language> language;
  if (id == "alloy" || id == "river") language = Language::kAlloy;
  if (id == "bloblang" || id == "blobl") language = Language::kBloblang;
  const char* extension = id == "markdown" ? ".md" : id.starts_with("yaml") || id == "helm" ? ".yaml" : "";
  return {file.path + extension, std::move(text), language, workspace::Document::Templates::kSkip};
}

std::uint32_t ReadOffset(const Text& text, const Json& position) {
  return text.OffsetOf({position.CountOf("line"), position.CountOf("character")});
}

Range ReadRange(const Text& text, const Json& range) {
  const Range read{ReadOffset(text, range["start"]), ReadOffset(text, range["end"])};
  if (read.end < read.start) throw ResponseError(ErrorCode::kInvalidParams, "a range ends before it starts");
  return read;
}

Request::Request(Json params, const OpenFile& file, const OpenFiles& files, const Client& client)
    : params_(std::move(params)),
      file_(file),
      files_(files),
      client_(client),
      document_(ReadDocument(file, syntax::Source(file.text.content()))) {
  try {
    // A text with no file yet is like standard input.
    settings_ = files.disk().SettingsFor(file.is_on_disk ? file.path : files.disk().CurrentFolder() + "/-");
  } catch (const workspace::SettingsError& error) {
    settings_error_ = error;
  }
}

void Request::RequireSettings() const {
  if (!settings_error_) return;
  throw ResponseError(ErrorCode::kRequestFailed,
                      Compose("{}: {}", settings_error_->path, settings_error_->diagnostics.front().message));
}

check::Options Request::CheckOptions() const {
  check::Options options = settings_.check;
  options.extent = file_.is_on_disk ? check::Extent::kFileInFolder : check::Extent::kWhole;
  return options;
}

// As for a check: the host's other configs, or the folder's other files.
std::vector<eval::SourceFile> Request::NeighboursOf(const workspace::Region& region) const {
  std::vector<eval::SourceFile> neighbours = document_.Configs(file_.path, &region);
  if (document_.is_host() || !file_.is_on_disk) return neighbours;
  neighbours = files_.ReadModule(NormalPath("..", file_.path)).value_or(neighbours);
  std::erase_if(neighbours, [&](const eval::SourceFile& file) { return file.path == file_.path; });
  return neighbours;
}

std::unique_ptr<ide::Analysis> Request::Analyse(const workspace::Region& region) const {
  ide::Surroundings surroundings{files_, CheckOptions(), [this, &region] { return NeighboursOf(region); }};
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
  const OtherText text(file, files_.FindPath(file.path) != nullptr, client_.encoding);
  return Json::Object({{"uri", files_.UriOf(file.path)}, {"range", text.RangeJson(range)}});
}

Json Request::WorkspaceEdit(std::span<const FileEdits> changes) const {
  std::vector<Json> uris;
  std::vector<Json::Member> by_uri;
  std::vector<Json> versioned;
  for (const auto& [file, edits] : changes) {
    const OpenFile* open = file.path == file_.path ? &file_ : files_.FindPath(file.path);
    if (open != nullptr && open->is_out_of_step)
      throw ResponseError(ErrorCode::kRequestFailed, Compose("close {} and open it again first", open->path));
    const Json& uri = uris.emplace_back(open != nullptr ? open->uri : files_.UriOf(file.path));
    const Json list = open == &file_ ? EditsJson(edits)
                                     : EditsIn(OtherText(file, open != nullptr, client_.encoding), edits);
    by_uri.emplace_back(uri.text(), list);
    const Json document =
        Json::ObjectWithNulls({{"uri", uri}, {"version", open != nullptr ? open->version : Json()}});
    versioned.push_back(Json::Object({{"textDocument", document}, {"edits", list}}));
  }
  // With versions, an editor refuses edits that come after the user has typed on.
  if (client_.versioned_edits) return Json::Object({{"documentChanges", std::move(versioned)}});
  return Json::Object({{"changes", Json::ObjectOf(by_uri)}});
}

}  // namespace oxbow::lsp
