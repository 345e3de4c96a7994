// Diagnostics, and code actions.
#include <algorithm>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/lsp/handlers.h"
#include "workspace/narrow_edits.h"

namespace oxbow::lsp {
namespace {

using syntax::Diagnostic;

constexpr int kErrorSeverity = 1;
constexpr int kWarningSeverity = 2;
constexpr int kUnnecessaryTag = 1;
constexpr int kDeprecatedTag = 2;

// With the offsets of the whole file.
struct Problem {
  Diagnostic diagnostic;
  Json elsewhere;  // The location of its cause, if that is in another file.
};

// What is wrong with a file that this one depends on is shown at the top.
Problem ProblemElsewhere(const Request& request, const eval::SourceFile& file, const Diagnostic& cause) {
  Diagnostic diagnostic(cause.code, {}, Compose("{}: {}", syntax::Printable(file.path), cause.message));
  diagnostic.help = cause.help;
  return {std::move(diagnostic), request.LocationJson(file, cause.range)};
}

// A host's own mistakes are left to the server of its language, which knows its templates too.
std::vector<Problem> FindProblems(const Request& request) {
  std::vector<Problem> problems;
  const workspace::Document& document = request.document();
  if (const auto& error = request.settings_error(); error && !document.regions().empty())
    problems.push_back(ProblemElsewhere(request, {error->path, error->source}, error->diagnostics.front()));

  const std::vector<check::Findings> findings =
      request.Checker().Check(document, request.file().path, request.CheckOptions());
  for (const Diagnostic& diagnostic : findings.front().diagnostics) {
    const auto is_same = [&](const Diagnostic& other) {
      return other.range == diagnostic.range && other.code == diagnostic.code;
    };
    if (std::ranges::none_of(document.problems(), is_same)) problems.push_back({diagnostic});
  }
  for (const check::Findings& imported : std::span(findings).subspan(1)) {
    const auto error = std::ranges::find_if(imported.diagnostics, &Diagnostic::is_error);
    if (error != imported.diagnostics.end())
      problems.push_back(ProblemElsewhere(request, {imported.path, imported.source}, *error));
  }
  return problems;
}

Json ProblemJson(const Request& request, const Problem& problem) {
  const Diagnostic& diagnostic = problem.diagnostic;
  const std::string_view code = NameOf(diagnostic.code);
  const int tag = code.starts_with("unused")       ? kUnnecessaryTag
                  : code.starts_with("deprecated") ? kDeprecatedTag
                                                   : 0;
  const Json location =
      diagnostic.note
          ? Json::Object({{"uri", request.file().uri}, {"range", request.RangeJson(diagnostic.note->range)}})
          : problem.elsewhere;
  const Json related = Json::Object(
      {{"location", location}, {"message", diagnostic.note ? diagnostic.note->message : "it is here"}});
  const Client& client = request.client();
  std::string message = diagnostic.message;
  if (diagnostic.note && !client.related_information) {
    message += Compose("\nline {}: {}", request.file().text.PositionOf(diagnostic.note->range.start).line + 1,
                       diagnostic.note->message);
  }
  if (!diagnostic.help.empty()) message += "\nhelp: " + diagnostic.help;
  return Json::Object({
      {"range", request.RangeJson(diagnostic.range)},
      {"severity", diagnostic.is_error() ? kErrorSeverity : kWarningSeverity},
      {"code", code},
      {"source", "oxbow"},
      {"message", std::move(message)},
      {"tags", OnlyIf(client.diagnostic_tags && tag != 0, Json::Array({tag}))},
      {"relatedInformation",
       OnlyIf(client.related_information && !location.is_null(), Json::Array({related}))},
  });
}

// A kind stands for those below it too.
bool IsAskedFor(std::string_view kind, const Json& only) {
  return std::ranges::any_of(only.items(), [&](const Json& asked) {
    return kind == asked.text() || kind.starts_with(std::string(asked.text()) + '.');
  });
}

// Those on the selected lines: a missing comma has no width, and is hard to put a cursor on.
void AddQuickFixes(const Request& request, std::vector<Json>& actions) {
  const Text& text = request.file().text;
  const syntax::Range selected = ReadRange(text, request.params()["range"]);
  const std::uint32_t start = text.LineRange(text.PositionOf(selected.start).line).start;
  const std::uint32_t end = text.LineRange(text.PositionOf(selected.end).line).end;
  for (const Problem& problem : FindProblems(request)) {
    const Diagnostic& diagnostic = problem.diagnostic;
    if (diagnostic.range.end < start || diagnostic.range.start > end) continue;
    const auto offer = [&](const std::string& title, const std::vector<syntax::TextEdit>& edits) {
      actions.push_back(
          Json::Object({{"title", title},
                        {"kind", kQuickFix},
                        {"diagnostics", Json::Array({ProblemJson(request, problem)})},
                        {"isPreferred", OnlyIf(request.client().preferred_actions, !diagnostic.fix.empty())},
                        {"edit", request.EditOfThisFile(edits)}}));
    };
    if (!diagnostic.fix.empty()) {
      offer(diagnostic.help.empty() ? "Fix: " + diagnostic.message : diagnostic.help, diagnostic.fix);
    } else if (!diagnostic.guess.empty()) {
      offer("change to " + syntax::Cite(diagnostic.guess), {{diagnostic.range, diagnostic.guess}});
    }
  }
}

void AddFixAll(const Request& request, std::vector<Json>& actions) {
  request.RequireSettings();
  const workspace::Document& document = request.document();
  const syntax::Source fixed =
      request.Checker().Fix(document, request.file().path, request.CheckOptions()).front().source;
  if (fixed.text() == document.source().text()) return;
  actions.push_back(Json::Object(
      {{"title", "Apply all of oxbow's fixes"},
       {"kind", kFixAll},
       {"edit", request.EditOfThisFile(workspace::NarrowEdits(document.source().text(), fixed.text()))}}));
}

// A host may have a formatter of its own, and many editors allow only one.
void AddFormatEmbedded(const Request& request, std::vector<Json>& actions) {
  const std::vector<syntax::TextEdit> edits = FormattingEdits(request);
  if (edits.empty()) return;
  actions.push_back(Json::Object({{"title", "Format embedded configs"},
                                  {"kind", kFormatEmbedded},
                                  {"edit", request.EditOfThisFile(edits)}}));
}

bool StartsInRegion(const Request& request) {
  return request.document().RegionAt(ReadRange(request.file().text, request.params()["range"]).start) !=
         nullptr;
}

}  // namespace

Json Diagnostics(const Request& request) {
  std::vector<Json> list;
  for (const Problem& problem : FindProblems(request)) list.push_back(ProblemJson(request, problem));
  return list;
}

Json CodeActions(const Request& request) {
  const Json only = request.params()["context"]["only"];
  std::vector<Json> actions;
  if (!request.client().code_actions) return actions;
  if (only.items().empty() || IsAskedFor(kQuickFix, only)) AddQuickFixes(request, actions);
  // Editors ask at each move of the cursor, so these are worked out only where they may be wanted.
  const bool volunteers = only.items().empty() && !request.settings_error();
  if (IsAskedFor(kFixAll, only) || (volunteers && !actions.empty())) AddFixAll(request, actions);
  if (request.document().is_host() &&
      (IsAskedFor(kFormatEmbedded, only) || (volunteers && StartsInRegion(request))))
    AddFormatEmbedded(request, actions);
  return actions;
}

}  // namespace oxbow::lsp
