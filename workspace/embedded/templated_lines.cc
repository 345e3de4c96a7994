#include "workspace/embedded/templated_lines.h"

#include <algorithm>
#include <string>

#include "syntax/templates/ranges.h"
#include "workspace/recognition.h"

namespace oxbow::workspace::embedded {

std::vector<TemplatedLine> SplitTemplatedLines(std::string_view host, syntax::Range range,
                                               std::span<const syntax::templates::Tag> tags) {
  std::vector<TemplatedLine> lines;
  for (std::uint32_t start = range.start; start < range.end; start = lines.back().next) {
    const HostLine line = HostLine::At(host, start);
    const syntax::Range content = syntax::Range::At(start, line.content.size());
    const auto has_text = [&](std::uint32_t from, std::uint32_t to) {
      return from < to && host.substr(from, to - from).find_first_not_of(" \t") != std::string_view::npos;
    };
    bool any = false;
    std::uint32_t at = start;
    for (const syntax::templates::Tag& tag :
         syntax::templates::Overlapping(tags, content, &syntax::templates::Tag::range)) {
      any = any || has_text(at, tag.range.start);
      at = tag.range.end;
    }
    // A line that begins inside a tag has no indentation to speak of.
    const bool goes_on =
        !syntax::templates::Overlapping(tags, syntax::Range::EmptyAt(start), &syntax::templates::Tag::range)
             .empty();
    lines.push_back({line, std::min(line.content.find_first_not_of(" \t"), line.content.size()),
                     !goes_on && (any || has_text(at, content.end))});
  }
  return lines;
}

Spelling SpellTemplatedLines(std::string_view host, std::span<const TemplatedLine> lines) {
  const TemplatedLine& outermost = *std::ranges::min_element(
      lines, {}, [](const TemplatedLine& line) { return std::pair(!line.has_text, line.indent); });
  const std::string_view margin = outermost.content.substr(0, outermost.indent);
  const std::string_view first = host.substr(lines.front().start, lines.front().next - lines.front().start);
  Spelling spelling(Spelling::Style::kLiteral, lines.front().start,
                    {.margin = std::string(margin),
                     .line_end = first.ends_with("\r\n") ? "\r\n" : "\n",
                     .fixed_margin = true,
                     .has_own_margins = true});
  for (const TemplatedLine& line : lines)
    spelling.AddLine(line,
                     line.content.size() -
                         (line.indent == line.content.size() ? 0 : std::min(line.indent, margin.size())));
  spelling.Finish(0);
  return spelling;
}

void NoteTheRest(std::string_view host, Contents& contents) {
  std::uint32_t start = 0;
  const auto note = [&](std::size_t end) {
    const std::string_view rest = host.substr(start, end - start);
    contents.outline.append(std::to_string(rest.size())).append(":").append(rest);
    if (const std::optional<std::size_t> component = FindComponent(rest))
      contents.templated.push_back(start + static_cast<std::uint32_t>(*component));
  };
  for (const Excerpt& excerpt : contents.excerpts) {
    note(excerpt.spelling.extent().start);
    start = excerpt.spelling.extent().end;
  }
  note(host.size());
}

}  // namespace oxbow::workspace::embedded
