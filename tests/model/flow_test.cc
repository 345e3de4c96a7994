#include "model/flow.h"

#include <gmock/gmock.h>

#include "eval/alloy/variables.h"
#include "model/config.h"
#include "syntax/compose.h"

namespace oxbow::model {
namespace {

using testing::ElementsAre;

// Each link, then each component whose links may not be all.
std::vector<std::string> FlowOf(std::string_view text) {
  const SourceFile file{"a.alloy", syntax::Source(text)};
  const Config config({&file, 1}, eval::alloy::Variables(), World(), Catalog::BuiltIn());
  const Flow flow(*config.instance());
  std::vector<std::string> lines;
  for (const Component* component : flow.components()) {
    for (const Link& link : flow.From(*component))
      lines.push_back(Compose("{} -{}-> {}", link.from->Path(), kSignalNames[static_cast<int>(link.signal)],
                              link.to->Path()));
    if (flow.HasUnseenSenders(*component)) lines.push_back("? -> " + component->Path());
    if (flow.HasUnseenTakers(*component)) lines.push_back(component->Path() + " -> ?");
  }
  return lines;
}

TEST(Flow, GoesThroughArgumentsAndExports) {
  EXPECT_THAT(FlowOf(R"(
declare "tag" {
  argument "to" { }
  loki.process "p" { forward_to = argument.to.value.logs }
  export "in" { value = loki.process.p.receiver }
}
tag "a" { to = {logs = [loki.echo.x.receiver], other = loki.echo.y.receiver} }
loki.source.file "f" { forward_to = array.concat([tag.a.in], [loki.echo.y.receiver]) }
loki.echo "x" { }
loki.echo "y" { }
)"),
              ElementsAre("tag.a/loki.process.p -logs-> loki.echo.x",
                          "loki.source.file.f -logs-> tag.a/loki.process.p",
                          "loki.source.file.f -logs-> loki.echo.y"));
}

TEST(Flow, HasATemplateForEachElement) {
  EXPECT_THAT(FlowOf(R"(
foreach "each" {
  collection = [loki.echo.x.receiver, loki.echo.y.receiver]
  var = "to"
  template {
    loki.process "p" { forward_to = [to] }
  }
}
loki.echo "x" { }
loki.echo "y" { }
)"),
              ElementsAre("foreach.each/1/loki.process.p -logs-> loki.echo.x",
                          "foreach.each/2/loki.process.p -logs-> loki.echo.y"));
}

TEST(Flow, TargetsGoAwayFromTheirSourcesAndSignalsAreNamed) {
  EXPECT_THAT(FlowOf(R"(
discovery.dns "a" { }
discovery.dns "b" { }
prometheus.scrape "s" { targets = array.concat(discovery.dns.a.targets, discovery.dns.b.targets) }
otelcol.receiver.otlp "r" {
  output { traces = [otelcol.exporter.otlp.e.input] }
}
otelcol.exporter.otlp "e" { }
)"),
              ElementsAre("discovery.dns.a -targets-> prometheus.scrape.s",
                          "discovery.dns.b -targets-> prometheus.scrape.s",
                          "otelcol.receiver.otlp.r -traces-> otelcol.exporter.otlp.e"));
}

TEST(Flow, SaysWhereItLosesSight) {
  EXPECT_THAT(
      FlowOf(R"(
import.git "far" { }
far.thing "a" { to = [loki.echo.x.receiver] }
loki.process "p" { forward_to = [far.thing.a.in] }
loki.process "q" { forward_to = {a = [loki.echo.y.receiver]}[sys.env("KEY")] }
loki.echo "x" { }
loki.echo "y" { }
)"),
      ElementsAre("loki.process.p -> ?", "loki.process.q -> ?", "? -> loki.echo.x", "? -> loki.echo.y"));
}

TEST(Model, AUseHasTheValuesAndSchemasOfItsLiteralBlocks) {
  const SourceFile file{"a.alloy", syntax::Source(R"(
declare "d" {
  loki.write "w" {
    endpoint { url = "http://" + "a" }
  }
}
d "one" { }
)")};
  const Config config({&file, 1}, eval::alloy::Variables(), World(), Catalog::BuiltIn());
  const Statement* url =
      config.instance()->components[1].bodies[0]->components[0].block.Find("endpoint")->Find("url");
  EXPECT_EQ(url->value->string(), "http://a");
  EXPECT_TRUE(url->attribute->required);
}

}  // namespace
}  // namespace oxbow::model
