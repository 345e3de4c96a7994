// How a host spells a region's text: where each byte of it lies, and how to spell another text there.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.h"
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
    std::string margin;         // Goes before each new line.
    std::string line_end;       // For a new line where the old one has none.
    std::string fence;          // A line that starts so would close the region.
    bool fixed_margin = false;  // Else YAML takes the margin from the first line.
  };

  Spelling(Style style, std::uint32_t start, Lines lines)
      : style_(style), start_(start), reach_(start), lines_(std::move(lines)) {}

  // These build it, in order. `AddLine` takes the end of the line's content as a line of the text.
  void Add(std::string_view text, syntax::Range host);
  void AddLine(const HostLine& line, std::size_t size);
  // Ends the text with a line feed if it has none. The region reaches `reach`, past any blank lines.
  void Finish(std::uint32_t reach);
  void MakeFolded() { style_ = Style::kFolded; }

  std::string_view text() const { return text_; }
  bool is_folded() const { return style_ == Style::kFolded; }
  bool is_made_of_lines() const { return style_ == Style::kLiteral || style_ == Style::kFenced; }
  // The host's bytes that spell the text, less its last line feed. No others are ever changed.
  syntax::Range extent() const { return {start_, Locate(body().size())}; }

  syntax::Range ToHost(syntax::Range range) const;
  std::optional<std::uint32_t> FromHost(std::uint32_t offset) const;

  // What must replace the extent for the text to be `text`; its last line feed is ignored. Unchanged lines
  // and escapes keep their bytes. Nothing if this style cannot hold that text.
  std::optional<std::string> Respell(std::string_view host, std::string_view text) const;

  // The same for one edit within a line, at a cost that does not grow with the text. Nothing if it takes
  // more.
  std::optional<syntax::TextEdit> RespellInPlace(const syntax::TextEdit& edit) const;

 private:
  // The text from `start` up to the next piece. Its bytes are the host's, but for an escape or a line end.
  struct Piece {
    std::uint32_t start;
    syntax::Range host;
  };

  std::string_view body() const { return text().substr(0, text_.size() - 1); }
  std::size_t PieceAt(std::size_t offset) const;
  std::size_t EndOf(std::size_t piece) const;
  std::uint32_t Locate(std::size_t offset) const;

  bool CanHold(std::string_view body) const;
  std::string RespellLines(std::string_view host, std::string_view body) const;
  std::string RespellScalar(std::string_view host, std::string_view body) const;

  Style style_;
  std::uint32_t start_;
  std::uint32_t reach_;
  Lines lines_;
  std::string text_;
  std::vector<Piece> pieces_;  // One for each line, if it is made of lines.
};

}  // namespace oxbow::workspace::embedded
