// Writes a mapping's tokens in order, each after the comments that stand before it.
#pragma once

#include <span>

#include "printer/directives.h"
#include "printer/page.h"
#include "printer/printout.h"
#include "syntax/tree.h"

namespace oxbow::printer::bloblang {

// What the layout asks for before a token. A comment there always ends the line.
enum class Spacing : std::uint8_t {
  kTouch,
  kSpace,
  kFirstLine,   // Starts a line. Blank lines vanish before it, or before its first comment.
  kNextLine,    // Starts a line. A run of blank lines becomes one.
  kCloserLine,  // Starts a line. Comments before it are one level deeper, and no blank line follows them.
};

class TokenWriter {
 public:
  TokenWriter(const syntax::Tree& tree, Page<Printout>& page);

  // The next token to write.
  syntax::TokenRef token() const { return token_; }
  // The indentation of the line being written.
  int level() const { return level_; }
  bool has_comment() const { return !comments_.empty() && comments_.front().range.start < token_.start(); }

  // `level` is that of the line that the token starts, if it does.
  void Write(Spacing spacing, int level);
  // The comments at the end of the file.
  void WriteLastComments();

  // After `match`, a line may end only if a space comes first.
  void WriteSpaceAndBreak(int level);
  // A field called `if` would become the keyword with a space after it.
  void ForbidSpace() { forbids_space_ = true; }

  // In place of the statements of that region.
  void WriteUntouched(const Untouched& region, Spacing spacing, int level);

 private:
  // Those that start before `end`. False if there are none.
  bool WriteComments(std::uint32_t end, bool after_opener, int level);
  void StartLine(bool blank, int level);
  void WriteGap(std::string_view gap);
  void WriteToken();

  const syntax::Tree& tree_;
  Page<Printout>& page_;
  syntax::TokenRef token_;
  std::span<const syntax::Comment> comments_;
  std::uint32_t line_ = 0;  // In the source, of what was written last; 0 before anything is.
  int level_ = 0;
  bool forbids_space_ = false;
};

}  // namespace oxbow::printer::bloblang
