#include "platform/process.h"

#include <unistd.h>

#include "platform/wasm/host.h"

namespace oxbow::platform {
namespace {

std::string_view NameOfStream(Stream stream) {
  return stream == Stream::kIn ? "in" : stream == Stream::kOut ? "out" : "error";
}

struct HeldSignals {
  HeldSignals() { AskHost("holdSignals"); }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { TellHost("releaseSignals", {}); }
};

}  // namespace

void PrepareProcess() {}

std::vector<std::string> ProgramArguments(int /*argc*/, const char* const* /*argv*/) {
  return AskHost("arguments");
}

bool IsTerminal(Stream stream) { return !AskHost("isTerminal", {NameOfStream(stream)}).empty(); }

std::error_code Write(Stream stream, std::string_view bytes) {
  const std::optional<std::string> failure = AskHostForOne("write", {NameOfStream(stream), bytes});
  if (!failure) return {};
  return std::make_error_code(failure == "closed" ? std::errc::broken_pipe
                              : failure == "full" ? std::errc::no_space_on_device
                                                  : std::errc::io_error);
}

std::optional<std::string> EnvironmentVariable(std::string_view name) {
  return AskHostForOne("environmentVariable", {name});
}

std::optional<Machine> DescribeMachine() {
  const std::vector<std::string> facts = AskHost("machine");
  return facts.empty() ? std::nullopt : std::optional(Machine{facts.at(0), facts.at(1), facts.at(2)});
}

std::optional<std::uint64_t> RandomNumber() {
  std::uint64_t number = 0;
  if (getentropy(&number, sizeof number) != 0) return std::nullopt;
  return number;
}

unsigned AvailableCores() { return 1; }

void RunOnThreads(std::size_t /*count*/, const std::function<void()>& run) { run(); }

void RunWithSignalsHeld(const std::function<void()>& work) {
  const HeldSignals held;
  work();
}

bool IsInterrupted() { return !AskHost("isInterrupted").empty(); }

}  // namespace oxbow::platform
