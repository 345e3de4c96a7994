#include "workspace/embedded/yaml_spelling.h"

#include <algorithm>

#include "syntax/unicode.h"
#include "workspace/line_matching.h"

namespace oxbow::workspace::embedded {
namespace {

using Style = Spelling::Style;
using syntax::Range;

constexpr std::string_view kYamlSpace = " \t\r\n";

std::size_t RunOfSpace(std::string_view text) {
  return std::min(text.find_first_not_of(kYamlSpace), text.size());
}

// Nothing if the lines are not simply the value's, as when one ends in U+2028.
std::optional<Spelling> SpellLiteral(std::string_view host, const HostLine& header, std::string_view value) {
  const std::string_view indicators = header.content.substr(0, header.content.find_first_of(" \t#"));
  Spelling::Lines style{
      .line_end =
          std::string(host.substr(header.start, header.next - header.start).substr(header.content.size())),
      .fixed_margin = std::ranges::any_of(indicators, syntax::IsAsciiDigit)};
  std::vector<std::pair<HostLine, std::size_t>> lines;
  HostLine line = header;
  for (std::string_view text : SplitLines(value)) {
    line = HostLine::At(host, line.next);
    if (text.ends_with('\n')) text.remove_suffix(1);
    if (!line.content.ends_with(text)) return std::nullopt;
    const std::string_view margin = line.content.substr(0, line.content.size() - text.size());
    if (margin.find_first_not_of(' ') != std::string_view::npos) return std::nullopt;
    if (!text.empty()) style.margin = margin;
    lines.emplace_back(line, text.size());
  }
  Spelling spelling(Style::kLiteral, header.next, std::move(style));
  for (const auto& [host_line, size] : lines) spelling.AddLine(host_line, size);
  return spelling;
}

std::size_t SizeOfEscape(char letter) {
  constexpr std::size_t kByte = 4, kShort = 6, kLong = 10;
  return letter == 'x' ? kByte : letter == 'u' ? kShort : letter == 'U' ? kLong : 2;
}

// How much of a value, and of its spelling, stand for each other.
struct Step {
  std::size_t value;
  std::size_t host;
  bool folds = false;
};

Step NextStep(std::string_view host, std::string_view value, Style style) {
  const std::size_t character = syntax::FirstCharacter(value).size;
  const bool is_escape = style == Style::kDoubleQuoted && host.size() > 1 && host.front() == '\\';
  const bool joins_lines = is_escape && (host[1] == '\n' || host[1] == '\r');
  if (is_escape && !joins_lines) return {character, SizeOfEscape(host[1])};
  if (style == Style::kSingleQuoted && host.starts_with("''")) return {character, 2};

  const std::string_view space =
      host.substr(joins_lines ? 1 : 0, RunOfSpace(host.substr(joins_lines ? 1 : 0)));
  if (space.empty()) return {character, character, !host.starts_with(value.substr(0, character))};
  if (style != Style::kFolded && space.find_first_of("\r\n") == std::string_view::npos)
    return {space.size(), space.size(), !value.starts_with(space)};
  if (style != Style::kDoubleQuoted) return {RunOfSpace(value), space.size(), true};
  // What follows in the value may be escaped white space, so the line ends are counted.
  const auto blank_lines =
      static_cast<std::size_t>(std::max<std::ptrdiff_t>(std::ranges::count(space, '\n') - 1, 0));
  return {joins_lines ? blank_lines : std::max<std::size_t>(blank_lines, 1),
          space.size() + (joins_lines ? 1 : 0), true};
}

Spelling SpellByCharacter(std::string_view host, Range range, std::string_view value, Style style) {
  Spelling spelling(style, range.start, {});
  for (std::uint32_t at = range.start; !value.empty();) {
    const Step step = NextStep(host.substr(at, range.end - at), value, style);
    const Range spelt = Range::At(at, std::min<std::size_t>(step.host, range.end - at));
    const std::string_view text = value.substr(0, step.value);
    spelling.Add(text, spelt);
    if (step.folds) spelling.MakeFolded();
    value.remove_prefix(text.size());
    at = spelt.end;
  }
  return spelling;
}

// libyaml, like Go's readers, lets a value touch its anchor: `&name?value`.
std::size_t EndOfProperty(std::string_view text, std::size_t at) {
  if (text[at] != '&') return text.find_first_of(text[at] == '#' ? "\r\n" : kYamlSpace, at);
  ++at;
  while (at < text.size() && (syntax::IsAsciiWordByte(text[at]) || text[at] == '-')) ++at;
  return at;
}

}  // namespace

std::uint32_t SkipProperties(std::string_view host, Range range) {
  const std::string_view text = host.substr(0, range.end);
  std::size_t at = range.start;
  while (at < text.size() && (text[at] == '&' || text[at] == '!' || text[at] == '#')) {
    at = text.find_first_not_of(kYamlSpace, EndOfProperty(text, at));
  }
  return static_cast<std::uint32_t>(std::min(at, text.size()));
}

Spelling SpellScalar(std::string_view host, Range range, std::string_view value) {
  // Blank lines at the end belong to the host.
  const std::size_t last = value.find_last_not_of('\n');
  value = value.substr(0, last == std::string_view::npos ? 0 : last + 2);

  const char first = range.size() > 0 ? host[range.start] : ' ';
  std::optional<Spelling> spelling;
  std::uint32_t reach = 0;
  if (first == '|' || first == '>') {
    const HostLine header = HostLine::At(host, range.start);
    if (first == '|') spelling = SpellLiteral(host, header, value);
    if (!spelling)
      spelling = SpellByCharacter(host, {std::min(header.next, range.end), range.end}, value, Style::kFolded);
    reach = range.end - (range.end < host.size() ? 1 : 0);
  } else if ((first == '\'' || first == '"') && range.size() > 1) {
    spelling = SpellByCharacter(host, {range.start + 1, range.end - 1}, value,
                                first == '"' ? Style::kDoubleQuoted : Style::kSingleQuoted);
  } else {
    spelling = SpellByCharacter(host, range, value, Style::kPlain);
  }
  spelling->Finish(reach);
  return std::move(*spelling);
}

}  // namespace oxbow::workspace::embedded
