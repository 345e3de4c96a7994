#include "platform/process.h"

#include <pthread.h>
#include <sched.h>
#include <sys/random.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <csignal>
#include <cstdlib>
#include <thread>
#include <utility>
#include <vector>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "platform/posix/descriptor.h"

namespace oxbow::platform {
namespace {

// The processors that Go names otherwise than `uname` does.
constexpr std::pair<std::string_view, std::string_view> kGoArchitectures[] = {
    {"x86_64", "amd64"}, {"aarch64", "arm64"}, {"i386", "386"},
    {"i586", "386"},     {"i686", "386"},      {"armv6l", "arm"},
    {"armv7l", "arm"},   {"armv8l", "arm"},    {"loongarch64", "loong64"},
};

std::string GoArchitecture(std::string_view machine) {
  for (const auto& [in_uname, in_go] : kGoArchitectures) {
    if (in_uname == machine) return std::string(in_go);
  }
  return std::string(machine);
}

std::string GoSystem(std::string system) {
  for (char& letter : system) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return system;
}

int DescriptorOf(Stream stream) {
  return stream == Stream::kIn ? STDIN_FILENO : stream == Stream::kOut ? STDOUT_FILENO : STDERR_FILENO;
}

constexpr int kEndingSignals[] = {SIGINT, SIGTERM, SIGHUP};

// Threads that start meanwhile inherit the mask.
class HeldSignals {
 public:
  HeldSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int number : kEndingSignals) sigaddset(&held, number);
    pthread_sigmask(SIG_BLOCK, &held, &previous_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

 private:
  sigset_t previous_{};
};

}  // namespace

void PrepareProcess() {
  // A closed pipe or a file size limit must fail a write, not end the program between two files.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
#ifdef __GLIBC__
  // Keeps one file's memory for the next, rather than returning it and faulting it in again.
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

std::vector<std::string> ProgramArguments(int argc, const char* const* argv) { return {argv, argv + argc}; }

bool IsTerminal(Stream stream) { return isatty(DescriptorOf(stream)) != 0; }

std::error_code Write(Stream stream, std::string_view bytes) {
  if (WriteAll(DescriptorOf(stream), bytes)) return {};
  return {errno, std::generic_category()};
}

std::optional<std::string> EnvironmentVariable(std::string_view name) {
  // `getenv` would take such a name for a shorter one.
  if (name.find_first_of(std::string_view("=\0", 2)) != std::string_view::npos) return std::nullopt;
  const char* text = std::getenv(std::string(name).c_str());
  return text != nullptr ? std::optional<std::string>(text) : std::nullopt;
}

std::optional<Machine> DescribeMachine() {
  utsname machine{};
  if (uname(&machine) < 0) return std::nullopt;
  return Machine{machine.nodename, GoSystem(machine.sysname), GoArchitecture(machine.machine)};
}

std::optional<std::uint64_t> RandomNumber() {
  std::uint64_t number = 0;
  if (getentropy(&number, sizeof number) != 0) return std::nullopt;
  return number;
}

unsigned AvailableCores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

void RunOnThreads(std::size_t count, const std::function<void()>& run) {
  // As much as a main thread has. macOS would give a new thread 512 KiB, and musl less.
  constexpr std::size_t kStackSize = std::size_t{8} << 20;
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackSize);
  std::reference_wrapper task(run);
  const auto start = [](void* given) -> void* {
    (*static_cast<decltype(task)*>(given))();
    return nullptr;
  };
  std::vector<pthread_t> helpers;
  helpers.reserve(count);
  // If one cannot start, those that did do all the work.
  for (pthread_t helper{};
       helpers.size() + 1 < count && pthread_create(&helper, &attributes, start, &task) == 0;)
    helpers.push_back(helper);
  pthread_attr_destroy(&attributes);
  run();
  for (const pthread_t helper : helpers) pthread_join(helper, nullptr);
}

void RunWithSignalsHeld(const std::function<void()>& work) {
  const HeldSignals held;
  work();
}

bool IsInterrupted() {
  sigset_t pending;
  sigpending(&pending);
  return std::ranges::any_of(kEndingSignals, [&](int number) { return sigismember(&pending, number) == 1; });
}

}  // namespace oxbow::platform
