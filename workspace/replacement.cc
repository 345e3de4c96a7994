#include "workspace/replacement.h"

#include <mutex>

#include "syntax/compose.h"
#include "workspace/read.h"

namespace oxbow::workspace {

void Replacement::Commit() {
  // Two threads may be at two hard links of one file.
  static std::mutex overwriting;
  const auto lock = staged_.overwrites() ? std::unique_lock(overwriting) : std::unique_lock<std::mutex>();

  // Times are too coarse to show a change, and can be set back.
  const syntax::Source current = ReadFile(staged_.target());
  if (current.text() == after_.text()) return;
  if (current.text() != before_.text())
    throw FileError("not written: another program changed it in the meantime");
  try {
    staged_.Commit(before_.text());
  } catch (const FileError& error) {
    if (ReadFile(staged_.target()).text() == before_.text()) throw;
    const std::string copy = staged_.Keep();
    throw FileError(Compose("{}; its new text is kept in {}", error.what(), copy));
  }
}

}  // namespace oxbow::workspace
