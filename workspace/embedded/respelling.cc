// The half of `Spelling` that writes.
#include <algorithm>
#include <map>

#include "eval/failure.h"
#include "eval/yaml/yaml_events.h"
#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "workspace/embedded/spelling.h"
#include "workspace/line_matching.h"

namespace oxbow::workspace::embedded {
namespace {

using Style = Spelling::Style;

// Whether YAML takes this character as it is. It counts three more than LF and CR as line ends.
bool NeedsNoEscape(char32_t code_point) {
  if (code_point < 0xA0) return code_point == '\t' || (code_point >= ' ' && code_point <= '~');
  return code_point != 0x2028 && code_point != 0x2029 && code_point != 0xFFFE && code_point != 0xFFFF;
}

template <typename Test>
bool AllCharacters(std::string_view text, Test test) {
  while (!text.empty()) {
    const syntax::Character next = syntax::FirstCharacter(text);
    if (!next.valid || !test(next.code_point)) return false;
    text.remove_prefix(next.size);
  }
  return true;
}

// The rules for a plain scalar are many, so the reader is asked.
bool ReadsAsPlainScalar(std::string_view text) {
  const std::string document = "key: " + std::string(text);
  try {
    eval::YamlEvents events(document);
    while (events.Next().type != YAML_SCALAR_EVENT) {
    }
    const eval::YamlEvent value = events.Next();
    return value.is_plain && value.text == text && events.Next().type == YAML_MAPPING_END_EVENT;
  } catch (const eval::Failure&) {
    return false;
  }
}

bool HasClosingFence(std::string_view text, std::string_view fence) {
  return std::ranges::any_of(SplitLines(text), [&](std::string_view line) {
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return line.starts_with(fence) &&
           line.find_first_not_of(" \t\n", line.find_first_not_of(fence.front())) == std::string_view::npos;
  });
}

std::string Escaped(std::string_view character, Style style) {
  if (style == Style::kSingleQuoted && character == "'") return "''";
  if (style != Style::kDoubleQuoted) return std::string(character);
  if (character == "\"" || character == "\\") return '\\' + std::string(character);
  if (character == "\n") return "\\n";
  if (character == "\t") return "\\t";
  const char32_t code_point = syntax::FirstCharacter(character).code_point;
  return NeedsNoEscape(code_point) ? std::string(character)
                                   : Compose("\\u{:04X}", static_cast<std::uint32_t>(code_point));
}

}  // namespace

std::optional<std::string> Spelling::Respell(std::string_view host, std::string_view text) const {
  if (text.ends_with('\n')) text.remove_suffix(1);
  if (text == body()) return std::string(host.substr(extent().start, extent().size()));
  if (body().empty() || !CanHold(text)) return std::nullopt;
  if (lines_.has_own_margins) return RespellWithOwnMargins(host, text);
  return is_made_of_lines() ? RespellLines(host, text) : RespellScalar(host, text);
}

std::optional<syntax::TextEdit> Spelling::RespellInPlace(const syntax::TextEdit& edit) const {
  const auto is_plain = [](std::string_view part) {
    return std::ranges::all_of(
        part, [](char byte) { return byte >= ' ' && byte <= '~' && !syntax::IsOneOf(byte, "`~"); });
  };
  const auto [start, end] = edit.range;
  if (style_ == Style::kPlain || end > body().size() || !is_plain(text().substr(start, end - start)) ||
      !is_plain(edit.text))
    return std::nullopt;
  // What starts a line decides its margin.
  const bool starts_line = start == 0 || text()[start - 1] == '\n';
  if (starts_line && (start == end || edit.text.empty() || edit.text.front() == ' ')) return std::nullopt;
  std::string spelt;
  for (const char& byte : edit.text) spelt += Escaped({&byte, 1}, style_);
  return syntax::TextEdit{ToHost(edit.range), std::move(spelt)};
}

bool Spelling::CanHold(std::string_view body) const {
  switch (style_) {
    case Style::kLiteral: {
      const std::size_t first = body.find_first_not_of('\n');
      const bool moves_margin =
          first != std::string_view::npos && (body[first] == ' ' || body[first] == '\t');
      return (lines_.fixed_margin || !moves_margin) && AllCharacters(body, [](char32_t code_point) {
               return code_point == '\n' || NeedsNoEscape(code_point);
             });
    }
    case Style::kFenced:
      return body.find_first_of(std::string_view("\r\0", 2)) == std::string_view::npos &&
             !HasClosingFence(body, lines_.fence);
    case Style::kPlain:
      return !body.empty() && ReadsAsPlainScalar(body);
    case Style::kSingleQuoted:
      return AllCharacters(body, NeedsNoEscape);
    case Style::kDoubleQuoted:
      return AllCharacters(body, [](char32_t /*any*/) { return true; });
    case Style::kFolded:
      break;
  }
  return false;
}

std::string Spelling::RespellLines(std::string_view host, std::string_view body) const {
  const std::string whole = std::string(body) + '\n';
  const std::vector<std::string_view> before = SplitLines(text());
  const std::vector<std::string_view> after = SplitLines(whole);
  const auto content_end = [&](std::size_t line) { return map_.ToSource(map_.EndOf(line) - 1); };
  const auto ending_of = [&](std::size_t line) -> std::string_view {
    const std::size_t size = map_.pieces()[line].source.end - content_end(line);
    return size > 0 ? host.substr(content_end(line), size) : lines_.line_end;
  };

  std::string out;
  std::string_view pending;  // A line end is written only once another line follows.
  const auto write = [&](std::string_view margin, std::string_view content, std::string_view ending) {
    out.append(pending).append(margin).append(content);
    pending = ending;
  };
  std::size_t next = 0;
  const auto keep_until = [&](std::size_t end) {
    for (; next < end; ++next) {
      const std::uint32_t start = next == 0 ? extent().start : map_.pieces()[next - 1].source.end;
      write({}, host.substr(start, content_end(next) - start), ending_of(next));
    }
  };
  const std::string_view margin = lines_.margin;
  const std::string_view blank_margin = margin.substr(0, margin.find_last_not_of(" \t") + 1);
  for (const Change& change : FindChanges(before, after)) {
    keep_until(change.before_start);
    for (std::size_t index = change.after_start; index < change.after_end; ++index) {
      const std::string_view content = after[index].substr(0, after[index].size() - 1);
      write(content.empty() ? blank_margin : margin, content, ending_of(std::min(next, before.size() - 1)));
      next = std::min(next + 1, change.before_end);
    }
    next = change.before_end;
  }
  keep_until(before.size());
  return out;
}

// Lines that read the same keep their order, so each takes the margin of its counterpart.
std::string Spelling::RespellWithOwnMargins(std::string_view host, std::string_view body) const {
  std::multimap<std::string_view, std::string_view> margins;
  std::uint32_t start = extent().start;
  for (const std::string_view line : SplitLines(text())) {
    const HostLine spelt = HostLine::At(host, start);
    margins.emplace(line.substr(0, line.size() - 1),
                    spelt.content.substr(0, spelt.content.size() - (line.size() - 1)));
    start = spelt.next;
  }
  std::string out;
  for (const std::string_view line : syntax::SplitAt('\n', body)) {
    if (line.data() != body.data()) out += lines_.line_end;
    const auto old = margins.lower_bound(line);
    const bool is_old = old != margins.end() && old->first == line;
    out.append(is_old ? old->second : line.empty() ? std::string_view() : lines_.margin).append(line);
    if (is_old) margins.erase(old);
  }
  return out;
}

// Formatting changes only white space, so following the old text along finds every character that stays.
std::string Spelling::RespellScalar(std::string_view host, std::string_view body) const {
  std::string out;
  std::string_view old = this->body();
  while (!body.empty()) {
    const std::string_view character = body.substr(0, syntax::FirstCharacter(body).size);
    body.remove_prefix(character.size());
    const auto is_space = [](char byte) { return byte == ' ' || byte == '\t' || byte == '\n'; };
    while (!old.empty() && is_space(old.front()) && !is_space(character.front())) old.remove_prefix(1);
    if (!old.starts_with(character)) {
      out += Escaped(character, style_);
      continue;
    }
    const syntax::Range spelt = ToHost(syntax::Range::At(text().size() - 1 - old.size(), character.size()));
    out += host.substr(spelt.start, spelt.size());
    old.remove_prefix(character.size());
  }
  return out;
}

}  // namespace oxbow::workspace::embedded
