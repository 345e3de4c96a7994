#include "check/fix.h"

#include <algorithm>
#include <set>

#include "syntax/limits.h"
#include "syntax/line_index.h"

namespace oxbow::check {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::TextEdit;

// A round makes all the fixes that do not touch. Only fixes that undo each other should ever reach this.
constexpr int kMostRounds = 1000;

// The first complaint that has a fix, placed by what follows it, which a fix that fails leaves as it was.
std::pair<std::size_t, std::string_view> FirstFixable(const Findings& findings) {
  for (const Diagnostic& diagnostic : findings.diagnostics) {
    if (!diagnostic.fix.empty()) return {findings.source.size() - diagnostic.range.end, diagnostic.message};
  }
  return {};
}

bool DidNoGood(const Findings& before, const Findings& after) {
  if (before.source.text() == after.source.text()) return false;
  return (HasSyntaxError(after.diagnostics) && !HasSyntaxError(before.diagnostics)) ||
         (FirstFixable(before) == FirstFixable(after) &&
          before.diagnostics.size() <= after.diagnostics.size());
}

bool IsSyntaxError(const Diagnostic& diagnostic) {
  return diagnostic.is_error() &&
         (Covers("syntax", diagnostic.code) || diagnostic.code == Code::kNestingLimit);
}

// After one of these, it is not known which of the text is code, or what encloses it.
bool ReachesFar(Code code) {
  constexpr Code kFarReaching[] = {Code::kUnclosedString,  Code::kQuotes,  Code::kUnclosedBracket,
                                   Code::kUnopenedBracket, Code::kComment, Code::kOtherFormat,
                                   Code::kNestingLimit};
  return std::ranges::find(kFarReaching, code) != std::end(kFarReaching);
}

// The fixes of a text that does not parse, less those that an error without a fix puts in doubt.
std::vector<const Diagnostic*> SyntaxFixes(const Findings& findings) {
  if (!HasSyntaxError(findings.diagnostics)) return {};
  const syntax::LineIndex lines(findings.source.text());
  const auto line_of = [&](const Diagnostic& error) { return lines.PositionOf(error.range.start).line; };
  constexpr int kMostUnexplained = 3;  // With more, the text is unlikely to be what it seems.
  int unexplained = 0;
  std::set<std::uint32_t> doubtful;
  for (const Diagnostic& error : findings.diagnostics) {
    if (!IsSyntaxError(error) || !error.fix.empty()) continue;
    if (ReachesFar(error.code) || ++unexplained > kMostUnexplained) return {};
    doubtful.insert({line_of(error), line_of(error) + 1});
  }
  std::vector<const Diagnostic*> fixes;
  for (const Diagnostic& error : findings.diagnostics) {
    // These two fixes reach beyond the line of their error.
    if (unexplained > 0 && (error.code == Code::kCharacter || error.code == Code::kLineBreak)) continue;
    if (IsSyntaxError(error) && !error.fix.empty() && !doubtful.contains(line_of(error)))
      fixes.push_back(&error);
  }
  return fixes;
}

std::vector<const Diagnostic*> OtherFixes(const Findings& findings) {
  if (HasSyntaxError(findings.diagnostics)) return {};
  std::vector<const Diagnostic*> fixes;
  for (const Diagnostic& diagnostic : findings.diagnostics) fixes.push_back(&diagnostic);
  return fixes;
}

// The edits of as many fixes as do not touch each other. The rest need another check of the new text.
// One fix may have edits all through a file, with those of others between them.
std::vector<TextEdit> CompatibleEdits(const std::vector<const Diagnostic*>& fixes) {
  std::vector<TextEdit> edits;
  std::set<std::pair<std::uint32_t, std::uint32_t>> taken;  // The end and the start of each.
  const auto is_free = [&](const TextEdit& edit) {
    const auto next = taken.lower_bound({edit.range.start, 0});
    return next == taken.end() || next->second > edit.range.end;
  };
  for (const Diagnostic* diagnostic : fixes) {
    if (!std::ranges::all_of(diagnostic->fix, is_free)) continue;
    for (const TextEdit& edit : diagnostic->fix) {
      edits.push_back(edit);
      taken.emplace(edit.range.end, edit.range.start);
    }
  }
  return edits;
}

// One that `before` did not have, or that its fixes were to end.
bool HasNewSyntaxError(const Findings& before, const Findings& after) {
  std::multiset<std::string_view> known;
  for (const Diagnostic& error : before.diagnostics) known.insert(error.message);
  for (const Diagnostic* error : SyntaxFixes(before)) known.extract(error->message);
  return std::ranges::any_of(after.diagnostics, [&](const Diagnostic& error) {
    return IsSyntaxError(error) && known.extract(error.message).empty();
  });
}

class Fixer {
 public:
  Fixer(std::vector<eval::SourceFile> files, const CheckFiles& check, Options options,
        std::vector<Findings> findings)
      : files_(std::move(files)),
        check_(check),
        options_(std::move(options)),
        findings_(std::move(findings)) {
    options_.most_diagnostics = syntax::kMaxFixedDiagnostics;
    if (IsLong()) findings_ = check_(files_, options_);
  }

