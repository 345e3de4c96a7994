#include "workspace/editing.h"

#include <algorithm>

namespace oxbow::workspace {

OpenDocument::OpenDocument(const std::string& path, Document document, const printer::Options& format)
    : document_(std::move(document)) {
  for (const Region& region : document_.regions()) {
    if (region.language() != syntax::Language::kAlloy) continue;
    edit::Draft& draft = parts_.emplace_back(path, region, format).draft;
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

syntax::Diagnostics OpenDocument::Diagnose() const {
  syntax::Diagnostics all = document_.problems();
  for (const Part& part : parts_) all.AddAll(part.region->ToHost(part.draft.diagnostics()));
  all.AddAll(rewrite_errors_);
  return all;
}

std::optional<syntax::Source> OpenDocument::Finish() {
  std::vector<syntax::Source> texts;
  for (const Region& region : document_.regions()) texts.push_back(region.source());
  for (Part& part : parts_) {
    if (const std::optional<syntax::Source> text = part.draft.Finish())
      texts[static_cast<std::size_t>(part.region - document_.regions().data())] = *text;
  }
  return failed() ? std::nullopt : document_.Rewrite(texts, rewrite_errors_);
}

}  // namespace oxbow::workspace
