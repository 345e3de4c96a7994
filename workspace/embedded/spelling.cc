#include "workspace/embedded/spelling.h"

#include <algorithm>

#include "syntax/unicode.h"

namespace oxbow::workspace::embedded {

using syntax::Range;

HostLine HostLine::At(std::string_view host, std::uint32_t start) {
  std::size_t end = start;
  while (end < host.size() && host[end] != '\n' && host[end] != '\r') ++end;
  const std::size_t next = std::min(end + (host.substr(end, 2) == "\r\n" ? 2 : 1), host.size());
  return {host.substr(start, end - start), start, static_cast<std::uint32_t>(next)};
}

void Spelling::Add(std::string_view text, Range host) {
  const bool continues = !pieces_.empty() && pieces_.back().host.end == host.start &&
                         pieces_.back().host.size() == text_.size() - pieces_.back().start;
  if (continues && text.size() == host.size()) {
    pieces_.back().host.end = host.end;
  } else if (!text.empty()) {
    pieces_.push_back({static_cast<std::uint32_t>(text_.size()), host});
  }
  text_ += text;
}

void Spelling::AddLine(const HostLine& line, std::size_t size) {
  const auto margin = static_cast<std::uint32_t>(line.content.size() - size);
  pieces_.push_back({static_cast<std::uint32_t>(text_.size()), {line.start + margin, line.next}});
  text_ += line.content.substr(margin);
  text_ += '\n';
}

void Spelling::Finish(std::uint32_t reach) {
  if (!text_.ends_with('\n')) Add("\n", Range::EmptyAt(pieces_.empty() ? start_ : pieces_.back().host.end));
  reach_ = std::max(reach, extent().end);
}

std::size_t Spelling::PieceAt(std::size_t offset) const {
  const auto after = std::ranges::upper_bound(pieces_, offset, {}, &Piece::start);
  return static_cast<std::size_t>(after - pieces_.begin()) - 1;
}

std::size_t Spelling::EndOf(std::size_t piece) const {
  return piece + 1 < pieces_.size() ? pieces_[piece + 1].start : text_.size();
}

std::uint32_t Spelling::Locate(std::size_t offset) const {
  const Piece& piece = pieces_[PieceAt(offset)];
  return std::min(piece.host.start + static_cast<std::uint32_t>(offset - piece.start), piece.host.end);
}

Range Spelling::ToHost(Range range) const {
  const std::uint32_t start = Locate(std::min<std::size_t>(range.start, body().size()));
  const std::size_t end = std::min<std::size_t>(range.end, body().size());
  if (end <= range.start) return Range::EmptyAt(start);
  // The margin of the next line is not part of a range that ends with a line.
  const std::size_t last = PieceAt(end - 1);
  const bool ends_piece = end == EndOf(last) && (end < body().size() || text_[end - 1] != '\n');
  return {start, ends_piece ? pieces_[last].host.end : Locate(end)};
}

std::optional<std::uint32_t> Spelling::FromHost(std::uint32_t offset) const {
  if (offset < start_ || offset > reach_) return std::nullopt;
  if (offset >= extent().end) return offset == extent().end ? body().size() : text_.size();
  const auto piece = std::ranges::upper_bound(pieces_, offset, {},
                                              [](const Piece& candidate) { return candidate.host.end; });
  if (piece == pieces_.end()) return body().size();
  const std::size_t last = EndOf(static_cast<std::size_t>(piece - pieces_.begin())) - 1;
  std::size_t found =
      std::min<std::size_t>(piece->start + (std::max(offset, piece->host.start) - piece->host.start), last);
  while (found > piece->start && syntax::IsContinuationByte(text_[found])) --found;
  return found;
}

}  // namespace oxbow::workspace::embedded
