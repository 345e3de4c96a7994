#include "workspace/embedded/templates.h"

#include <algorithm>

#include "eval/bloblang/config_variables.h"
#include "syntax/bloblang/interpolations.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/parse.h"
#include "syntax/quoting.h"
#include "workspace/embedded/host.h"

namespace oxbow::workspace::embedded {
namespace {

using syntax::Code;
using syntax::Diagnostic;
using syntax::Range;

struct Delimiters {
  std::string_view open;
  std::string_view close;
};

constexpr Delimiters kVariable = {"${", "}"};
constexpr Delimiters kPlaceholders[] = {{"{{", "}}"}, {"{%", "%}"}, kVariable};

// `${{! text }}` and `${{NAME}}` are how a pipeline writes a literal `${`.
bool IsInEscapeOfBenthos(std::string_view text, std::size_t offset) {
  const std::string_view rest = text.substr(offset - (offset > 0 && text[offset] == '{' ? 1 : 0));
  return rest.starts_with("${{") &&
         (rest.starts_with("${{!") || eval::bloblang::ReadConfigVariable(rest.substr(0, 256)));
}

// The first that opens in `within`, of the first kind that there is: `${` is the likeliest to be innocent.
std::optional<Range> FindPlaceholder(std::string_view text, Range within) {
  for (const auto& [open, close] : kPlaceholders) {
    std::size_t start = text.substr(0, within.end).find(open, within.start);
    while (start != std::string_view::npos && IsInEscapeOfBenthos(text, start))
      start = text.substr(0, within.end).find(open, start + 1);
    if (start == std::string_view::npos) continue;
    const std::size_t end = text.find(close, start + open.size());
    if (end != std::string_view::npos) return Range::At(start, end + close.size() - start);
  }
  return std::nullopt;
}

Diagnostic ExplainPlaceholder(std::string_view text, Range placeholder, std::string_view subject) {
  return Diagnostic(Code::kTemplate, placeholder,
                    Compose("this {} is a template: {} has not been filled in", subject,
                            syntax::Cite(text.substr(placeholder.start, placeholder.size()))))
      .Help(
          "render it and give oxbow the result, as in `helm template . | oxbow check --stdin-filename "
          "all.yaml`");
}

// Each becomes a word, or nothing if it starts its line, where it may stand for whole lines.
std::string WithVariablesFilledIn(std::string_view host) {
  std::string filled(host);
  for (std::size_t start = 0; (start = filled.find(kVariable.open, start)) != std::string::npos;) {
    const std::size_t end = std::min(filled.find_first_of("}\n", start), filled.size() - 1) + 1;
    const std::size_t before = start == 0 ? std::string::npos : filled.find_last_not_of(' ', start - 1);
    const bool is_alone = (before == std::string::npos || filled[before] == '\n') &&
                          (end == filled.size() || filled[end] == '\n' || filled[end] == '\r');
    if (filled[end - 1] == '}') filled.replace(start, end - start, end - start, is_alone ? ' ' : 'x');
    start = end;
  }
  return filled;
}

}  // namespace

std::optional<Diagnostic> DiagnoseTemplateHost(std::string_view host) {
  const std::optional<Range> placeholder = FindPlaceholder(host, Range::At(0, host.size()));
  // Sound YAML is full of variables, so they explain a mistake only if it goes with them.
  if (placeholder && host[placeholder->start] == '$' && ReadYaml(WithVariablesFilledIn(host)).problem)
    return std::nullopt;
  return placeholder ? std::optional(ExplainPlaceholder(host, *placeholder, "file")) : std::nullopt;
}

bool HasTemplateInInterpolation(const syntax::Source& text) {
  syntax::Diagnostics ignored;
  return std::ranges::any_of(syntax::bloblang::FindInterpolations(text.text(), ignored),
                             [&](const auto& found) {
                               return DiagnoseTemplateRegion(syntax::Source(text.Slice(found.expression)),
                                                             syntax::Language::kBloblang)
                                   .has_value();
                             });
}

std::optional<Diagnostic> DiagnoseTemplateRegion(const syntax::Source& text, syntax::Language language) {
  if (!FindPlaceholder(text.text(), Range::At(0, text.size()))) return std::nullopt;
  syntax::Diagnostics errors;
  std::vector<syntax::TextEdit> repairs;
  static_cast<void>(syntax::Parse(text, language, errors, &repairs));
  const syntax::LineIndex lines(text.text());
  const bool is_alloy = language == syntax::Language::kAlloy;
  for (const Diagnostic& error : errors) {
    if (is_alloy && error.code == Code::kTemplate) return error;
    const std::optional<Range> placeholder =
        FindPlaceholder(text.text(), lines.LineRange(lines.PositionOf(error.range.start).line));
    if (!placeholder) continue;
    // A check fills in Benthos's variables itself, and an interpolation in a mapping is a mistake.
    const std::string_view rest = text.text().substr(placeholder->start);
    if (!is_alloy && (eval::bloblang::ReadConfigVariable(rest) || rest.starts_with("${!"))) continue;
    Diagnostic diagnostic = ExplainPlaceholder(text.text(), *placeholder, is_alloy ? "config" : "mapping");
    if (!is_alloy && text.Slice(*placeholder).starts_with(kVariable.open)) {
      diagnostic.severity = syntax::Severity::kWarning;
      diagnostic.help = "it is not one of Benthos's variables, so oxbow leaves this mapping alone";
    }
    return diagnostic;
  }
  return std::nullopt;
}

}  // namespace oxbow::workspace::embedded
