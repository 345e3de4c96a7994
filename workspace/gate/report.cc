#include "workspace/gate/report.h"

#include <vector>

#include "check/report.h"
#include "syntax/compose.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"
#include "workspace/discovery.h"
#include "workspace/gate/fingerprints.h"
#include "workspace/gate/wording.h"

namespace oxbow::workspace {
namespace {

using check::TestCase;

// GitLab's list of issues is joined as ours in JSON is.
check::ReportFormat LayoutOf(Report::Format format) {
  return format == Report::Format::kGithub  ? check::ReportFormat::kGithub
         : format == Report::Format::kSarif ? check::ReportFormat::kSarif
                                            : check::ReportFormat::kJson;
}

// GitLab wants a path from the repository's root with no `./`, and drops an issue whose fingerprint it has
// seen.
std::string GitlabPart(const check::Findings& findings) {
  const std::string path = PathForPatch({.path = findings.path});
  const syntax::LineIndex lines(findings.source.text());
  const std::vector<std::string> fingerprints = FingerprintsOf(findings);
  std::map<std::string_view, int> repeats;
  std::string part;
  auto fingerprint = fingerprints.begin();
  for (const syntax::Diagnostic& diagnostic : findings.diagnostics) {
    const std::string unique = ShortHash(Compose("{}\n{}\n{}", path, *fingerprint, repeats[*fingerprint]++));
    ++fingerprint;
    const std::string description =
        diagnostic.message + (diagnostic.help.empty() ? "" : "; " + diagnostic.help);
    part +=
        Compose(R"({}{{"description":{},"check_name":"{}","fingerprint":"{}","severity":"{}",)"
                R"("location":{{"path":{},"lines":{{"begin":{},"end":{}}}}}}})",
                part.empty() ? "" : ",\n", AsJson(syntax::Printable(description)), NameOf(diagnostic.code),
                unique, diagnostic.is_error() ? "major" : "minor", AsJson(path),
                lines.PositionOf(diagnostic.range.start).line, lines.PositionOf(diagnostic.range.end).line);
  }
  return part;
}

// A case fails just if it fails the run. Servers drop a case whose name they have seen.
check::TestSuite JunitSuite(const check::Findings& findings, bool warnings_fail) {
  check::TestSuite suite{findings.path};
  const syntax::LineIndex lines(findings.source.text());
  std::map<std::string, int> repeats;
  for (const syntax::Diagnostic& diagnostic : findings.diagnostics) {
    const syntax::Position start = lines.PositionOf(diagnostic.range.start);
    std::string name = Compose("{} at {}:{}", NameOf(diagnostic.code), start.line, start.column);
    if (const int count = ++repeats[name]; count > 1) name += Compose(" ({})", count);
    const std::string heading =
        Compose("{}:{}:{}: {}[{}]: {}", findings.path, start.line, start.column,
                diagnostic.is_error() ? "error" : "warning", NameOf(diagnostic.code), diagnostic.message);
    suite.cases.push_back(
        {std::move(name), start.line,
         diagnostic.is_error() || warnings_fail ? TestCase::Verdict::kFailed : TestCase::Verdict::kSkipped,
         diagnostic.message,
         syntax::Printable(heading) +
             (diagnostic.help.empty() ? "" : "\nhelp: " + syntax::Printable(diagnostic.help))});
  }
  if (suite.cases.empty()) suite.cases.push_back({"check"});
  return suite;
}

}  // namespace

void Report::Add(std::size_t position, const check::Findings& findings) {
  if (format_ == Format::kJunit) {
    check::TestSuite suite = JunitSuite(findings, warnings_fail_);
    const std::scoped_lock lock(mutex_);
    suites_[position] = std::move(suite);
  } else if (!findings.diagnostics.empty()) {
    std::string part =
        format_ == Format::kGitlab ? GitlabPart(findings) : ReportPart(findings, LayoutOf(format_));
    const std::scoped_lock lock(mutex_);
    parts_[position] = std::move(part);
  }
}

void Report::AddTrouble(std::size_t position, const std::string& path, const std::string& trouble) {
  const std::scoped_lock lock(mutex_);
  suites_[position] = {path, {{"check", 0, TestCase::Verdict::kBroken, trouble}}};
}

std::string Report::Text() const {
  if (format_ == Format::kJunit) {
    std::vector<check::TestSuite> suites;
    suites.reserve(suites_.size());
    for (const auto& [position, suite] : suites_) suites.push_back(suite);
    return ToJunit(suites);
  }
  std::vector<std::string> parts;
  parts.reserve(parts_.size());
  for (const auto& [position, part] : parts_) parts.push_back(part);
  return JoinReport(parts, LayoutOf(format_));
}

}  // namespace oxbow::workspace
