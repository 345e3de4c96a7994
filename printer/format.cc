#include "printer/format.h"

#include <atomic>
#include <utility>
#include <vector>

#include "printer/alloy/settle.h"
#include "printer/bloblang/settle.h"
#include "printer/directives.h"
#include "printer/templates/settle.h"
#include "syntax/alloy/lexer.h"
#include "syntax/bloblang/lexer.h"
#include "syntax/limits.h"
#include "syntax/parse.h"

namespace oxbow::printer {
namespace {

using platform::Delivery;
using platform::Scheduler;
using syntax::Code;
using syntax::Diagnostic;
using syntax::Diagnostics;
using syntax::Language;
using syntax::Source;
using syntax::Tree;

struct Input {
  Tree tree;
  std::vector<syntax::TextEdit> repairs;
};

// Nothing after a syntax error.
std::optional<Input> Read(const Source& source, const Options& options, Diagnostics& diagnostics) {
  Diagnostics errors;
  std::vector<syntax::TextEdit> repairs;
  Tree tree =
      syntax::Parse(source, options.language, errors, options.repair ? &repairs : nullptr, options.dialect);
  if (errors.empty()) return Input{std::move(tree), std::move(repairs)};
  diagnostics.AddAll(std::move(errors));
  return std::nullopt;
}

Settled SettleTree(Tree tree, const Options& options) {
  if (tree.markup() != nullptr) return templates::Settle(std::move(tree), options);
  return options.language == Language::kAlloy ? alloy::Settle(std::move(tree), options)
                                              : bloblang::Settle(tree, options);
}

Settled RepairAndSettle(Input input, const Options& options) {
  if (input.repairs.empty()) return SettleTree(std::move(input.tree), options);
  const Source repaired = syntax::ApplyEdits(input.tree.source(), std::move(input.repairs));
  if (repaired.size() > syntax::kMaxSourceSize) return {.too_large = true};
  std::optional<Tree> tree = ParseCleanly(repaired, options.language);
  return tree ? SettleTree(std::move(*tree), options) : Settled();
}

std::optional<bool> IsFormatted(const Input& input, const Options& options) {
  if (!input.repairs.empty()) return false;
  if (input.tree.markup() != nullptr) return std::nullopt;
  return options.language == Language::kAlloy ? alloy::IsSettled(input.tree, options)
                                              : bloblang::IsSettled(input.tree, options);
}

// `work(input, blank_lines)` gives the delivery for each section of a large Alloy file.
// False if the file must be taken whole after all, which is also how errors are reported.
template <typename Work>
bool WorkOnSections(const PiecewiseText& text, const Options& options, const Scheduler& scheduler,
                    Work work) {
  const auto visit = [&](const alloy::Section& section) -> Delivery {
    Diagnostics ignored;
    std::optional<Input> input = Read(section.text, options, ignored);
    if (!input) return {};
    if (HasDirectives(input->tree)) return [] { return false; };
    return work(std::move(*input), section.blank_lines);
  };
  return options.language == Language::kAlloy &&
         alloy::VisitSections(text, options.section_size, scheduler, std::cref(visit));
}

// A template has no sections, as a tag may span any of them.
PiecewiseText PiecesOf(const Source& source) {
  return {source.dialect() == syntax::Dialect::kNone ? source.size() : 0,
          [&source](std::size_t offset, std::size_t /*count*/) { return source.text().substr(offset); }};
}

std::string_view BlankLine(const Options& options) {
  return options.line_ending == LineEnding::kCrlf ? "\r\n" : "\n";
}

std::optional<Source> FormatBySection(const Source& source, const Options& options,
                                      const Scheduler& scheduler) {
  syntax::Buffer<char> text;
  const auto append = [&](const Settled& settled, std::string_view blank_line) {
    if (!settled.text || settled.depends_on_whole_file) return false;
    if (text.empty()) text.Room(source.size() + source.size() / 4);
    text.Append(settled.text->data(), settled.text->size());
    text.Append(blank_line.data(), blank_line.size());
    return text.size() <= syntax::kMaxSourceSize;
  };
  const auto format = [&](Input input, std::string_view blank_lines) {
    return std::bind_front(append, RepairAndSettle(std::move(input), options),
                           blank_lines.empty() ? "" : BlankLine(options));
  };
  if (!WorkOnSections(PiecesOf(source), options, scheduler, format)) return std::nullopt;
  return Source(std::move(text));
}

Verdict VerdictOf(bool formatted) { return formatted ? Verdict::kFormatted : Verdict::kWouldChange; }

void ReportTooLarge(Diagnostics& diagnostics) {
  diagnostics.Add(Diagnostic(Code::kSizeLimit, {}, "this file is over 256 MiB, or would be when formatted")
                      .Help("split it"));
}

std::optional<Source> FormatWhole(Input input, const Options& options, Diagnostics& diagnostics) {
  const syntax::Dialect dialect = input.tree.source().dialect();
  const Settled settled = RepairAndSettle(std::move(input), options);
  if (settled.too_large) {
    ReportTooLarge(diagnostics);
  } else if (!settled.text) {
    diagnostics.Add(
        Diagnostic(Code::kProof, {}, "could not prove that formatting keeps this file's tokens and comments")
            .Help("the file was left as it is; this is a bug in oxbow, so please report it"));
  }
  return settled.text ? std::optional(settled.text->As(dialect)) : std::nullopt;
}

// A line end inside a raw string is data, and says nothing about the file.
bool FirstLineEndsInCrlf(const Source& source, Language language) {
  const std::string_view text = source.text();
  std::size_t line_feed = text.find('\n');
  const bool is_alloy = language == Language::kAlloy;
  if (text.substr(0, line_feed).find(is_alloy ? "`" : R"(""")") != std::string_view::npos) {
    const syntax::Buffer<syntax::Token> tokens =
        is_alloy ? syntax::alloy::Lex(source).tokens : syntax::bloblang::Lex(source).tokens;
    for (const syntax::Token& token : tokens) {
      if (token.range.start > line_feed) break;
      if (token.range.end > line_feed) line_feed = text.find('\n', token.range.end);
    }
  }
  return text.substr(0, line_feed + 1).ends_with("\r\n");
}

// `keep` is decided once, so that all passes and sections agree.
Options Resolved(Options options, const Source& source) {
  if (options.indent == kUsualIndent)
    options.indent = options.language == Language::kAlloy ? kIndentWithTabs : 2;
  if (options.line_ending == LineEnding::kKeep) {
    options.line_ending = FirstLineEndsInCrlf(source, options.language) ? LineEnding::kCrlf : LineEnding::kLf;
  }
  return options;
}

}  // namespace

std::optional<Source> Format(const Source& source, const Options& options, Diagnostics& diagnostics,
                             const Scheduler& scheduler) {
  if (source.size() > syntax::kMaxSourceSize) {
    ReportTooLarge(diagnostics);
    return std::nullopt;
  }
  const Options resolved = Resolved(options, source);
  if (std::optional<Source> text = FormatBySection(source, resolved, scheduler)) return text;
  std::optional<Input> input = Read(source, resolved, diagnostics);
  return input ? FormatWhole(std::move(*input), resolved, diagnostics) : std::nullopt;
}

Verdict CheckFormat(const Source& source, const Options& options, Diagnostics& diagnostics,
                    const Scheduler& scheduler) {
  const Options resolved = Resolved(options, source);
  if (const std::optional<Verdict> verdict = CheckFormatInPieces(PiecesOf(source), resolved, scheduler))
    return *verdict;
  std::optional<Input> input = Read(source, resolved, diagnostics);
  if (!input) return Verdict::kRefused;
  if (const std::optional<bool> formatted = IsFormatted(*input, resolved)) return VerdictOf(*formatted);
  const std::optional<Source> text = FormatWhole(std::move(*input), resolved, diagnostics);
  return text ? VerdictOf(text->text() == source.text()) : Verdict::kRefused;
}

bool IsFormatted(const Tree& tree, const Options& options) {
  // The tree does not show a repair.
  if (tree.markup() == nullptr && tree.source().text().find("\\'") == std::string_view::npos) {
    if (const std::optional<bool> settled = alloy::IsSettled(tree, Resolved(options, tree.source())))
      return *settled;
  }
  Diagnostics errors;
  return CheckFormat(tree.source(), options, errors) == Verdict::kFormatted;
}

std::optional<Verdict> CheckFormatInPieces(const PiecewiseText& text, const Options& options,
                                           const Scheduler& scheduler) {
  if (options.line_ending == LineEnding::kKeep) return std::nullopt;
  std::atomic<bool> differs = false;
  const auto note = [&](std::optional<bool> formatted) {
    if (formatted == false) differs = true;
    return formatted.has_value() || differs;
  };
  const auto check = [&](const Input& input, std::string_view blank_lines) {
    // After a difference, the rest is only read for syntax errors.
    const bool is_decided = differs || (!blank_lines.empty() && blank_lines != BlankLine(options));
    return std::bind_front(note, is_decided ? std::optional(false) : IsFormatted(input, options));
  };
  if (!WorkOnSections(text, options, scheduler, check)) return std::nullopt;
  return VerdictOf(!differs);
}

}  // namespace oxbow::printer
