#include "printer/format.h"

#include <utility>
#include <vector>

#include "printer/alloy/sections.h"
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

// Calls `visit(input, blank_lines)` for each section of a large Alloy file, while it returns true.
// False if the file must be taken whole after all, which is also how errors are reported.
template <typename Visit>
bool VisitSections(const PiecewiseText& text, const Options& options, Visit visit) {
  if (options.language != Language::kAlloy || text.size <= 2 * options.section_size) return false;
  std::size_t size = options.section_size;
  for (std::size_t offset = 0; offset < text.size;) {
    const std::string_view piece = text.from(offset, 2 * size);
    const alloy::Section section = alloy::FirstSection(piece, size);
    const bool is_last =
        section.blank_lines.empty() && (piece.size() < 2 * size || offset + piece.size() >= text.size);
    if (is_last && (offset == 0 || offset + piece.size() != text.size)) return false;
    Diagnostics ignored;
    std::optional<Input> input =
        is_last || !section.blank_lines.empty() ? Read(Source(section.text), options, ignored) : std::nullopt;
    if (!input) {
      if (is_last) return false;
      size = 4 * section.text.size();  // It may have been cut inside a string or a block.
      continue;
    }
    if (HasDirectives(input->tree) || !visit(std::move(*input), section.blank_lines)) return false;
    offset += section.text.size() + section.blank_lines.size();
    size = options.section_size;
  }
  return true;
}

// A template has no sections, as a tag may span any of them.
PiecewiseText PiecesOf(const Source& source) {
  return {source.dialect() == syntax::Dialect::kNone ? source.size() : 0,
          [&source](std::size_t offset, std::size_t /*count*/) { return source.text().substr(offset); }};
}

std::string_view BlankLine(const Options& options) {
  return options.line_ending == LineEnding::kCrlf ? "\r\n" : "\n";
}

std::optional<Source> FormatBySection(const Source& source, const Options& options) {
  syntax::Buffer<char> text;
  const bool done = VisitSections(PiecesOf(source), options, [&](Input input, std::string_view blank_lines) {
    const Settled settled = RepairAndSettle(std::move(input), options);
    if (!settled.text || settled.depends_on_whole_file) return false;
    if (text.empty()) text.Room(source.size() + source.size() / 4);
    text.Append(settled.text->data(), settled.text->size());
    if (!blank_lines.empty()) text.Append(BlankLine(options).data(), BlankLine(options).size());
    return text.size() <= syntax::kMaxSourceSize;
  });
  return done ? std::optional(Source(std::move(text))) : std::nullopt;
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

std::optional<Source> Format(const Source& source, const Options& options, Diagnostics& diagnostics) {
  if (source.size() > syntax::kMaxSourceSize) {
    ReportTooLarge(diagnostics);
    return std::nullopt;
  }
  const Options resolved = Resolved(options, source);
  if (std::optional<Source> text = FormatBySection(source, resolved)) return text;
  std::optional<Input> input = Read(source, resolved, diagnostics);
  return input ? FormatWhole(std::move(*input), resolved, diagnostics) : std::nullopt;
}

Verdict CheckFormat(const Source& source, const Options& options, Diagnostics& diagnostics) {
  const Options resolved = Resolved(options, source);
  if (const std::optional<Verdict> verdict = CheckFormatInPieces(PiecesOf(source), resolved)) return *verdict;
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

std::optional<Verdict> CheckFormatInPieces(const PiecewiseText& text, const Options& options) {
  if (options.line_ending == LineEnding::kKeep) return std::nullopt;
  std::optional<bool> formatted = true;
  const bool done = VisitSections(text, options, [&](const Input& input, std::string_view blank_lines) {
    // After a difference, the rest is only read for syntax errors.
    if (!blank_lines.empty() && blank_lines != BlankLine(options)) formatted = false;
    if (formatted == true) formatted = IsFormatted(input, options);
    return formatted.has_value();
  });
  return done ? std::optional(VerdictOf(*formatted)) : std::nullopt;
}

}  // namespace oxbow::printer
