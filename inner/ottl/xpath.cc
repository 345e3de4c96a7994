// Operands and operators take turns, so one flag and the open brackets are all the state that is needed.
#include "inner/ottl/xpath.h"

#include <vector>

#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::inner::ottl {
namespace {

constexpr std::string_view kAxes =
    "ancestor ancestor-or-self attribute child descendant descendant-or-self following following-sibling "
    "namespace parent preceding preceding-sibling self";
constexpr std::string_view kXpathFunctions =
    "boolean ceiling comment concat contains count ends-with false floor last local-name lower-case matches "
    "name namespace-uri node normalize-space not number position processing-instruction replace reverse "
    "round starts-with string string-join string-length substring substring-after substring-before sum text "
    "translate true";

bool IsNameByte(char byte) {
  return syntax::IsAsciiWordByte(byte) || !syntax::IsAscii(byte) || syntax::IsOneOf(byte, "-.*");
}

class XpathChecker {
 public:
  explicit XpathChecker(std::string_view text) : text_(text), cursor_(text) {}

  std::optional<Problem> Check() {
    for (cursor_.SkipSpace(); !cursor_.at_end() && !problem_; cursor_.SkipSpace()) {
      start_ = cursor_.offset();
      if (wants_operand_) {
        TakeOperand();
      } else if (!TakeOperator()) {
        if (open_.empty()) return std::nullopt;
        Fail("expected an operator or a closing bracket");
      }
    }
    if (problem_ || (open_.empty() && !wants_operand_)) return problem_;
    if (!open_.empty()) start_ = open_.back();
    Fail(open_.empty() ? "it ends too soon" : "a bracket is never closed");
    return problem_;
  }

 private:
  void Fail(std::string_view reason, std::size_t size = 1) {
    problem_ = Problem{syntax::Range::At(start_, std::min(size, text_.size() - start_)),
                       Compose("invalid XPath: {}", reason)};
  }

  void TakeOperand() {
    const char byte = cursor_.Peek();
    if (cursor_.Take('@') || cursor_.Take('-') || cursor_.Take('$') || cursor_.Take("//")) return;
    if (cursor_.Take('(')) return open_.push_back(start_);
    if (cursor_.Take('/')) {
      // The root alone is a whole path.
      cursor_.SkipSpace();
      wants_operand_ = IsNameByte(cursor_.Peek()) || cursor_.Peek() == '@';
    } else if (byte == '"' || byte == '\'') {
      cursor_.Skip(1);
      cursor_.TakeWhile([&](char other) { return other != byte; });
      if (!cursor_.Take(byte)) Fail("a string is missing its closing quote");
      wants_operand_ = false;
    } else {
      TakeName();
    }
  }

  // Also a number, `*`, `.` or `..`.
  void TakeName() {
    const std::string_view name = cursor_.TakeWhile(IsNameByte);
    if (name.empty()) return Fail("expected a name or a value");
    cursor_.SkipSpace();
    if (cursor_.Take("::")) {
      if (!syntax::HasWord(kAxes, name)) Fail("there is no axis " + syntax::Cite(name), name.size());
    } else if (cursor_.Take('(')) {
      // `2*(a)` has been taken for a name.
      if (!syntax::HasWord(kXpathFunctions, name) && name.find('*') == std::string_view::npos &&
          syntax::IsAsciiLetter(name[0]))
        Fail("there is no function " + syntax::Cite(name), name.size());
      open_.push_back(cursor_.offset() - 1);
      cursor_.SkipSpace();
      wants_operand_ = cursor_.Peek() != ')';
    } else {
      wants_operand_ = cursor_.Take(':') || ((name.ends_with('*') || name.ends_with('-')) &&
                                             name.size() > 1 && cursor_.Peek() == '@');
    }
  }

  bool TakeOperator() {
    if (!open_.empty() && cursor_.Take(text_[open_.back()] == '(' ? ')' : ']')) {
      open_.pop_back();
      return true;
    }
    wants_operand_ = true;
    if (cursor_.Take('[')) {
      open_.push_back(start_);
      return true;
    }
    if (!open_.empty() && cursor_.Take(',')) return true;
    for (const std::string_view mark : {"//", "/", "|", "+", "-", "*", "=", "!=", "<=", ">=", "<", ">"}) {
      if (cursor_.Take(mark)) return true;
    }
    return syntax::HasWord("and or div mod", cursor_.TakeWhile(syntax::IsAsciiWordByte));
  }

  std::string_view text_;
  eval::Cursor cursor_;
  std::size_t start_ = 0;
  bool wants_operand_ = true;
  std::vector<std::size_t> open_;
  std::optional<Problem> problem_;
};

}  // namespace

std::optional<Problem> CheckXpath(std::string_view text) { return XpathChecker(text).Check(); }

}  // namespace oxbow::inner::ottl
