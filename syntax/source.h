// Source text, and ranges of it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>

#include "syntax/buffer.h"
#include "syntax/dialect.h"

namespace oxbow::syntax {

// Bytes from `start` up to, but without, `end`.
struct Range {
  std::uint32_t start = 0;
  std::uint32_t end = 0;

  static constexpr Range EmptyAt(std::size_t offset) { return At(offset, 0); }
  static constexpr Range At(std::size_t offset, std::size_t size) {
    return {static_cast<std::uint32_t>(offset), static_cast<std::uint32_t>(offset + size)};
  }
  constexpr std::uint32_t size() const { return end - start; }
  bool operator==(const Range&) const = default;
};

// Immutable bytes, in any encoding. Copies share them.
//
// `kPadding` zero bytes follow the text, so scanners may read ahead without checking for the end.
class Source {
 public:
  static constexpr std::size_t kPadding = 64;

  Source() : Source(std::string_view()) {}
  explicit Source(std::string_view text);
  // Copies nothing if `bytes` has room for the padding.
  explicit Source(Buffer<char> bytes);

  std::string_view text() const { return text_; }
  std::string_view Slice(Range range) const { return {text_.data() + range.start, range.size()}; }
  const char* data() const { return text_.data(); }
  std::size_t size() const { return text_.size(); }

  // The template language around the text's Alloy. Editing and formatting keep it.
  Dialect dialect() const { return dialect_; }
  [[nodiscard]] Source As(Dialect dialect) const {
    Source same = *this;
    same.dialect_ = dialect;
    return same;
  }

 private:
  std::shared_ptr<const Buffer<char>> bytes_;
  std::string_view text_;
  Dialect dialect_ = Dialect::kNone;
};

}  // namespace oxbow::syntax
