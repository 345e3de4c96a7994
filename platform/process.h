// This process: its streams, its surroundings, its threads and its signals.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace oxbow::platform {

// For the start of a program, and not for a library: a write to a closed pipe then fails like any other.
void PrepareProcess();

// What `main` was given, in UTF-8.
std::vector<std::string> ProgramArguments(int argc, const char* const* argv);

enum class Stream : std::uint8_t { kIn, kOut, kError };

bool IsTerminal(Stream stream);
// Writes all of `bytes`, or says why not.
[[nodiscard]] std::error_code Write(Stream stream, std::string_view bytes);

// Nothing if it is unset.
std::optional<std::string> EnvironmentVariable(std::string_view name);

// As Go spells them.
struct Machine {
  std::string hostname;
  std::string os;
  std::string arch;
};

std::optional<Machine> DescribeMachine();

// Nothing if the system has no random source.
std::optional<std::uint64_t> RandomNumber();

// The cores that this process may use.
unsigned AvailableCores();

// Calls `run` on up to `count` threads at once, this one included, and waits for them. It must not throw.
void RunOnThreads(std::size_t count, const std::function<void()>& run);

// Ctrl-C and `kill` take effect only once `work` has returned. That holds for the threads that it starts too.
void RunWithSignalsHeld(const std::function<void()>& work);
// Whether one of them is waiting.
bool IsInterrupted();

}  // namespace oxbow::platform
