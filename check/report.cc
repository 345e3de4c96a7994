#include "check/report.h"

#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/paths.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::check {
namespace {

using syntax::Diagnostic;
using syntax::Position;

std::string JsonText(std::string_view text) {
  std::string json;
  syntax::AppendJsonString(text, json);
  return json;
}

// For a workflow command: `special` would end the part that the text stands in.
std::string GithubText(std::string_view text, std::string_view special) {
  std::string encoded;
  for (const char byte : text)
    encoded += syntax::IsOneOf(byte, special) ? Compose("%{:02X}", static_cast<unsigned char>(byte))
                                              : std::string(1, byte);
  return encoded;
}

// In SARIF, `{0}` is a placeholder and `[a](b)` is a link.
std::string SarifMessage(std::string_view text) {
  std::string literal;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (syntax::IsOneOf(text[at], "{}")) literal += text[at];
    if (text.substr(at).starts_with("](")) literal += '\\';
    literal += text[at];
  }
  return Compose(R"({{"text":{}}})", JsonText(literal));
}

std::string_view SeverityOf(const Diagnostic& diagnostic) {
  return diagnostic.is_error() ? "error" : "warning";
}

std::string MessageWithHelp(const Diagnostic& diagnostic) {
  const std::string message = syntax::Printable(diagnostic.message);
  return diagnostic.help.empty() ? message : message + "\nhelp: " + syntax::Printable(diagnostic.help);
}

class EntryWriter {
 public:
  explicit EntryWriter(const Findings& findings) : findings_(findings), lines_(findings.source.text()) {}

  std::string Json(const Diagnostic& diagnostic) const {
    const Position start = lines_.PositionOf(diagnostic.range.start);
    const Position end = lines_.PositionOf(diagnostic.range.end);
    return Compose(R"({{"file":{},"line":{},"column":{},"end_line":{},"end_column":{},"severity":"{}",)"
                   R"("code":"{}","message":{},"help":{}}})",
                   JsonText(findings_.path), start.line, start.column, end.line, end.column,
                   SeverityOf(diagnostic), NameOf(diagnostic.code), JsonText(diagnostic.message),
                   diagnostic.help.empty() ? "null" : JsonText(diagnostic.help));
  }

  std::string Github(const Diagnostic& diagnostic) const {
    const Position start = InCharacters(diagnostic.range.start);
    const Position end = InCharacters(diagnostic.range.end);
    // GitHub takes columns only within one line.
    const std::string columns =
        start.line == end.line ? Compose(",col={},endColumn={}", start.column, end.column) : "";
    // It annotates only ten, and its log shows nothing but the message of the others.
    const std::string message = Compose("{}:{}:{}: {}", syntax::Printable(findings_.path), start.line,
                                        start.column, MessageWithHelp(diagnostic));
    return Compose("::{} file={},line={},endLine={}{},title=oxbow {}::{}", SeverityOf(diagnostic),
                   GithubText(findings_.path, "%\r\n:,"), start.line, end.line, columns,
                   NameOf(diagnostic.code), GithubText(message, "%\r\n"));
  }

  std::string Sarif(const Diagnostic& diagnostic) const {
    std::string related;
    if (diagnostic.note) {
      related = Compose(R"(,"relatedLocations":[{{{},"message":{}}}])", SarifPlace(diagnostic.note->range),
                        SarifMessage(syntax::Printable(diagnostic.note->message)));
    }
    return Compose(R"({{"ruleId":"{}","level":"{}","message":{},"locations":[{{{}}}]{}}})",
                   NameOf(diagnostic.code), SeverityOf(diagnostic), SarifMessage(MessageWithHelp(diagnostic)),
                   SarifPlace(diagnostic.range), related);
  }

 private:
  Position InCharacters(std::uint32_t offset) const {
    const Position at = lines_.PositionOf(offset);
    std::string_view before = findings_.source.Slice({offset - (at.column - 1), offset});
    if (at.line == 1) before.remove_prefix(syntax::ByteOrderMarkSize(before));
    std::uint32_t column = 1;
    for (const char byte : before) column += syntax::IsContinuationByte(byte) ? 0U : 1U;
    return {at.line, column};
  }

  std::string SarifPlace(syntax::Range range) const {
    const Position start = InCharacters(range.start);
    const Position end = InCharacters(range.end);
    return Compose(R"("physicalLocation":{{"artifactLocation":{{"uri":"{}"}},)"
                   R"("region":{{"startLine":{},"startColumn":{},"endLine":{},"endColumn":{}}}}})",
                   syntax::UriReferenceOf(findings_.path), start.line, start.column, end.line, end.column);
  }

  const Findings& findings_;
  syntax::LineIndex lines_;
};

void AppendEntry(std::string_view entry, ReportFormat format, std::string& out) {
  if (!out.empty() && !entry.empty()) out += format == ReportFormat::kGithub ? "\n" : ",\n";
  out += entry;
}

std::string SarifRule(const syntax::CodeInfo& info) {
  using Form = syntax::CodeInfo::Form;
  const std::string_view form = info.form == Form::kAlloy      ? "in Alloy"
                                : info.form == Form::kBloblang ? "in Bloblang"
                                                               : "from a command";
  std::string help = Compose("{} An example, {}:", info.summary, form);
  for (const std::string_view line : syntax::SplitAt('\n', info.example)) {
    if (!line.empty()) help += '\n' + syntax::Printable(line);
  }
  return Compose(R"({{"id":"{0}","shortDescription":{1},"fullDescription":{1},"help":{2}}})", info.name,
                 SarifMessage(info.summary), SarifMessage(help));
}

std::string SarifLog(const std::string& results) {
  std::string rules;
  for (const syntax::CodeInfo& info : syntax::AllCodes())
    AppendEntry(SarifRule(info), ReportFormat::kSarif, rules);
  return Compose(R"({{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{{)"
                 R"("tool":{{"driver":{{"name":"oxbow","version":{},"rules":[{}]}}}},)"
                 R"("columnKind":"unicodeCodePoints","results":[{}]}}]}})",
                 JsonText(OXBOW_VERSION), '\n' + rules + '\n', results);
}

}  // namespace

std::string ReportPart(const Findings& findings, ReportFormat format) {
  if (findings.diagnostics.empty()) return {};
  const EntryWriter writer(findings);
  const auto write = format == ReportFormat::kJson     ? &EntryWriter::Json
                     : format == ReportFormat::kGithub ? &EntryWriter::Github
                                                       : &EntryWriter::Sarif;
  std::string part;
  for (const Diagnostic& diagnostic : findings.diagnostics)
    AppendEntry((writer.*write)(diagnostic), format, part);
  return part;
}

std::string JoinReport(std::span<const std::string> parts, ReportFormat format) {
  std::string entries;
  for (const std::string& part : parts) AppendEntry(part, format, entries);
  if (format == ReportFormat::kGithub) return entries.empty() ? entries : entries + '\n';
  if (!entries.empty()) entries = '\n' + entries + '\n';
  return (format == ReportFormat::kJson ? '[' + entries + ']' : SarifLog(entries)) + '\n';
}

}  // namespace oxbow::check