  // False if the rounds never end, or a file outgrows its limit.
  bool Run() {
    const std::vector<Findings> broken = findings_;
    if (!RunRounds(SyntaxFixes)) return false;
    bool undone = false;
    for (std::size_t index = 0; index < files_.size(); ++index) {
      if (!HasNewSyntaxError(broken[index], findings_[index])) continue;
      files_[index].source = broken[index].source;
      undone = true;
    }
    if (undone) findings_ = check_(files_, options_);
    return RunRounds(OtherFixes);
  }

  // As a check with those options finds them.
  std::vector<Findings> TakeFindings(const Options& options) {
    return IsLong() ? check_(files_, options) : std::move(findings_);
  }

 private:
  // Whether the limit on diagnostics may make a difference.
  bool IsLong() const {
    return std::ranges::any_of(findings_, [](const Findings& findings) {
      return findings.diagnostics.size() >= syntax::kMaxDiagnostics;
    });
  }

  bool RunRounds(std::vector<const Diagnostic*> (*fixes_of)(const Findings&)) {
    for (int round = 0; round < kMostRounds; ++round) {
      std::vector<eval::SourceFile> fixed = files_;
      bool changed = false;
      for (std::size_t index = 0; index < fixed.size(); ++index) {
        std::vector<TextEdit> edits = CompatibleEdits(fixes_of(findings_[index]));
        if (edits.empty()) continue;
        fixed[index].source = ApplyEdits(fixed[index].source, std::move(edits));
        if (fixed[index].source.size() > syntax::kMaxSourceSize) return false;
        changed = changed || fixed[index].source.text() != files_[index].source.text();
      }
      if (!changed) return true;
      std::vector<Findings> next = check_(fixed, options_);
      for (std::size_t index = 0; index < fixed.size(); ++index) {
        if (DidNoGood(findings_[index], next[index])) return true;
      }
      files_ = std::move(fixed);
      findings_ = std::move(next);
    }
    return false;
  }

  std::vector<eval::SourceFile> files_;
  const CheckFiles& check_;
  Options options_;
  std::vector<Findings> findings_;
};

}  // namespace

std::vector<Findings> FixAll(std::vector<eval::SourceFile> files, const Options& options,
                             const CheckFiles& check) {
  std::vector<Findings> untouched = check(files, options);
  Fixer fixer(std::move(files), check, options, untouched);
  return fixer.Run() ? fixer.TakeFindings(options) : std::move(untouched);
}

bool HasSyntaxError(const syntax::Diagnostics& diagnostics) {
  return std::ranges::any_of(diagnostics, IsSyntaxError);
}

}  // namespace oxbow::check
