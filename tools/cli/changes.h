// What the commands that change files share: `--write`, `--check` and `--diff`.
#pragma once

#include <cstdint>

#include "tools/cli/batch.h"

namespace oxbow::cli {

inline constexpr Flag kList{"-t,--check,--test", "", "List the files that would change; exit 1 if any"};
inline constexpr Flag kDiff{"--diff", "", "Print the changes as a patch; exit 1 if any"};

// What to do with a file's new text.
enum class Disposition : std::uint8_t { kPrint, kSave, kListNames, kPatch };

class Changes {
 public:
  // Throws `UsageError` if the flags do not suit each other, or the inputs.
  Changes(const Arguments& arguments, const Batch& batch, const Console& console);

  Disposition disposition() const { return disposition_; }

  // What is to be printed for a file. Saving it is left to the caller.
  Outcome Show(const workspace::Input& input, const syntax::Source& before,
               const syntax::Source& after) const;
  Outcome List(const workspace::Input& input) const;

 private:
  Disposition disposition_;
  const Console& console_;
};

}  // namespace oxbow::cli
