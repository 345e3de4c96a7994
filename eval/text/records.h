// Records as lines of text. Each reader throws `Failure`, which gives the line and column.
#pragma once

#include <string_view>

#include "eval/value.h"

namespace oxbow::eval {

struct CsvDialect {
  std::string_view delimiter = ",";
  bool lazy_quotes = false;  // A quote that is out of place stands for itself.
};

// An array of rows, each an array of as many strings as the first. Empty lines are skipped.
Value ParseCsv(std::string_view text, CsvDialect dialect);

// `level=info msg="it works" dry_run`, as an object of strings. A key with no `=` is true.
Value ParseLogfmt(std::string_view text);

}  // namespace oxbow::eval
