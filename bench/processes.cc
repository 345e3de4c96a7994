// Whole runs, start to exit: beside a peer's, beside `fmt`, and on ten times the input.
// Usage: bench_processes OXBOW WORKLOADS [--peer COMMAND] [--mapping-peer COMMAND]
//
// The two take turns, and the ratio is the median over those pairs, so that a busy machine slows both.
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "bench/log_pipeline.h"

namespace oxbow::bench {
namespace {

using Command = std::vector<std::string>;

struct Cost {
  double milliseconds;
  double mebibytes;
};

Cost Measure(Command command) {
  std::vector<char*> arguments;
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  const int highest_status =
      command.back() == "repo" || command.back() == "small.alloy" ? 1 : 0;  // Findings.

  const auto start = std::chrono::steady_clock::now();
  pid_t child = 0;
  int status = 0;
  rusage usage{};
  const bool ran = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ) == 0 &&
                   wait4(child, &status, 0, &usage) == child;
  const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
  posix_spawn_file_actions_destroy(&actions);
  if (!ran || !WIFEXITED(status) || WEXITSTATUS(status) > highest_status) {
    throw std::runtime_error(command.front() + " failed on " + command.back());
  }
  return {elapsed.count(), static_cast<double>(usage.ru_maxrss) / 1024};
}

double Median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

Command Words(const std::string& text) {
  std::istringstream words(text);
  return {std::istream_iterator<std::string>(words), std::istream_iterator<std::string>()};
}

// With two commands, the last column is the second's time over the first's.
void Compare(const std::string& label, const std::vector<Command>& commands, int rounds) {
  std::vector<std::vector<double>> times(commands.size());
  std::vector<double> memory(commands.size());
  std::vector<double> ratios;
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t index = 0; index < commands.size(); ++index) {
      const Cost cost = Measure(commands[index]);
      times[index].push_back(cost.milliseconds);
      memory[index] = std::max(memory[index], cost.mebibytes);
    }
    ratios.push_back(times.back().back() / times.front().back());
  }
  std::printf("%-32.32s", label.c_str());
  for (std::size_t index = 0; index < commands.size(); ++index)
    std::printf(" %9.2f ms %5.0f MiB", Median(times[index]), memory[index]);
  if (commands.size() > 1) std::printf(" %6.1fx", Median(ratios));
  std::printf("\n");
  std::fflush(stdout);
}

void Heading(const char* first, const char* second) { std::printf("\n%55s%23s   ratio\n", first, second); }

struct Programs {
  Command Oxbow(const std::string& arguments) const {
    Command command = Words(arguments);
    command.insert(command.begin(), oxbow);
    return command;
  }

  void Race(const std::string& arguments, const std::string& peer, const std::string& peer_arguments,
            int rounds) const {
    std::vector<Command> commands = {Oxbow(arguments)};
    if (!peer.empty()) commands.push_back(Words(peer + ' ' + peer_arguments));
    Compare(arguments, commands, rounds);
  }

  std::string oxbow;
  std::string formatter;  // The peers may be empty.
  std::string mapper;
};

void RaceThePeers(const Programs& programs) {
  Heading("oxbow", "peer");
  constexpr std::pair<const char*, int> kRaces[] = {
      {"--check tidy.alloy", 9}, {"untidy.alloy", 9}, {"--check repo", 5}, {"small.alloy", 501}};
  for (const auto& [arguments, rounds] : kRaces)
    programs.Race(std::string("fmt ") + arguments, programs.formatter, arguments, rounds);
  if (access("orders.blobl", R_OK) == 0)
    programs.Race("eval orders.blobl --input orders.ndjson", programs.mapper, "orders.blobl orders.ndjson",
                  5);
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

void CompareWithFormatting(const Programs& programs) {
  std::ofstream("plan.yaml") << kPlan;
  // A plan that fails would be quick, and exit as one with changes does.
  Measure(
      {"sh", "-c", R"("$0" apply --check plan.yaml repo 2>&1 | grep -q 'would change$')", programs.oxbow});
  Heading("fmt --check", "this command");
  for (const char* arguments : {R"(set --check prometheus.remote_write.*.endpoint.url "http://x")", "check",
                                "apply --check plan.yaml"}) {
    Compare(Words(arguments).front() + " repo",
            {programs.Oxbow("fmt --check repo"), programs.Oxbow(arguments + std::string(" repo"))}, 5);
  }
  Heading("fmt", "check");
  Compare("small.alloy", {programs.Oxbow("fmt small.alloy"), programs.Oxbow("check small.alloy")}, 501);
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

void CompareSizes(const Programs& programs) {
  Heading("5,000 components", "50,000 components");
  const std::string small = WritePipeline(5'000);
  const std::string large = WritePipeline(50'000);
  for (const std::string arguments :
       {"fmt --indent 2", "tree", "eval", "check", "graph", "get --json *.*.*.forward_to",
        "set *.*.*.max_cache_size 1", "add *.*.*.forward_to x", "remove *.*.*.max_cache_size",
        "rename loki.write.out sink", "migrate", "convert --to json"}) {
    Compare(arguments, {programs.Oxbow(arguments + ' ' + small), programs.Oxbow(arguments + ' ' + large)}, 3);
  }
}

void TraceLogs(const Programs& programs) {
  constexpr int kLines = 100'000;
  Heading("10,000 lines", "100,000 lines");
  const Command many = programs.Oxbow(WriteLogPipeline(kLines));
  Compare("trace, five stages", {programs.Oxbow(WriteLogPipeline(kLines / 10)), many}, 5);
  std::vector<double> rates(5);
  std::ranges::generate(rates, [&] { return kLines * 1000.0 / Measure(many).milliseconds; });
  std::printf("%-32s %9.0f lines a second\n", "trace, five stages", Median(rates));
}

void Run(const Command& arguments) {
  const auto refuse = [] {
    throw std::runtime_error("usage: ./dev bench [--peer COMMAND] [--mapping-peer COMMAND]");
  };
  if (arguments.size() < 2 || arguments.size() % 2 != 0 || chdir(arguments[1].c_str()) != 0) refuse();
  Programs programs{arguments[0]};
  for (std::size_t index = 2; index < arguments.size(); index += 2) {
    if (arguments[index] != "--peer" && arguments[index] != "--mapping-peer") refuse();
    (arguments[index] == "--peer" ? programs.formatter : programs.mapper) = arguments[index + 1];
  }
  RaceThePeers(programs);
  CompareWithFormatting(programs);
  CompareSizes(programs);
  TraceLogs(programs);
}

}  // namespace
}  // namespace oxbow::bench

int main(int argc, char** argv) {
  try {
    oxbow::bench::Run({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
