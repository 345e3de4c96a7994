// Whole runs of the other commands: beside `fmt`, and on ten times the input.
// Usage: bench_commands OXBOW WORKLOADS
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <stdexcept>
#include <string>

#include "bench/log_pipeline.h"
#include "bench/runs.h"

namespace oxbow::bench {
namespace {

void Heading(const char* first, const char* second) { std::printf("\n%55s%23s   ratio\n", first, second); }

// Gives the second's cost. The last column is its time over the first's.
Cost Compare(const std::string& label, const Command& first, const Command& second, int rounds) {
  const std::vector<Runs> runs = TakeTurns({first, second}, rounds);
  const Cost base = Summarise(runs[0]);
  const Cost cost = Summarise(runs[1]);
  std::printf("%-32.32s %9.2f ms %5.0f MiB %9.2f ms %5.0f MiB %6.1fx\n", label.c_str(), base.milliseconds,
              base.mebibytes, cost.milliseconds, cost.mebibytes, cost.milliseconds / base.milliseconds);
  std::fflush(stdout);
  return cost;
}

// Each step matches in both kinds of workload, and none adds an error.
constexpr const char* kPlan =
    R"(- {set: prometheus.remote_write.*.external_labels.site, string: oslo, parents: true}
- {set: '**.loki.write.*.endpoint.tenant_id', string: ops}
- {set: prometheus.scrape.*.honor_labels, value: true}
- {set: otelcol.processor.batch.*.timeout, string: 5s}
- {set: otelcol.exporter.otlp.*.client.compression, string: zstd}
- {add: 'discovery.relabel.*', text: 'rule { action = "labeldrop" }', if-absent: true}
- {remove: prometheus.scrape.*.scrape_interval}
- {rename: discovery.kubernetes.pods, to: all_pods}
- {insert: 'prometheus.remote_write.*', text: 'prometheus.relabel "trim" { }'}
- {migrate: true}
)";

void CompareWithFormatting(const std::string& oxbow) {
  std::ofstream("plan.yaml") << kPlan;
  // A plan that fails would be quick, and exit as one with changes does.
  Measure({{"sh", "-c", R"("$0" apply --check plan.yaml repo 2>&1 | grep -q 'would change$')", oxbow}});
  Heading("fmt --check", "this command");
  for (const std::string arguments : {R"(set --check prometheus.remote_write.*.endpoint.url "http://x")",
                                      "check", "apply --check plan.yaml"}) {
    Compare(Words(arguments).front() + " repo", CommandOf(oxbow, "fmt --check repo", kFindings),
            CommandOf(oxbow, arguments + " repo", kFindings), 5);
  }
  Heading("fmt", "check");
  Compare("small.alloy", CommandOf(oxbow, "fmt small.alloy"),
          CommandOf(oxbow, "check small.alloy", kFindings), 501);
}

// One pipeline of `count` components, each of which refers to the one before and to the first.
std::string WritePipeline(int count) {
  const std::string folder = "pipeline-" + std::to_string(count);
  mkdir(folder.c_str(), 0777);  // Commands look at the files beside their input.
  std::string name = folder + "/config.alloy";
  std::ofstream file(name);
  file << "loki.write \"out\" {\n\tendpoint { url = \"https://example.com/loki/api/v1/push\" "
          "}\n}\n\nloki.relabel \"r0\" {\n\tforward_to = []\n}\n";
  for (int index = 1; index < count - 1; ++index) {
    file << "\nloki.relabel \"r" << index
         << "\" {\n\tforward_to     = [loki.write.out.receiver, loki.relabel.r" << index - 1
         << ".receiver]\n\tmax_cache_size = 100\n}\n";
  }
  return name;
}

void CompareSizes(const std::string& oxbow) {
  Heading("5,000 components", "50,000 components");
  const std::string small = WritePipeline(5'000);
  const std::string large = WritePipeline(50'000);
  for (const std::string arguments :
       {"fmt --indent 2", "tree", "eval", "check", "graph", "get --json *.*.*.forward_to",
        "set *.*.*.max_cache_size 1", "add *.*.*.forward_to x", "remove *.*.*.max_cache_size",
        "rename loki.write.out sink", "migrate", "convert --to json"}) {
    Compare(arguments, CommandOf(oxbow, arguments + ' ' + small), CommandOf(oxbow, arguments + ' ' + large),
            3);
  }
}

void TraceLogs(const std::string& oxbow) {
  constexpr int kLines = 100'000;
  Heading("10,000 lines", "100,000 lines");
  const Cost many = Compare("trace, five stages", CommandOf(oxbow, WriteLogPipeline(kLines / 10)),
                            CommandOf(oxbow, WriteLogPipeline(kLines)), 5);
  std::printf("%-32s %9.0f lines a second\n", "trace, five stages", kLines * 1000.0 / many.milliseconds);
}

}  // namespace
}  // namespace oxbow::bench

int main(int argc, char** argv) {
  try {
    if (argc != 3 || chdir(argv[2]) != 0) throw std::runtime_error("usage: bench_commands OXBOW WORKLOADS");
    oxbow::bench::CompareWithFormatting(argv[1]);
    oxbow::bench::CompareSizes(argv[1]);
    oxbow::bench::TraceLogs(argv[1]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
