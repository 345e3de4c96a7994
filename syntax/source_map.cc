#include "syntax/source_map.h"

#include <algorithm>

#include "syntax/escapes.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {

void SourceMap::Add(std::string_view text, Range source) {
  const bool continues = !pieces_.empty() && !pieces_.back().is_whole &&
                         pieces_.back().source.end == source.start &&
                         pieces_.back().source.size() == text_.size() - pieces_.back().start;
  if (!continues || text.size() != source.size()) return AddPiece(text, source);
  pieces_.back().source.end = source.end;
  text_ += text;
}

void SourceMap::AddPiece(std::string_view text, Range source) {
  if (text.empty()) return;
  pieces_.push_back({static_cast<std::uint32_t>(text_.size()), source, false});
  text_ += text;
}

void SourceMap::AddWhole(std::string_view text, Range source) {
  AddPiece(text, source);
  if (!text.empty()) pieces_.back().is_whole = true;
}

void SourceMap::AddEscaped(std::string_view content, std::uint32_t start) {
  for (std::size_t at = 0; at < content.size();) {
    const bool is_escape = content[at] == '\\';
    const std::string_view part =
        content.substr(at, is_escape ? ReadEscape(content.substr(at)).size : content.find('\\', at) - at);
    const Range source = Range::At(start + at, part.size());
    is_escape ? AddWhole(Unescape(part), source) : Add(part, source);
    at += part.size();
  }
}

void SourceMap::AddRaw(std::string_view content, std::uint32_t start) {
  for (std::size_t at = 0; at < content.size();) {
    const std::string_view part = content.substr(at, content.find('\r', at) - at);
    Add(part, Range::At(start + at, part.size()));
    at += part.size() + 1;
  }
}

void SourceMap::Append(const SourceMap& other) {
  const auto shift = static_cast<std::uint32_t>(text_.size());
  for (const Piece& piece : other.pieces_)
    pieces_.push_back({shift + piece.start, piece.source, piece.is_whole});
  text_ += other.text_;
}

std::size_t SourceMap::PieceAt(std::size_t offset) const {
  const auto after = std::ranges::upper_bound(pieces_, offset, {}, &Piece::start);
  return static_cast<std::size_t>(after - pieces_.begin()) - 1;
}

std::size_t SourceMap::EndOf(std::size_t piece) const {
  return piece + 1 < pieces_.size() ? pieces_[piece + 1].start : text_.size();
}

std::uint32_t SourceMap::ToSource(std::size_t offset) const {
  if (offset >= text_.size()) return source_end();
  const Piece& piece = pieces_[PieceAt(offset)];
  if (piece.is_whole) return piece.source.start;
  return std::min(piece.source.start + static_cast<std::uint32_t>(offset - piece.start), piece.source.end);
}

Range SourceMap::ToSource(Range range) const {
  const std::uint32_t start = ToSource(range.start);
  const std::size_t end = std::min<std::size_t>(range.end, text_.size());
  if (end <= range.start) return Range::EmptyAt(start);
  // What lies between two pieces, such as a line's margin, is not part of a range that ends with the first.
  const std::size_t last = PieceAt(end - 1);
  return {start, pieces_[last].is_whole || end == EndOf(last) ? pieces_[last].source.end : ToSource(end)};
}

std::optional<std::uint32_t> SourceMap::FromSource(std::uint32_t offset) const {
  const auto piece =
      std::ranges::upper_bound(pieces_, offset, {}, [](const Piece& each) { return each.source.end; });
  if (piece == pieces_.end()) return std::nullopt;
  if (piece->is_whole || offset < piece->source.start) return piece->start;
  const std::size_t last = EndOf(static_cast<std::size_t>(piece - pieces_.begin())) - 1;
  std::size_t found = std::min<std::size_t>(piece->start + (offset - piece->source.start), last);
  while (found > piece->start && IsContinuationByte(text_[found])) --found;
  return found;
}

bool SourceMap::IsVerbatim(Range range) const {
  if (range.start >= text_.size()) return false;
  const std::size_t index = PieceAt(range.start);
  const Piece& piece = pieces_[index];
  return !piece.is_whole && range.end <= EndOf(index) && piece.source.size() == EndOf(index) - piece.start;
}

}  // namespace oxbow::syntax
