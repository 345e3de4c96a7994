#include "workspace/embedded/spelling.h"

#include <algorithm>

namespace oxbow::workspace::embedded {

using syntax::Range;

HostLine HostLine::At(std::string_view host, std::uint32_t start) {
  std::size_t end = start;
  while (end < host.size() && host[end] != '\n' && host[end] != '\r') ++end;
  const std::size_t next = std::min(end + (host.substr(end, 2) == "\r\n" ? 2 : 1), host.size());
  return {host.substr(start, end - start), start, static_cast<std::uint32_t>(next)};
}

void Spelling::AddLine(const HostLine& line, std::size_t size) {
  const auto margin = static_cast<std::uint32_t>(line.content.size() - size);
  map_.AddPiece(std::string(line.content.substr(margin)) + '\n', {line.start + margin, line.next});
}

void Spelling::Finish(std::uint32_t reach) {
  if (!text().ends_with('\n')) Add("\n", Range::EmptyAt(map_.source_end()));
  reach_ = std::max(reach, extent().end);
}

Range Spelling::ToHost(Range range) const {
  const auto size = static_cast<std::uint32_t>(body().size());
  Range host = map_.ToSource(Range{std::min(range.start, size), std::min(range.end, size)});
  // A range through a blank last line ends after that line's margin, as the extent does.
  if (range.start < size && range.end >= size && body().ends_with('\n')) host.end = extent().end;
  return host;
}

std::optional<std::uint32_t> Spelling::FromHost(std::uint32_t offset) const {
  if (offset < extent().start || offset > reach_) return std::nullopt;
  if (offset >= extent().end) return offset == extent().end ? body().size() : text().size();
  return map_.FromSource(offset).value_or(body().size());
}

}  // namespace oxbow::workspace::embedded
