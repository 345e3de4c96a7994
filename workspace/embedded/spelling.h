// How a host spells a region's text: where each byte of it lies, and how to spell another text there.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "syntax/source.h"
#include "syntax/source_map.h"
#include "syntax/text_edit.h"

namespace oxbow::workspace::embedded {

// One line of a host. YAML and Markdown both end a line at LF, CRLF or CR.
struct HostLine {
  static HostLine At(std::string_view host, std::uint32_t start);

  std::string_view content;
  std::uint32_t start;
  std::uint32_t next;  // Where the line after it starts.
};

class Spelling {
 public:
  enum class Style : std::uint8_t { kLiteral, kFenced, kPlain, kSingleQuoted, kDoubleQuoted, kFolded };

  // What only the styles that are made of lines have.
  struct Lines {
    std::string margin;            // Goes before each new line.
    std::string line_end;          // For a new line where the old one has none.
    std::string fence;             // A line that starts so would close the region.
    bool fixed_margin = false;     // Else YAML takes the margin from the first line.
    bool has_own_margins = false;  // Some lines have less, and must keep that: a template's tags.
  };

  Spelling(Style style, std::uint32_t start, Lines lines)
      : style_(style), reach_(start), lines_(std::move(lines)), map_(start) {}

  // These build it, in order. `AddLine` takes the end of the line's content as a line of the text.
  void Add(std::string_view text, syntax::Range host) { map_.Add(text, host); }
  void AddLine(const HostLine& line, std::size_t size);
  // Ends the text with a line feed if it has none. The region reaches `reach`, past any blank lines.
  void Finish(std::uint32_t reach);
  void MakeFolded() { style_ = Style::kFolded; }

  std::string_view text() const { return map_.text(); }
  bool is_folded() const { return style_ == Style::kFolded; }
  bool is_made_of_lines() const { return style_ == Style::kLiteral || style_ == Style::kFenced; }
  // The host's bytes that spell the text, less its last line feed. No others are ever changed.
  syntax::Range extent() const { return {map_.source_start(), map_.ToSource(body().size())}; }

  syntax::Range ToHost(syntax::Range range) const;
  std::optional<std::uint32_t> FromHost(std::uint32_t offset) const;

  // What must replace the extent for the text to be `text`; its last line feed is ignored. Unchanged lines
  // and escapes keep their bytes. Nothing if this style cannot hold that text.
  std::optional<std::string> Respell(std::string_view host, std::string_view text) const;

  // The same for one edit within a line, at a cost that does not grow with the text. Nothing if it takes
  // more.
  std::optional<syntax::TextEdit> RespellInPlace(const syntax::TextEdit& edit) const;

 private:
  std::string_view body() const { return text().substr(0, text().size() - 1); }

  bool CanHold(std::string_view body) const;
  std::string RespellLines(std::string_view host, std::string_view body) const;
  std::string RespellWithOwnMargins(std::string_view host, std::string_view body) const;
  std::string RespellScalar(std::string_view host, std::string_view body) const;

  Style style_;
  std::uint32_t reach_;
  Lines lines_;
  syntax::SourceMap map_;  // It has one piece for each line, if it is made of lines.
};

}  // namespace oxbow::workspace::embedded
