// The medium of a `Page` that writes nothing, and tells whether a `Printout` would be the original.
//
// Most files are already formatted. A token is then where it would be written, so only the gaps are read.
// Padding is taken as it is found, and checked once it is known. That needs the text after a stop or a break
// not to start with a blank, as no token or comment does.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "printer/alignment.h"
#include "printer/whitespace.h"
#include "syntax/scan.h"
#include "syntax/source.h"

namespace oxbow::printer {

class Comparison {
 public:
  // `original` must outlive it.
  Comparison(const syntax::Source& original, const Options& options)
      : whitespace_(options), original_(original.text()), at_(original.data()) {}

  const Whitespace& whitespace() const { return whitespace_; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(at_ - original_.data()); }
  static bool is_full() { return false; }
  bool settled() const { return differs_; }

  // The zeros after a `Source` match no gap, so it never reads past them.
  void Put(char byte) { Pass(*at_ == byte, 1); }
  void Put(std::string_view text) {
    Pass(text.data() == at_ || original_.substr(size()).starts_with(text), text.size());
  }
  [[gnu::always_inline]] void PutPlain(std::string_view text) {
    if (text.data() == at_) [[likely]] {
      at_ += text.size();
    } else {
      PutMoved(text);
    }
  }

  // These two give a mark for `Alignment`: the padding that is there.
  [[gnu::always_inline]] std::uint32_t PutStop() { return PassBlanks(' ', 1); }
  [[gnu::always_inline]] std::uint32_t PutBreak(std::size_t line_ends, std::size_t level) {
    std::array<char, 4> found;
    std::memcpy(found.data(), at_, found.size());
    const std::size_t size = line_ends * whitespace_.line_end_size;
    Pass(StartAlike(found, whitespace_.two_line_ends, size), size);
    return PassBlanks(whitespace_.indentation[0], level * whitespace_.indent_width);
  }

  // `total` is what `Align` gave.
  void Pad(const Alignment& alignment, std::size_t total) {
    if (total != padding_found_ || (total > 0 && !HasPadding(alignment))) differs_ = true;
    padding_found_ = 0;
  }

  // Whether all was the same.
  bool Finish() const { return !differs_ && size() == original_.size(); }

 private:
  // In their first `size` bytes, with no branch.
  static bool StartAlike(std::array<char, 4> left, std::array<char, 4> right, std::size_t size) {
    const std::uint32_t unlike = std::bit_cast<std::uint32_t>(left) ^ std::bit_cast<std::uint32_t>(right);
    const int alike =
        std::endian::native == std::endian::little ? std::countr_zero(unlike) : std::countl_zero(unlike);
    return static_cast<std::size_t>(alike) >= 8 * size;
  }

  [[gnu::always_inline]] void Pass(bool is_same, std::size_t size) {
    if (is_same) [[likely]] {
      at_ += size;
    } else {
      differs_ = true;
    }
  }

  // Gives how many more than `least` there are.
  [[gnu::always_inline]] std::uint32_t PassBlanks(char blank, std::size_t least) {
    const auto found = static_cast<std::size_t>(syntax::scan::SkipRun(at_, blank) - at_);
    Pass(found >= least, found);
    padding_found_ += found - least;
    return static_cast<std::uint32_t>(found - least);
  }

  [[gnu::cold]] void PutMoved(std::string_view text);
  static bool HasPadding(const Alignment& alignment);

  Whitespace whitespace_;
  std::string_view original_;
  const char* at_;
  std::size_t padding_found_ = 0;  // Since the last `Pad`.
  bool differs_ = false;
};

}  // namespace oxbow::printer
