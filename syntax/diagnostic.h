// Problems found in a source, as data. Rendering is separate.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "syntax/codes.h"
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

  Code code;
  Severity severity = Severity::kError;
  Range range;
  std::string message;  // What is wrong.
  std::string help;     // What to do about it; may be empty.
  std::optional<Note> note;
  std::vector<TextEdit> fix;  // Does what `help` says. Empty unless the author can have meant nothing else.
};

// The diagnostics of one source, in source order. Keeps the first `kMaxDiagnostics`.
class Diagnostics {
 public:
  void Add(Diagnostic diagnostic);
  void AddAll(Diagnostics others);

  bool empty() const { return kept_.empty(); }
  std::size_t size() const { return kept_.size(); }
  const Diagnostic& front() const { return kept_.front(); }
  auto begin() const { return kept_.begin(); }
  auto end() const { return kept_.end(); }
  // Whether there were more than are kept.
  bool overflowed() const { return overflowed_; }

 private:
  std::vector<Diagnostic> kept_;
  bool overflowed_ = false;
};

}  // namespace oxbow::syntax
