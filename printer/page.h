// The output of a printer: text, line breaks, and stops that line up.
//
// Text goes straight into the result. A stop is written as one space and noted; when a hard break
// ends the lines that may align with each other, the missing spaces are inserted in place.
//
// Most files are already formatted, so the page is compared with the original as it fills, and takes
// no memory until they differ.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "printer/options.h"
#include "syntax/buffer.h"
#include "syntax/source.h"

namespace oxbow::printer {

// What goes between two tokens.
enum class Gap : std::uint8_t {
  kNone,
  kSpace,
  kStop,       // Spaces, to line up with the stops above and below.
  kSoftBreak,  // Alignment continues across it.
  kHardBreak,
  kBlankLine,
};

// What a page is wanted for.
enum class Goal : bool { kText, kComparison };

struct Printed {
  enum class Status : std::uint8_t { kSame, kDifferent, kTooLarge };

  Status status;
  std::optional<syntax::Source> text;  // If it is different, and the goal was the text.
};

class Page {
 public:
  // `options` must name a line ending, not `kKeep`.
  Page(const syntax::Source& original, const Options& options, Goal goal);

  // `level` is the indentation of the line that a break starts.
  [[gnu::always_inline]] void Write(Gap gap, int level) {
    if (gap >= Gap::kSoftBreak) {
      Break(gap, level);
    } else if (gap == Gap::kSpace) {
      Put(' ');
    } else if (gap == Gap::kStop) {
      Stop();
    }
  }

  // ASCII with no line end, from within a `Source`: its padding lets whole strides be copied blindly.
  [[gnu::always_inline]] void WritePlain(std::string_view text) {
    text_.SetEnd(Copy(text, text_.Room(text.size() + kStride)));
  }

  // Plain text, a stop and `=`: the start of most lines.
  [[gnu::always_inline]] void WritePlainAndEquals(std::string_view text) {
    char* const out = Copy(text, text_.Room(text.size() + kStride));
    const auto stop = static_cast<std::uint32_t>(out - text_.begin());
    stops_.Append({stop, stop - cell_origin_, kUnaligned});
    cell_origin_ = stop + 1;
    text_.SetEnd(out + 2);
    out[0] = ' ';
    out[1] = '=';
  }

  void Put(char byte) { text_.Append(byte); }

  // Any UTF-8, byte for byte. Each LF in it is a soft break.
  void WriteLiteral(std::string_view text);

  // Any UTF-8, with the page's own line ends. For alignment it is all one line.
  void WriteUnbroken(std::string_view text);

  // Whether printing on would change nothing about the result.
  bool settled() const { return settled_; }

  // Ends the last line.
  Printed Finish();

 private:
  // Alignment cuts a line into cells: an empty one for each level of indentation, then one that ends
  // at each stop.
  struct Line {
    std::uint32_t start;
    std::uint32_t indent;
    std::uint32_t first_stop;
    std::uint32_t extra_indent;
  };
  struct alignas(16) Cell {  // A power of two keeps counting them cheap.
    std::uint32_t end;
    std::uint32_t width;
    std::uint32_t padding;
  };
  static constexpr std::uint32_t kUnaligned = UINT32_MAX;
  static constexpr std::uint32_t kInsideLiteral = UINT32_MAX;  // As a line's start: it is never indented.

  static constexpr std::size_t kStride = 32;

  [[gnu::always_inline]] static char* Copy(std::string_view text, char* out) {
    std::size_t copied = 0;
    do {
      std::memcpy(out + copied, text.data() + copied, kStride);
    } while ((copied += kStride) < text.size());
    return out + text.size();
  }

  std::uint32_t size() const { return static_cast<std::uint32_t>(text_.size()); }

  void Stop() {
    stops_.Append({size(), size() - cell_origin_, kUnaligned});
    Put(' ');
    cell_origin_ = size();
  }

  void Break(Gap gap, int level);
  void EndLine();
  void EndSection();
  void Align();
  std::size_t AlignRun(std::size_t first_line, std::uint32_t column);
  void InsertPadding(std::size_t total);
  void Compare();

  syntax::Source original_;
  Goal goal_;
  bool crlf_;
  std::size_t line_end_size_;
  std::array<char, 4> two_line_ends_;
  std::array<char, 16> indentation_{};
  std::size_t indent_width_;

  syntax::Buffer<char> text_;  // While all is the same, only what follows `matched_`.
  std::size_t matched_ = 0;
  Printed::Status status_ = Printed::Status::kSame;
  bool settled_ = false;

  // Since the last hard break.
  syntax::Buffer<Line> lines_;
  syntax::Buffer<Cell> stops_;
  std::uint32_t cell_origin_ = 0;  // Where the current cell would start if each character were one byte.
};

}  // namespace oxbow::printer
