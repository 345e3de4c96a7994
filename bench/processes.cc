// Whole runs, start to exit, beside a peer's. Usage: bench_processes OXBOW WORKLOADS [--peer COMMAND]
//
// The two take turns, and the ratio is the median over those pairs, so that a busy machine slows both.
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace oxbow::bench {
namespace {

using Command = std::vector<std::string>;

struct Workload {
  const char* input;
  bool check;
  int rounds;
};

constexpr Workload kWorkloads[] = {
    {"tidy.alloy", true, 9}, {"untidy.alloy", false, 9}, {"repo", true, 5}, {"small.alloy", false, 501}};

struct Cost {
  double milliseconds;
  double mebibytes;
};

Cost Measure(Command command, int highest_status) {
  std::vector<char*> arguments;
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);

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

void Compare(const Workload& workload, const std::vector<Command>& programs, const std::string& folder) {
  std::vector<std::vector<double>> times(programs.size());
  std::vector<double> memory(programs.size());
  std::vector<double> ratios;
  for (int round = 0; round < workload.rounds; ++round) {
    for (std::size_t index = 0; index < programs.size(); ++index) {
      Command command = programs[index];
      if (workload.check) command.emplace_back("--check");
      command.push_back(folder + "/" + workload.input);
      const Cost cost = Measure(command, workload.input == std::string_view("repo") ? 1 : 0);
      times[index].push_back(cost.milliseconds);
      memory[index] = std::max(memory[index], cost.mebibytes);
    }
    ratios.push_back(times.back().back() / times.front().back());
  }
  std::printf("%-11s %-13s", workload.check ? "fmt --check" : "fmt", workload.input);
  for (std::size_t index = 0; index < programs.size(); ++index) {
    std::printf(" %9.2f ms %5.0f MiB", Median(times[index]), memory[index]);
  }
  if (programs.size() > 1) std::printf(" %6.1fx", Median(ratios));
  std::printf("\n");
  std::fflush(stdout);
}

void Run(const Command& arguments) {
  const bool has_peer = arguments.size() == 4 && arguments[2] == "--peer";
  if (arguments.size() != 2 && !has_peer) throw std::runtime_error("usage: ./dev bench [--peer COMMAND]");
  std::vector<Command> programs = {{arguments[0], "fmt"}};
  if (has_peer) {
    std::istringstream words(arguments[3]);
    programs.emplace_back(std::istream_iterator<std::string>(words), std::istream_iterator<std::string>());
  }
  std::printf("%-25s %22s%s\n", "", "oxbow", has_peer ? "                   peer  faster" : "");
  for (const Workload& workload : kWorkloads) Compare(workload, programs, arguments[1]);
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
