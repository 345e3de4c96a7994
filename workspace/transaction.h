// Replaces several files, so that a file which cannot be written keeps all the others as they are.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "syntax/source.h"

namespace oxbow::workspace {

struct FileChange {
  std::string path;
  syntax::Source before;
  syntax::Source after;
};

struct WriteFailure {
  std::string path;
  std::string message;
};

struct TransactionResult {
  std::size_t written = 0;
  std::vector<WriteFailure> failures;
};

// Stages every change, and only then puts them in place. Ctrl-C and `kill` take effect once no staged copy
// is left: during staging nothing has been written by then, and afterwards everything. If one cannot be put
// in place, the others get their old texts back. After a `kill -9`, the journal lets the next run do that.
TransactionResult WriteTogether(std::span<const FileChange> changes, unsigned threads);

}  // namespace oxbow::workspace
