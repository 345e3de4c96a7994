#include "printer/format.h"

#include <utility>
#include <vector>

#include "printer/alloy/equivalence.h"
#include "printer/alloy/layout.h"
#include "syntax/alloy/parse.h"
#include "syntax/limits.h"

namespace oxbow::printer {
namespace {

using alloy::Comments;
using syntax::Code;
using syntax::Diagnostic;
using syntax::Diagnostics;
using syntax::Source;
using syntax::Tree;
using Status = Printed::Status;

// Layout depends on source lines, which layout changes, so it is repeated until nothing moves. Real
// files need one pass or two. Past this many, comments stop sliding; past twice as many, the proof fails.
constexpr int kPatientPasses = 16;

std::optional<Tree> ParseCleanly(const Source& source) {
  Diagnostics diagnostics;
  Tree tree = syntax::alloy::Parse(source, diagnostics);
  return diagnostics.empty() ? std::optional(std::move(tree)) : std::nullopt;
}

std::nullopt_t ReportTooLarge(Diagnostics& diagnostics) {
  diagnostics.Add(
      Diagnostic(Code::kSizeLimit, {}, "formatted, this file would be over 256 MiB").Help("split it"));
  return std::nullopt;
}

std::nullopt_t ReportUnproven(Diagnostics& diagnostics) {
  diagnostics.Add(
      Diagnostic(Code::kProof, {}, "could not prove that formatting keeps this file's tokens and comments")
          .Help("the file was left as it is; this is a bug in oxbow, so please report it"));
  return std::nullopt;
}

std::optional<Source> Settle(Tree tree, const Options& options, Diagnostics& diagnostics) {
  Comments comments = Comments::kSlide;
  for (int pass = 0; pass < 2 * kPatientPasses;) {
    const Printed printed = alloy::LayOut(tree, options, Goal::kText, comments);
    if (printed.status == Status::kTooLarge) return ReportTooLarge(diagnostics);
    if (!printed.text) return tree.source();
    std::optional<Tree> next = ParseCleanly(*printed.text);
    if (next && alloy::SameTokensAndComments(tree, *next)) {
      tree = std::move(*next);
      comments = ++pass < kPatientPasses ? Comments::kSlide : Comments::kStayPut;
    } else if (comments == Comments::kSlide) {
      comments = Comments::kStayPut;  // A comment slid into a place where it breaks or hides code.
    } else {
      break;
    }
  }
  return ReportUnproven(diagnostics);
}

struct Input {
  std::optional<Tree> tree;  // None after a syntax error.
  std::vector<syntax::TextEdit> repairs;
};

Input Read(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Input input;
  Diagnostics errors;
  Tree tree = syntax::alloy::Parse(source, errors, options.repair ? &input.repairs : nullptr);
  if (errors.empty()) input.tree = std::move(tree);
  diagnostics.AddAll(std::move(errors));
  return input;
}

// `keep` is decided once, so that all passes agree.
Options Resolved(Options options, const Source& source) {
  if (options.line_ending == LineEnding::kKeep) {
    const bool crlf = source.text().substr(0, source.text().find('\n') + 1).ends_with("\r\n");
    options.line_ending = crlf ? LineEnding::kCrlf : LineEnding::kLf;
  }
  return options;
}

}  // namespace

std::optional<Source> Format(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Input input = Read(source, options, diagnostics);
  if (!input.tree) return std::nullopt;
  if (!input.repairs.empty()) {
    input.tree.reset();
    const Source repaired = syntax::ApplyEdits(source, std::move(input.repairs));
    if (repaired.size() > syntax::kMaxSourceSize) return ReportTooLarge(diagnostics);
    input.tree = ParseCleanly(repaired);
    if (!input.tree) return ReportUnproven(diagnostics);
  }
  return Settle(std::move(*input.tree), Resolved(options, source), diagnostics);
}

Verdict CheckFormat(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Input input = Read(source, options, diagnostics);
  if (!input.tree) return Verdict::kRefused;
  if (!input.repairs.empty()) return Verdict::kWouldChange;
  const Options resolved = Resolved(options, source);
  const auto differs = [&](Comments comments) {
    return alloy::LayOut(*input.tree, resolved, Goal::kComparison, comments).status != Status::kSame;
  };
  if (!differs(Comments::kSlide)) return Verdict::kFormatted;
  if (differs(Comments::kStayPut)) return Verdict::kWouldChange;
  // Only sliding a comment would change the text, and the proof decides whether one may slide.
  const std::optional<Source> formatted = Settle(std::move(*input.tree), resolved, diagnostics);
  if (!formatted) return Verdict::kRefused;
  return formatted->text() == source.text() ? Verdict::kFormatted : Verdict::kWouldChange;
}

}  // namespace oxbow::printer
