// What the readers of this folder share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "syntax/unicode.h"

namespace oxbow::eval {

// A place in a text. Each `Take` moves past what it finds, and stays put if it finds nothing.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : text_(text) {}

  std::size_t offset() const { return offset_; }
  bool at_end() const { return offset_ == text_.size(); }
  std::string_view rest() const { return text_.substr(offset_); }
  std::string_view Since(std::size_t start) const { return text_.substr(start, offset_ - start); }
  // 0 at the end.
  char Peek() const { return at_end() ? '\0' : text_[offset_]; }
  void Skip(std::size_t bytes) { offset_ += bytes; }

  bool Take(char byte) {
    if (at_end() || text_[offset_] != byte) return false;
    ++offset_;
    return true;
  }

  bool Take(std::string_view word) {
    if (!rest().starts_with(word)) return false;
    offset_ += word.size();
    return true;
  }

  template <typename Predicate>
  std::string_view TakeWhile(Predicate belongs) {
    const std::size_t start = offset_;
    while (!at_end() && belongs(text_[offset_])) ++offset_;
    return Since(start);
  }

  std::string_view TakeDigits() { return TakeWhile(syntax::IsAsciiDigit); }
  // Exactly `count` hexadecimal digits, at most 8.
  std::optional<std::uint32_t> TakeHex(std::size_t count);
  // What follows a backslash in a JSON string. A lone surrogate reads as U+FFFD.
  std::optional<char32_t> TakeJsonEscape();

  void SkipSpace() {
    TakeWhile([](char byte) { return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r'; });
  }

  // For a message: the next character, or "the end".
  std::string DescribeNext() const;
  // For a message: "line 2, column 7". Columns count characters.
  std::string DescribePlace() const;

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
};

// One or more digits and nothing else, if they fit.
std::optional<std::uint64_t> ParseUnsigned(std::string_view digits, int base);

// Each byte that is not part of a UTF-8 sequence counts as one.
std::size_t CountCharacters(std::string_view bytes);

constexpr bool IsSurrogate(std::uint64_t code) { return code >= 0xD800 && code <= 0xDFFF; }

}  // namespace oxbow::eval
