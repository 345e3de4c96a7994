// `// oxbow:ignore CODE` in Alloy, and `# oxbow:ignore CODE` in Bloblang.
//
// A comment at the end of a line silences that line. One on a line of its own silences the next line that
// is not a comment. They are found in the text, not the tree, so both languages share this code.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/diagnostic.h"
#include "syntax/language.h"

namespace oxbow::check {

class Ignores {
 public:
  // `text` and `everywhere`, which are codes or kinds, must outlive this.
  Ignores(std::string_view text, syntax::Language language, std::span<const std::string> everywhere);

  bool Silence(const syntax::Diagnostic& diagnostic) const;

  // Warnings about comments that cannot do what they are meant to.
  const syntax::Diagnostics& problems() const { return problems_; }

 private:
  struct Entry {
    syntax::Range line;
    std::string_view name;
  };

  void ReadNames(syntax::Range directive, syntax::Range silenced);

  std::string_view text_;
  std::span<const std::string> everywhere_;
  std::vector<Entry> entries_;  // In the order of their lines.
  syntax::Diagnostics problems_;
};

}  // namespace oxbow::check
