#include "tools/lsp/locations.h"

#include <algorithm>

#include "syntax/unicode.h"
#include "tools/lsp/uri.h"

namespace oxbow::lsp {

using syntax::Range;

Json RangeIn(const Text& text, Range range) {
  const auto position = [&](std::uint32_t offset) {
    const Position found = text.PositionOf(offset);
    return Json::Object({{"line", found.line}, {"character", found.column}});
  };
  return Json::Object({{"start", position(range.start)}, {"end", position(range.end)}});
}

OtherText::OtherText(const eval::SourceFile& file, bool is_open, Encoding encoding)
    : skipped_(is_open ? 0 : syntax::ByteOrderMarkSize(file.source.text())),
      text_(std::string(file.source.text().substr(skipped_)), encoding) {}

Json OtherText::RangeJson(Range range) const {
  return RangeIn(text_,
                 {std::max(range.start, skipped_) - skipped_, std::max(range.end, skipped_) - skipped_});
}

Json Locator::LocationJson(const eval::SourceFile& file, Range range) {
  auto known = by_path_.find(file.path);
  if (known == by_path_.end()) {
    const std::vector<const OpenFile*> open = files_.FindPath(file.path);
    known = by_path_
                .emplace(file.path, Known{open.empty() ? UriOfPath(file.path) : open.back()->uri,
                                          OtherText(file, !open.empty(), encoding_)})
                .first;
  }
  return Json::Object({{"uri", known->second.uri}, {"range", known->second.text.RangeJson(range)}});
}

}  // namespace oxbow::lsp
