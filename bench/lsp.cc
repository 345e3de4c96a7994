// How long the language server takes to answer, in one process, on a config of 5,000 lines, and to open a
// folder of small files.
// Usage: bench_lsp [benchmark flags]
#include <benchmark/benchmark.h>

#include <algorithm>
#include <string>

#include "syntax/compose.h"
#include "tools/lsp/real_disk.h"
#include "tools/lsp/server.h"

namespace oxbow::bench {
namespace {

using lsp::Json;

constexpr std::string_view kUri = "file:///bench/config.alloy";
constexpr int kPipelines = 125;
constexpr int kLinesEach = 40;
// The line `scrape_interval = "30s"` of the pipeline in the middle, the `3` in it, and a label above it.
constexpr int kEditedLine = kPipelines / 2 * kLinesEach + 22;
constexpr int kEditedColumn = 20;
constexpr int kLabelLine = kEditedLine - 2;
constexpr int kLabelColumn = 39;

std::string Config() {
  std::string text;
  for (int number = 0; number < kPipelines; ++number) {
    text += Compose(R"(// Team {0}: every pod that asks to be scraped.
discovery.kubernetes "t{0}" {{
	role = "pod"
}}

discovery.relabel "t{0}" {{
	targets = discovery.kubernetes.t{0}.targets

	rule {{
		source_labels = ["__meta_kubernetes_namespace"]
		regex         = "team-{0}-[a-z]+"
		action        = "keep"
	}}

	rule {{
		action = "labelmap"
	}}
}}

prometheus.scrape "t{0}" {{
	targets         = discovery.relabel.t{0}.output
	forward_to      = [prometheus.remote_write.t{0}.receiver]
	scrape_interval = "30s"
}}

prometheus.remote_write "t{0}" {{
	external_labels = {{
		team = string.format("team-%d", {0}),
	}}

	endpoint {{
		url = "https://" + sys.env("METRICS_HOST") + "/api/v1/push"

		basic_auth {{
			username = "team-{0}"
			password = sys.env("PASSWORD_{0}")
		}}
	}}
}}

)",
                    number);
  }
  return text;
}

Json At(int line, int column) { return Json::Object({{"line", line}, {"character", column}}); }

std::string Message(std::string_view method, const Json& params, const Json& id = {}) {
  return lsp::Frame(
      Json::Object({{"jsonrpc", "2.0"}, {"id", id}, {"method", method}, {"params", params}}).Dump());
}

std::string Edit(std::string_view text) {
  const Json range =
      Json::Object({{"start", At(kEditedLine, kEditedColumn)}, {"end", At(kEditedLine, kEditedColumn + 1)}});
  return Message(
      "textDocument/didChange",
      Json::Object({{"textDocument", Json::Object({{"uri", kUri}, {"version", 2}})},
                    {"contentChanges", Json::Array({Json::Object({{"range", range}, {"text", text}})})}}));
}

std::string Question(std::string_view method) {
  return Message(Compose("textDocument/{}", method),
                 Json::Object({{"textDocument", Json::Object({{"uri", kUri}})},
                               {"position", At(kLabelLine, kLabelColumn)},
                               {"newName", "other"}}),
                 1);
}

// From the message's bytes to the answer's, which must hold `expected`.
void Measure(benchmark::State& state, const std::string& message, std::string_view expected) {
  const lsp::RealDisk disk;
  std::string answer;
  lsp::Server server(disk, [&](std::string_view bytes) { answer = bytes; });
  server.Receive(Message("initialize", Json::Object({}), 0));
  server.Receive(
      Message("textDocument/didOpen",
              Json::Object({{"textDocument", Json::Object({{"uri", kUri}, {"text", Config()}})}})));
  for ([[maybe_unused]] const auto round : state) {
    answer.clear();
    server.Receive(message);
  }
  if (answer.find(expected) == std::string::npos) state.SkipWithError(answer.substr(0, 500).c_str());
}

// Each file is edited after it is opened, and all but the first refer to the first.
void OpenFolder(benchmark::State& state) {
  const lsp::RealDisk disk;
  for ([[maybe_unused]] const auto round : state) {
    std::string answer;
    lsp::Server server(disk, [&](std::string_view bytes) { answer = bytes; });
    server.Receive(Message("initialize", Json::Object({}), 0));
    for (std::int64_t number = 0; number < state.range(); ++number) {
      const std::string text =
          number == 0
              ? R"(loki.echo "e" { })"
              : Compose(R"(loki.source.journal "j{}" {{ forward_to = [loki.echo.e.receiver] }})", number);
      const Json document =
          Json::Object({{"uri", Compose("file:///bench/{}.alloy", number)}, {"text", text}});
      const Json changes = Json::Array({Json::Object({{"text", text + '\n'}})});
      server.Receive(Message("textDocument/didOpen", Json::Object({{"textDocument", document}})));
      server.Receive(Message("textDocument/didChange",
                             Json::Object({{"textDocument", document}, {"contentChanges", changes}})));
    }
    if (answer.find(R"("diagnostics":[])") == std::string::npos) state.SkipWithError(answer.c_str());
  }
}

void Add(const char* name, const std::string& message, std::string_view expected) {
  benchmark::RegisterBenchmark(name, Measure, message, expected)->Unit(benchmark::kMillisecond);
}

}  // namespace
}  // namespace oxbow::bench

int main(int argc, char** argv) {
  using namespace oxbow::bench;
  benchmark::Initialize(&argc, argv);
  Add("edit to diagnostics: no mistake", Edit("6"), R"("diagnostics":[])");
  Add("edit to diagnostics: bad value", Edit("x"), R"("code":"duration")");
  Add("edit to diagnostics: syntax error", Edit("\""), R"("code":"syntax/)");
  Add("completion", Question("completion"), "discovery.relabel.t0.output");
  Add("hover", Question("hover"), "Exports");
  Add("rename", Question("rename"), "newText");
  Add("semantic tokens", Question("semanticTokens/full"), R"("data":[0,0,)");
  benchmark::RegisterBenchmark("open and edit each file", OpenFolder)
      ->Arg(100)
      ->Arg(1000)
      ->Unit(benchmark::kMillisecond);
  benchmark::RunSpecifiedBenchmarks();
}
