// The medium of a `Page` that keeps the text. A stop is one space until its padding is inserted, in place.
#pragma once

#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "printer/alignment.h"
#include "printer/whitespace.h"
#include "syntax/limits.h"
#include "syntax/source.h"

namespace oxbow::printer {

class Printout {
 public:
  // It gives up once it has more than `most` bytes.
  Printout(const syntax::Source& original, const Options& options, std::size_t most = syntax::kMaxSourceSize);

  const Whitespace& whitespace() const { return whitespace_; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(text_.size()); }
  bool is_full() const { return text_.size() > most_; }
  bool settled() const { return is_too_large_; }

  void Put(char byte) { text_.Append(byte); }
  void Put(std::string_view text) { text_.Append(text.data(), text.size()); }

  // From within a `Source`: its padding lets whole strides be copied blindly.
  [[gnu::always_inline]] void PutPlain(std::string_view text) {
    constexpr std::size_t kStride = 32;
    char* const out = text_.Room(text.size() + kStride);
    std::size_t copied = 0;
    do {
      std::memcpy(out + copied, text.data() + copied, kStride);
    } while ((copied += kStride) < text.size());
    text_.SetEnd(out + text.size());
  }

  // These two give a mark for `Alignment`: where padding would go.
  std::uint32_t PutStop() {
    Put(' ');
    return size() - 1;
  }
  std::uint32_t PutBreak(std::size_t line_ends, std::size_t level) {
    const std::size_t indent = level * whitespace_.indent_width;
    char* const out = text_.Room(whitespace_.two_line_ends.size() + indent + whitespace_.indentation.size());
    char* const line = out + line_ends * whitespace_.line_end_size;
    const auto start = static_cast<std::uint32_t>(line - text_.begin());
    text_.SetEnd(line + indent);
    std::memcpy(out, whitespace_.two_line_ends.data(), whitespace_.two_line_ends.size());
    std::memcpy(line, whitespace_.indentation.data(), whitespace_.indentation.size());
    if (indent > whitespace_.indentation.size()) std::memset(line, whitespace_.indentation[0], indent);
    return start;
  }

  // `total` is what `Align` gave.
  void Pad(const Alignment& alignment, std::size_t total) {
    if (is_too_large_ || text_.size() + total > most_) [[unlikely]] {
      is_too_large_ = true;
      text_.Truncate(0);
    } else if (total > 0) {
      InsertPadding(alignment, total);
    }
  }

  // Nothing if it is too large.
  std::optional<syntax::Source> Finish();

 private:
  void InsertPadding(const Alignment& alignment, std::size_t total);

  Whitespace whitespace_;
  std::size_t most_;
  syntax::Buffer<char> text_;
  bool is_too_large_ = false;
};

}  // namespace oxbow::printer
