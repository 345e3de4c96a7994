// A decoded text, and where its source spells each byte of it.
//
// Maps compose. A pattern in an OTTL string, in an Alloy string, in a YAML scalar finds its characters in the
// file by one `ToSource` for each.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.h"

namespace oxbow::syntax {

class SourceMap {
 public:
  // The text from `start` up to the next piece.
  struct Piece {
    std::uint32_t start;
    Range source;
    bool is_whole;  // No part of it has a place of its own. Else its bytes and the source's go in step.
  };

  // An empty text that stands at `start`.
  explicit SourceMap(std::uint32_t start) : start_(start) {}

  // These build it, in the order of the source. `Add` extends the last piece if it can; the others never do.
  void Add(std::string_view text, Range source);
  void AddPiece(std::string_view text, Range source);
  // For an escape, or the result of an expression.
  void AddWhole(std::string_view text, Range source);
  // The inside of a string with Go's escapes, which lies at `start`. The text is what `Unescape` gives.
  void AddEscaped(std::string_view content, std::uint32_t start);
  // The inside of a raw string of Go or Alloy, which loses its carriage returns.
  void AddRaw(std::string_view content, std::uint32_t start);
  void Append(const SourceMap& other);

  std::string_view text() const { return text_; }
  const std::vector<Piece>& pieces() const { return pieces_; }
  // Where the piece of that index ends in the text.
  std::size_t EndOf(std::size_t piece) const;
  // Where the source of the text starts and ends.
  std::uint32_t source_start() const { return start_; }
  std::uint32_t source_end() const { return pieces_.empty() ? start_ : pieces_.back().source.end; }

  // Each of these costs a binary search, and takes what lies past the end for the end.
  std::uint32_t ToSource(std::size_t offset) const;
  Range ToSource(Range range) const;
  // The character that is spelt at `offset`, or else the next one. Nothing if there is none.
  std::optional<std::uint32_t> FromSource(std::uint32_t offset) const;
  // Whether the source has these very bytes in one run, so that plain text can replace them there.
  bool IsVerbatim(Range range) const;

 private:
  std::size_t PieceAt(std::size_t offset) const;

  std::uint32_t start_;
  std::string text_;
  std::vector<Piece> pieces_;  // None is empty.
};

}  // namespace oxbow::syntax
