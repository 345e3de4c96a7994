// Times whole runs of programs, start to exit.
#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

namespace oxbow::bench {

inline constexpr int kFindings = 1;  // An exit status.

struct Command {
  std::vector<std::string> words;
  int highest_status = 0;
};

inline std::vector<std::string> Words(const std::string& text) {
  std::istringstream words(text);
  return {std::istream_iterator<std::string>(words), std::istream_iterator<std::string>()};
}

inline Command CommandOf(const std::string& program, const std::string& arguments, int highest_status = 0) {
  Command command{Words(arguments), highest_status};
  command.words.insert(command.words.begin(), program);
  return command;
}

struct Cost {
  double milliseconds;
  double mebibytes;  // At least this program's own, which a child inherits.
};

// Its standard output goes to the file `out`. Throws if it fails.
inline Cost Measure(Command command, const char* out = "/dev/null") {
  std::vector<char*> arguments;
  arguments.reserve(command.words.size() + 1);
  for (std::string& word : command.words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out, O_WRONLY | O_CREAT | O_TRUNC, 0666);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

  const auto start = std::chrono::steady_clock::now();
  pid_t child = 0;
  int status = 0;
  rusage usage{};
  const bool ran = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ) == 0 &&
                   wait4(child, &status, 0, &usage) == child;
  const std::chrono::duration<double, std::milli> elapsed = std::chrono::steady_clock::now() - start;
  posix_spawn_file_actions_destroy(&actions);
  if (!ran || !WIFEXITED(status) || WEXITSTATUS(status) > command.highest_status)
    throw std::runtime_error(command.words.front() + " failed on " + command.words.back());
  return {elapsed.count(), static_cast<double>(usage.ru_maxrss) / 1024};
}

using Runs = std::vector<Cost>;  // Of one command: one for each round.

// Each round runs each command once, so that a busy machine slows them all.
inline std::vector<Runs> TakeTurns(const std::vector<Command>& commands, int rounds) {
  std::vector<Runs> runs(commands.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t index = 0; index < commands.size(); ++index)
      runs[index].push_back(Measure(commands[index]));
  }
  return runs;
}

// The median time, and the peak memory.
inline Cost Summarise(Runs runs) {
  std::ranges::sort(runs, {}, &Cost::milliseconds);
  return {runs[runs.size() / 2].milliseconds, std::ranges::max(runs, {}, &Cost::mebibytes).mebibytes};
}

}  // namespace oxbow::bench
