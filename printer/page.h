// The output of a printer: text, line breaks, and stops that line up.
//
// A page hands its text straight to a medium, and notes the stops. When a hard break ends the lines that may
// align with each other, the medium is given their padding. A `Printout` keeps the text, and a `Comparison`
// only holds it against the original.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "printer/alignment.h"
#include "printer/whitespace.h"
#include "syntax/unicode.h"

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

template <typename Medium>
class Page {
 public:
  explicit Page(Medium medium) : medium_(std::move(medium)), alignment_(medium_.whitespace().indent_width) {
    alignment_.AddLine(0, 0);
  }

  // `level` is the indentation of the line that a break starts.
  [[gnu::always_inline]] void Write(Gap gap, int level) {
    if (gap >= Gap::kSoftBreak) {
      Break(gap, static_cast<std::uint32_t>(level));
    } else if (gap == Gap::kSpace) {
      Put(' ');
    } else if (gap == Gap::kStop) {
      Stop();
    }
  }

  // ASCII with no line end, from within the original.
  [[gnu::always_inline]] void WritePlain(std::string_view text) { medium_.PutPlain(text); }

  void Put(char byte) { medium_.Put(byte); }

  // Any UTF-8, byte for byte. Each LF in it is a soft break.
  void WriteLiteral(std::string_view text) {
    for (std::size_t line_feed = 0; (line_feed = text.find('\n')) != std::string_view::npos;) {
      const std::size_t next_text = std::min(text.find_first_not_of('\t', line_feed + 1), text.size());
      medium_.Put(text.substr(0, next_text));
      alignment_.AddLine(Alignment::kInsideLiteral, static_cast<std::uint32_t>(next_text - line_feed - 1));
      cell_origin_ = medium_.size();
      text.remove_prefix(next_text);
    }
    WriteUnbroken(text);
  }

  // Any UTF-8, with the page's own line ends. For alignment it is all one line.
  void WriteUnbroken(std::string_view text) {
    cell_origin_ += static_cast<std::uint32_t>(text.size() - syntax::CountCodePoints(text));
    const bool is_crlf = medium_.whitespace().line_end().size() > 1;
    for (std::size_t line_feed = 0; is_crlf && (line_feed = text.find('\n')) != std::string_view::npos;) {
      medium_.Put(text.substr(0, line_feed));
      medium_.Put(medium_.whitespace().line_end());
      ++cell_origin_;
      text.remove_prefix(line_feed + 1);
    }
    medium_.Put(text);
  }

  // Whether printing on would change nothing about the result.
  bool settled() const { return medium_.settled(); }

  // Ends the last line, and gives the medium's result.
  auto Finish() {
    medium_.Put(medium_.whitespace().line_end());
    EndRun();
    return medium_.Finish();
  }

 private:
  [[gnu::always_inline]] void Stop() {
    const std::uint32_t width = medium_.size() - cell_origin_;
    alignment_.AddStop(medium_.PutStop(), width);
    cell_origin_ = medium_.size();
  }

  void Break(Gap gap, std::uint32_t level) {
    // Deep indentation can make a small input print without bound, even between hard breaks.
    if (gap != Gap::kSoftBreak || medium_.is_full()) EndRun();
    alignment_.AddLine(medium_.PutBreak(gap == Gap::kBlankLine ? 2 : 1, level), level);
    cell_origin_ = medium_.size();
  }

  [[gnu::always_inline]] void EndRun() {
    medium_.Pad(alignment_, alignment_.Align());
    alignment_.Clear();
  }

  Medium medium_;
  Alignment alignment_;            // Since the last hard break.
  std::uint32_t cell_origin_ = 0;  // Where the current cell would start if each character were one byte.
};

}  // namespace oxbow::printer
