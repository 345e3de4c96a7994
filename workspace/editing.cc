#include "workspace/editing.h"

#include <algorithm>

#include "syntax/compose.h"

namespace oxbow::workspace {
namespace {

// What the regions of one host use of each other. They are read when the first edit asks.
class UsesInHost {
 public:
  explicit UsesInHost(const OpenDocument& host) : host_(host) {}

  edit::FindOutsideUse Beside(const edit::Draft* draft) {
    return [this, draft](const std::string& name) -> std::optional<edit::OutsideUse> {
      if (!lines_) Read();
      const auto [first, last] = uses_.equal_range(name);
      const auto use =
          std::find_if(first, last, [&](const auto& entry) { return entry.second.first != draft; });
      if (use == last) return std::nullopt;
      return edit::OutsideUse{Compose("{}:{}", host_.path(), use->second.second)};
    };
  }

 private:
  void Read() {
    lines_.emplace(host_.document().source().text());
    for (edit::Draft* draft : host_.drafts()) {
      const Region& region = host_.RegionOf(*draft);
      for (const auto& [name, token] : edit::OpenNames(draft->document()))
        uses_.emplace(name, std::pair(draft, lines_->PositionOf(region.ToHost(token.range()).start).line));
    }
  }

  const OpenDocument& host_;
  std::optional<syntax::LineIndex> lines_;
  std::multimap<std::string, std::pair<const edit::Draft*, std::uint32_t>> uses_;
};

}  // namespace

OpenDocument::OpenDocument(const std::string& path, Document document, const Settings& settings,
                           const OpenDocument* previous)
    : path_(path), document_(std::move(document)) {
  for (const Region& region : document_.regions()) {
    if (region.language() != syntax::Language::kAlloy) continue;
    const edit::Draft* earlier = previous != nullptr && parts_.size() < previous->parts_.size()
                                     ? &previous->parts_[parts_.size()].draft
                                     : nullptr;
    edit::Draft& draft = parts_.emplace_back(path, region, settings, earlier).draft;
    if (!draft.failed()) usable_.push_back(&draft);
  }
}

const Region& OpenDocument::RegionOf(const edit::Draft& draft) const {
  return *std::ranges::find(parts_, &draft, [](const Part& part) { return &part.draft; })->region;
}

bool OpenDocument::failed() const {
  return document_.is_broken() || !rewrite_errors_.empty() ||
         std::ranges::any_of(parts_, [](const Part& part) { return part.draft.failed(); });
}

syntax::Diagnostics OpenDocument::Diagnose(bool with_host_warnings) const {
  syntax::Diagnostics all(syntax::kMaxCheckedDiagnostics);
  if (with_host_warnings || document_.is_broken()) all.AddAll(document_.problems());
  for (const Part& part : parts_) all.AddAll(part.region->ToHost(part.draft.diagnostics()));
  all.AddAll(rewrite_errors_);
  return all;
}

std::optional<syntax::Source> OpenDocument::Finish() {
  std::vector<syntax::Source> texts = document_.Texts();
  for (Part& part : parts_) {
    if (const std::optional<syntax::Source> text = part.draft.Finish())
      texts[document_.IndexOf(*part.region)] = *text;
  }
  return failed() ? std::nullopt : document_.Rewrite(texts, rewrite_errors_);
}

void EditDocuments(std::span<const OpenDocument* const> documents, OutsideUses* on_disk,
                   const edit::Operation& operation, edit::Context context) {
  std::vector<edit::Draft*> drafts;
  std::vector<std::string> paths;
  for (const OpenDocument* open : documents) {
    drafts.insert(drafts.end(), open->drafts().begin(), open->drafts().end());
    paths.push_back(open->path());
  }
  if (drafts.empty()) return;
  const bool is_host = documents.front()->document().is_host();
  if (on_disk != nullptr && !is_host) context.outside = on_disk->Beside(paths);
  if (operation.merges) {
    Apply(operation, edit::Drafts(drafts), context);
    return;
  }
  UsesInHost in_host(*documents.front());
  for (edit::Draft* const& draft : drafts) {
    if (is_host) context.outside = in_host.Beside(draft);
    Apply(operation, edit::Drafts({&draft, 1}), context);
  }
}

}  // namespace oxbow::workspace
