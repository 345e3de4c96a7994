#include "check/fix.h"

#include <algorithm>

namespace oxbow::check {
namespace {

// A round mends 50 syntax errors or 500 others. Only fixes that undo each other should ever reach this.
constexpr int kMostRounds = 1000;

// The first complaint that has a fix, placed by what follows it, which a fix that fails leaves as it was.
std::pair<std::size_t, std::string_view> FirstFixable(const Findings& findings) {
  for (const syntax::Diagnostic& diagnostic : findings.diagnostics) {
    if (!diagnostic.fix.empty()) return {findings.source.size() - diagnostic.range.end, diagnostic.message};
  }
  return {};
}

bool DidNoGood(const Findings& before, const Findings& after) {
  if (before.source.text() == after.source.text()) return false;
  return (HasSyntaxError(after.diagnostics) && !HasSyntaxError(before.diagnostics)) ||
         FirstFixable(before) == FirstFixable(after);
}

}  // namespace

std::vector<syntax::TextEdit> CompatibleFixes(const syntax::Diagnostics& diagnostics) {
  std::vector<syntax::TextEdit> edits;
  std::uint32_t free_from = 0;
  for (const syntax::Diagnostic& diagnostic : diagnostics) {
    const auto is_free = [&](const syntax::TextEdit& edit) { return edit.range.start >= free_from; };
    if (!std::ranges::all_of(diagnostic.fix, is_free)) continue;
    for (const syntax::TextEdit& edit : diagnostic.fix) {
      edits.push_back(edit);
      free_from = std::max(free_from, edit.range.end + 1);
    }
  }
  return edits;
}

std::vector<Findings> FixAll(std::vector<eval::SourceFile> files, const CheckFiles& check) {
  std::vector<Findings> untouched = check(files);
  std::vector<Findings> findings = untouched;
  for (int round = 0; round < kMostRounds; ++round) {
    bool changed = false;
    for (std::size_t index = 0; index < files.size(); ++index) {
      std::vector<syntax::TextEdit> edits = CompatibleFixes(findings[index].diagnostics);
      if (edits.empty()) continue;
      files[index].source = ApplyEdits(files[index].source, std::move(edits));
      if (files[index].source.size() > syntax::kMaxSourceSize) return untouched;
      changed = changed || files[index].source.text() != findings[index].source.text();
    }
    if (!changed) return findings;
    std::vector<Findings> next = check(files);
    for (std::size_t index = 0; index < files.size(); ++index) {
      if (DidNoGood(findings[index], next[index])) return findings;
    }
    findings = std::move(next);
  }
  return untouched;
}

bool HasSyntaxError(const syntax::Diagnostics& diagnostics) {
  return std::ranges::any_of(diagnostics, [](const syntax::Diagnostic& diagnostic) {
    return diagnostic.is_error() &&
           (Covers("syntax", diagnostic.code) || diagnostic.code == syntax::Code::kNestingLimit);
  });
}

}  // namespace oxbow::check
