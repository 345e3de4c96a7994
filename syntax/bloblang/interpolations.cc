#include "syntax/bloblang/interpolations.h"

#include <algorithm>
#include <optional>

#include "syntax/bloblang/spelling.h"
#include "syntax/strings.h"

namespace oxbow::syntax::bloblang {
namespace {

// Past the string whose quote is at `at`. Nothing if it is not closed.
std::optional<std::size_t> PastQuoted(std::string_view text, std::size_t at) {
  if (text.substr(at).starts_with(kRawQuote)) {
    const std::size_t closer = text.find(kRawQuote, at + kRawQuote.size());
    return closer != std::string_view::npos ? std::optional(closer + kRawQuote.size()) : std::nullopt;
  }
  for (++at; at < text.size() && text[at] != '\n'; at += text[at] == '\\' ? 2U : 1U) {
    if (text[at] == '"') return at + 1;
  }
  return std::nullopt;
}

class InterpolationFinder {
 public:
  InterpolationFinder(std::string_view text, Diagnostics& diagnostics)
      : text_(text), diagnostics_(diagnostics) {}

  std::vector<Interpolation> Run() {
    std::vector<Interpolation> found;
    for (std::size_t at = 0; (at = text_.find("${", at)) != std::string_view::npos;) {
      if (text_.substr(at).starts_with(kEscapedInterpolationOpener)) {
        at = PastEscaped(at);
      } else if (text_.substr(at).starts_with(kInterpolationOpener)) {
        at = found.emplace_back(Read(at)).expression.end;
      } else {
        ++at;
      }
    }
    return found;
  }

 private:
  std::size_t PastEscaped(std::size_t start) {
    const std::size_t closer = text_.find("}}", start);
    if (closer != std::string_view::npos) return closer;
    diagnostics_.Add(Diagnostic(Code::kUnclosedBracket, Range::At(start, kEscapedInterpolationOpener.size()),
                                "this `${{!` is never closed")
                         .Help("a literal `${! text }` is written `${{! text }}`"));
    return text_.size();
  }

  Interpolation Read(std::size_t start) {
    const Range opener = Range::At(start, kInterpolationOpener.size());
    const Range inside = Range::At(opener.end, FindCloser(opener.end) - opener.end);
    std::optional<Diagnostic> problem = DiagnoseFrame(opener, inside);
    const Interpolation read{inside, !problem};
    if (problem) diagnostics_.Add(std::move(*problem));
    return read;
  }

  // Only braces count, so that an unclosed `(` is a mistake inside the interpolation.
  std::size_t FindCloser(std::size_t at) {
    for (int depth = 0; at < text_.size(); ++at) {
      if (text_[at] == '{') ++depth;
      if (text_[at] == '}' && depth-- == 0) return at;
      const bool starts_comment = text_[at] == '#' && at < last_line_end_;
      if (starts_comment) at = text_.find('\n', at);
      if (text_[at] != '"' || !quotes_pair_) continue;
      const std::optional<std::size_t> end = PastQuoted(text_, at);
      quotes_pair_ = end.has_value();
      at = end.value_or(at + 1) - 1;
    }
    return text_.size();
  }

  std::optional<Diagnostic> DiagnoseFrame(Range opener, Range inside) const {
    if (inside.end == text_.size()) {
      return Diagnostic(Code::kUnclosedBracket, opener, "this interpolation is never closed")
          .Help("end it with `}`; for a literal `${! text }`, write `${{! text }}`");
    }
    const std::string_view expression = text_.substr(inside.start, inside.size());
    if (expression.find_first_not_of(" \t\r\n") == std::string_view::npos) {
      return Diagnostic(Code::kMissingValue, {opener.start, inside.end + 1}, "this interpolation is empty")
          .Help("write an expression in it, as in `${! this.id }`");
    }
    const bool breaks_first = IsOneOf(expression[expression.find_first_not_of(" \t")], "\r\n#");
    if (!breaks_first && expression[expression.find_last_not_of(" \t")] != '\n') return std::nullopt;
    return Diagnostic(Code::kLineBreak, breaks_first ? opener : Range::At(inside.end, 1),
                      breaks_first ? "the expression must start on the line of `${!`"
                                   : "this `}` must be on the line where the expression ends")
        .Help("join the lines, or put the expression in parentheses: `${! (` ... `) }`");
  }

  std::string_view text_;
  Diagnostics& diagnostics_;
  std::size_t last_line_end_ = text_.find('\n') == std::string_view::npos ? 0 : text_.rfind('\n');
  bool quotes_pair_ = true;  // After one that does not, no more are searched for, which keeps this linear.
};

}  // namespace

bool MayHoldInterpolation(std::string_view text) {
  return text.find(kInterpolationOpener) != std::string_view::npos ||
         text.find(kEscapedInterpolationOpener) != std::string_view::npos;
}

std::vector<Interpolation> FindInterpolations(std::string_view text, Diagnostics& diagnostics) {
  return InterpolationFinder(text, diagnostics).Run();
}

}  // namespace oxbow::syntax::bloblang
