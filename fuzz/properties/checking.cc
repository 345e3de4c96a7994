#include "fuzz/properties/checking.h"

#include <algorithm>

#include "check/fix.h"
#include "check/report.h"
#include "eval/alloy/variables.h"
#include "eval/json/json.h"
#include "fuzz/properties/parsing.h"
#include "fuzz/properties/violation.h"
#include "model/drawing.h"

namespace oxbow::properties {
namespace {

using check::Findings;
using check::ReportFormat;

Findings FindingsOf(const syntax::Source& source, const check::Options& options) {
  const eval::World world;
  Findings findings =
      check::Checker(world).Check({"a,b\n.alloy", source}, syntax::Language::kAlloy, options).front();
  CheckDiagnostics(source, findings.diagnostics);
  return findings;
}

void CheckReports(const Findings& findings) {
  const auto report = [&](ReportFormat format) {
    const std::string part = ReportPart(findings, format);
    return JoinReport({&part, 1}, format);
  };
  const std::size_t count = findings.diagnostics.size();
  Require(eval::ParseJson(report(ReportFormat::kJson), eval::JsonNumbers::kFloats).items().size() == count,
          "JSON has an entry for each diagnostic");
  const eval::Value sarif = eval::ParseJson(report(ReportFormat::kSarif), eval::JsonNumbers::kFloats);
  Require(sarif.Find("runs")->items()[0].Find("results")->items().size() == count,
          "SARIF has a result for each diagnostic");
  Require(static_cast<std::size_t>(std::ranges::count(report(ReportFormat::kGithub), '\n')) == count,
          "each annotation is one line");
}

// Watches each round, so that the guards of `FixAll` hide nothing.
void CheckFixing(const syntax::Source& source, const check::Options& options) {
  std::size_t rounds_left = std::min<std::size_t>(source.size() + 10, 500);
  bool parsed = false;
  check::FixAll({{"a.alloy", source}}, options,
                [&](std::span<const eval::SourceFile> files, const check::Options& round) {
                  Require(--rounds_left > 0, "fixing ends");
                  const Findings findings = FindingsOf(files.front().source, round);
                  const bool parses = !check::HasSyntaxError(findings.diagnostics);
                  Require(parses || !parsed, "a fix adds no syntax error");
                  parsed = parses;
                  return std::vector{findings};
                });
}

void CheckGraph(const syntax::Source& source) {
  const eval::SourceFile file{"a.alloy", source};
  const eval::World world;
  const catalog::Catalog& catalog = catalog::Catalog::BuiltIn();
  const model::Config config({&file, 1}, eval::alloy::Variables(), world, catalog);
  if (config.root() == nullptr) return;
  model::Graph graph;
  graph.Add(config, std::string(source.text().substr(0, 40)));
  const std::string dot = ToDot(graph);
  const std::string mermaid = ToMermaid(graph);
  Require(
      std::ranges::count(dot, '{') == std::ranges::count(dot, '}') && std::ranges::count(dot, '"') % 2 == 0,
      "no name breaks out of DOT");
  Require(std::ranges::count(mermaid, '"') == 2 * std::ranges::count(mermaid, '['),
          "no name breaks out of Mermaid");
}

}  // namespace

void CheckChecking(std::string_view text) {
  const syntax::Source source(text);
  const check::Options options{.extent =
                                   text.size() % 4 == 0 ? check::Extent::kFragment : check::Extent::kWhole};
  const Findings findings = FindingsOf(source, options);
  CheckReports(findings);
  CheckFixing(source, options);
  CheckGraph(source);
}

}  // namespace oxbow::properties
