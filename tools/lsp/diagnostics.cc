// Diagnostics.
#include <algorithm>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/lsp/handlers.h"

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

}  // namespace

Json DiagnosticJson(const Request& request, const Diagnostic& diagnostic, const Json& elsewhere) {
  const std::string_view code = NameOf(diagnostic.code);
  const int tag = code.starts_with("unused")       ? kUnnecessaryTag
                  : code.starts_with("deprecated") ? kDeprecatedTag
                                                   : 0;
  const Json location =
      diagnostic.note
          ? Json::Object({{"uri", request.file().uri}, {"range", request.RangeJson(diagnostic.note->range)}})
          : elsewhere;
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

Json Diagnostics(const Request& request) {
  std::vector<Json> list;
  for (const Problem& problem : FindProblems(request))
    list.push_back(DiagnosticJson(request, problem.diagnostic, problem.elsewhere));
  return list;
}

}  // namespace oxbow::lsp
