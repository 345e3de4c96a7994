// One `Sprintf` directive as it is written, before it meets the arguments.
//
//   directive = "%" flags operand ("." operand)? index? verb
//   operand   = index? ("*" | digits)?
//   index     = "[" digits "]"
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "eval/text/reading.h"

namespace oxbow::eval {

// `[2]`, which counts from 1.
struct ArgumentIndex {
  std::optional<std::size_t> number;  // Nothing for `[x]`, or for a `[` that is never closed.
};

// A width or a precision.
struct WrittenOperand {
  // Whether its index has met no `*`, and so is meant for the verb.
  bool passes_index_on() const { return index && index->number && !is_star; }

  std::optional<ArgumentIndex> index;
  bool is_star = false;
  std::optional<std::size_t> digits;
};

struct WrittenDirective {
  bool HasFlag(char flag) const { return flags.find(flag) != std::string_view::npos; }
  // As in `%[1]2d` and `%[1].2d`.
  bool has_stranded_index() const { return width.passes_index_on() && (width.digits || precision); }

  std::string_view flags;
  WrittenOperand width;
  std::optional<WrittenOperand> precision;
  std::optional<ArgumentIndex> index;
  std::optional<char32_t> verb;  // Nothing if the format ends first.
};

class FormatReader {
 public:
  explicit FormatReader(std::string_view format) : cursor_(format), last_closer_(format.rfind(']')) {}

  // The text up to the next directive, or up to the end.
  std::string_view TakeText();
  // Nothing at the end.
  std::optional<WrittenDirective> TakeDirective();

 private:
  WrittenOperand TakeOperand();
  std::optional<ArgumentIndex> TakeIndex();

  Cursor cursor_;
  std::size_t last_closer_;  // Saves each unclosed `[` a search of the rest.
};

}  // namespace oxbow::eval
