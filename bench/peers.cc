// Prints the first table of docs/performance.md: oxbow beside the reference implementations.
// Usage: bench_peers BUILD CASES WORKLOADS [--peer COMMAND] [--mapping-peer COMMAND] [--expression-peer
// COMMAND]
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <limits>
#include <map>

#include "bench/runs.h"
#include "eval/json/json.h"
#include "syntax/compose.h"

namespace oxbow::bench {
namespace {

constexpr int kRounds = 7;
constexpr int kExpressionRepeats = 50;

struct Race {
  struct Entrant {
    std::string label;
    Command command;
  };

  std::vector<Entrant> entrants;
  Command peer;  // Without words if there is none.
  int rounds = kRounds;
};

// This also brings the programs and their inputs into memory.
void RequireSameOutput(const Race& race) {
  Measure(race.peer.words.empty() ? race.entrants.front().command : race.peer, "expected.out");
  for (const auto& [label, command] : race.entrants) {
    Measure(command, "actual.out");
    std::ifstream expected("expected.out", std::ios::binary);
    std::ifstream actual("actual.out", std::ios::binary);
    using Bytes = std::istreambuf_iterator<char>;
    if (!std::equal(Bytes(expected), Bytes(), Bytes(actual), Bytes()))
      throw std::runtime_error(label + " does not print what its peer does");
  }
}

std::string Describe(Cost cost) {
  return Compose("{:.{}f} ms, {:.0f} MiB", cost.milliseconds,
                 cost.milliseconds < 10    ? 2
                 : cost.milliseconds < 100 ? 1
                                           : 0,
                 cost.mebibytes);
}

void Run(const Race& race) {
  RequireSameOutput(race);
  std::vector<Command> commands;
  commands.reserve(race.entrants.size() + 1);
  for (const Race::Entrant& entrant : race.entrants) commands.push_back(entrant.command);
  if (!race.peer.words.empty()) commands.push_back(race.peer);
  const std::vector<Runs> runs = TakeTurns(commands, race.rounds);
  for (std::size_t index = 0; index < race.entrants.size(); ++index) {
    const Cost own = Summarise(runs[index]);
    std::printf("| %s | %s |", race.entrants[index].label.c_str(), Describe(own).c_str());
    if (!race.peer.words.empty()) {
      const Cost peer = Summarise(runs.back());
      double worst = std::numeric_limits<double>::infinity();
      for (std::size_t round = 0; round < runs[index].size(); ++round)
        worst = std::min(worst, runs.back()[round].milliseconds / runs[index][round].milliseconds);
      // Of a thousand rounds, the worst shows only what else the machine did.
      const std::string lowest = race.rounds == kRounds ? Compose("{:.1f}× ", worst) : "";
      std::printf(" %s | %.1f× | %s|", Describe(peer).c_str(), peer.milliseconds / own.milliseconds,
                  lowest.c_str());
    }
    std::printf("\n");
    std::fflush(stdout);
  }
}

// Writes the conformance cases that have a value and need no variables, and counts them.
int WriteExpressions(std::istream& cases) {
  std::ofstream file("expressions.txt", std::ios::binary);
  int count = 0;
  for (std::string line; std::getline(cases, line);) {
    const eval::Value row = eval::ParseJson(line, eval::JsonNumbers::kFloats);
    if (row.Find("error") != nullptr || row.Find("vars") != nullptr || row.Find("secrets") != nullptr)
      continue;
    file << row.Find("expr")->string() << '\0';
    ++count;
  }
  return count;
}

using Peers = std::map<std::string, std::string>;  // By flag.

void RunAll(const std::string& build, const Peers& peers, int expressions) {
  const std::string oxbow = build + "/oxbow";
  const auto peer = [&](const char* flag, const std::string& arguments, int status = 0) {
    return peers.at(flag).empty() ? Command() : Command{Words(peers.at(flag) + ' ' + arguments), status};
  };
  const auto on_one_and_all = [&](const std::string& label, const std::string& arguments, int status = 0) {
    return std::vector<Race::Entrant>{
        {label + ", one thread", CommandOf(oxbow, arguments + " --threads 1", status)},
        {label + ", all cores", CommandOf(oxbow, arguments, status)}};
  };
  std::printf(
      "| Work | oxbow | The reference | Faster by | In the worst round |\n| --- | --- | --- | --- | --- |\n");
  for (const std::string arguments : {"--check tidy.alloy", "untidy.alloy", "--check repo"}) {
    const int status = arguments.ends_with("repo") ? kFindings : 0;
    Run({on_one_and_all("`fmt " + arguments + '`', "fmt " + arguments, status),
         peer("--peer", arguments, status)});
  }
  Run({{{"`fmt small.alloy`", CommandOf(oxbow, "fmt small.alloy")}}, peer("--peer", "small.alloy"), 1001});
  Run({on_one_and_all("`eval orders.blobl`", "eval orders.blobl --input orders.ndjson"),
       peer("--mapping-peer", "orders.blobl orders.ndjson")});
  const std::string arguments = Compose("expressions.txt {}", kExpressionRepeats);
  Run({{{Compose("{} Alloy expressions, {} times", expressions, kExpressionRepeats),
         CommandOf(build + "/bench_expressions", arguments)}},
       peer("--expression-peer", arguments)});
}

void Main(const std::vector<std::string>& arguments) {
  const auto refuse = [] {
    throw std::runtime_error(
        "usage: ./dev bench [--peer COMMAND] [--mapping-peer COMMAND] [--expression-peer COMMAND]");
  };
  if (arguments.size() < 3 || arguments.size() % 2 == 0) refuse();
  Peers peers = {{"--peer", ""}, {"--mapping-peer", ""}, {"--expression-peer", ""}};
  for (std::size_t index = 3; index < arguments.size(); index += 2) {
    if (!peers.contains(arguments[index])) refuse();
    peers[arguments[index]] = arguments[index + 1];
  }
  const std::string build = std::filesystem::absolute(arguments[0]);
  std::ifstream cases(arguments[1]);
  std::filesystem::current_path(arguments[2]);
  RunAll(build, peers, WriteExpressions(cases));
}

}  // namespace
}  // namespace oxbow::bench

int main(int argc, char** argv) {
  try {
    oxbow::bench::Main({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
