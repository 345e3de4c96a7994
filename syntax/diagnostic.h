// Problems found in a source, as data. Rendering is separate.
#pragma once

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "syntax/codes.h"
#include "syntax/limits.h"
#include "syntax/source.h"
#include "syntax/text_edit.h"

namespace oxbow::syntax {

// A second place that explains a diagnostic.
struct Note {
  Range range;
  std::string message;
};

struct Diagnostic {
  Diagnostic(Code kind, Range where, std::string what) : code(kind), range(where), message(std::move(what)) {}

  Diagnostic&& Help(std::string text) && {
    help = std::move(text);
    return std::move(*this);
  }
  // Asks whether `meant` should stand in place of the marked text.
  Diagnostic&& Suggest(std::string_view meant) &&;
  Diagnostic&& See(Range where, std::string what) && {
    note = Note{where, std::move(what)};
    return std::move(*this);
  }
  Diagnostic&& Fix(TextEdit edit) && {
    fix.push_back(std::move(edit));
    return std::move(*this);
  }
  Diagnostic&& FixIf(bool certain, TextEdit edit) && {
    if (certain) fix.push_back(std::move(edit));
    return std::move(*this);
  }
  Diagnostic&& AsWarning() && {
    severity = Severity::kWarning;
    return std::move(*this);
  }

  bool is_error() const { return severity == Severity::kError; }

  Code code;
  Severity severity = Severity::kError;
  Range range;
  std::string message;  // What is wrong.
  std::string help;     // What to do about it; may be empty.
  std::optional<Note> note;
  std::vector<TextEdit> fix;  // Does what `help` says. Empty unless the author can have meant nothing else.
  std::string guess;  // A likely text for `range`, which an editor may offer, but nothing applies unasked.
};

// Other commands need only enough to explain a failure, but a check is a list of work to do.
inline constexpr std::size_t kMaxCheckedDiagnostics = 1000;
// One round of fixing. Each round reads the whole file, so they must be few.
inline constexpr std::size_t kMaxFixedDiagnostics = 200'000;

// The diagnostics of one source, in source order. Keeps the first `limit`.
class Diagnostics {
 public:
  Diagnostics() = default;
  explicit Diagnostics(std::size_t limit) : limit_(limit) {}

  // An empty list for the syntax errors that will join this one. Only fixing has a use for many.
  Diagnostics ForSyntax() const {
    return Diagnostics(limit_ == kMaxFixedDiagnostics ? limit_ : kMaxDiagnostics);
  }

  void Add(Diagnostic diagnostic);
  void AddAll(Diagnostics others);
  // Drops those for which `keep(diagnostic)` is false.
  template <typename Keep>
  void Filter(Keep keep) {
    std::erase_if(kept_, [&](const Diagnostic& diagnostic) { return !keep(diagnostic); });
  }

  bool Has(Code code) const { return std::ranges::find(kept_, code, &Diagnostic::code) != kept_.end(); }
  bool has_errors() const { return std::ranges::any_of(kept_, &Diagnostic::is_error); }
  bool empty() const { return kept_.empty(); }
  std::size_t size() const { return kept_.size(); }
  const Diagnostic& front() const { return *kept_.begin(); }
  auto begin() const { return kept_.begin(); }
  auto end() const { return kept_.end(); }
  std::size_t limit() const { return limit_; }
  // Whether there were more than are kept.
  bool overflowed() const { return overflowed_; }

 private:
  struct StartsEarlier {
    bool operator()(const Diagnostic& left, const Diagnostic& right) const {
      return left.range.start < right.range.start;
    }
  };

  std::multiset<Diagnostic, StartsEarlier> kept_;  // They come in the order of evaluation, which may be any.
  std::size_t limit_ = kMaxDiagnostics;
  bool overflowed_ = false;
};

}  // namespace oxbow::syntax
