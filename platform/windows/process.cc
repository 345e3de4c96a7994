#include "platform/process.h"

#include <windows.h>
// After it.
#include <ntsecapi.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <cfloat>
#include <thread>

#include "platform/windows/console.h"
#include "platform/windows/owned_handle.h"
#include "platform/windows/text.h"

// The C library's own splitting of the command line, which its headers leave out. `CommandLineToArgvW` would
// load the shell's libraries, and double the time to start.
// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" int __wgetmainargs(int* count, wchar_t*** words, wchar_t*** environment, int expands, int* mode);

namespace oxbow::platform {
namespace {

HANDLE HandleOf(Stream stream) {
  return GetStdHandle(stream == Stream::kIn    ? STD_INPUT_HANDLE
                      : stream == Stream::kOut ? STD_OUTPUT_HANDLE
                                               : STD_ERROR_HANDLE);
}

std::atomic<int> interrupt_holds = 0;
std::atomic<bool> is_interrupted = false;

// Windows calls it on a thread of its own, and ends the process once it returns.
BOOL WINAPI AwaitHolds(DWORD /*event*/) {
  is_interrupted = true;
  while (interrupt_holds > 0) Sleep(10);
  return FALSE;
}

class HeldInterrupts {
 public:
  HeldInterrupts() {
    [[maybe_unused]] static const BOOL kIsInstalled = SetConsoleCtrlHandler(AwaitHolds, TRUE);
    if (interrupt_holds++ == 0 && is_interrupted) ExitProcess(CONTROL_C_EXIT);
  }
  HeldInterrupts(const HeldInterrupts&) = delete;
  HeldInterrupts& operator=(const HeldInterrupts&) = delete;
  ~HeldInterrupts() {
    if (--interrupt_holds == 0 && is_interrupted) ExitProcess(CONTROL_C_EXIT);
  }
};

}  // namespace

void PrepareProcess() {
  SetErrorMode(SEM_FAILCRITICALERRORS);  // A drive without a disk is an error, and not a dialog.
  EnableColours();
}

// `argv` has lost each character that the system's code page lacks.
std::vector<std::string> ProgramArguments(int /*argc*/, const char* const* /*argv*/) {
  int count = 0;
  wchar_t** words = nullptr;
  wchar_t** environment = nullptr;
  int mode = 0;
  __wgetmainargs(&count, &words, &environment, 0, &mode);
  std::vector<std::string> arguments(static_cast<std::size_t>(count));
  std::transform(words, words + count, arguments.begin(), ToUtf8);
  return arguments;
}

bool IsTerminal(Stream stream) {
  return stream == Stream::kIn ? IsConsole(HandleOf(stream)) : ShowsColours(HandleOf(stream));
}

std::error_code Write(Stream stream, std::string_view bytes) {
  HANDLE handle = HandleOf(stream);
  if (IsConsole(handle) ? WriteToConsole(handle, bytes) : WriteAll(handle, bytes)) return {};
  const DWORD error = GetLastError();
  return std::make_error_code(error == ERROR_BROKEN_PIPE || error == ERROR_NO_DATA ||
                                      error == ERROR_PIPE_NOT_CONNECTED
                                  ? std::errc::broken_pipe
                              : error == ERROR_DISK_FULL ? std::errc::no_space_on_device
                                                         : std::errc::io_error);
}

std::optional<std::string> EnvironmentVariable(std::string_view name) {
  if (name.find_first_of(std::string_view("=\0", 2)) != std::string_view::npos) return std::nullopt;
  const std::wstring wide = ToWide(name);
  SetLastError(ERROR_SUCCESS);
  const std::wstring text = FilledText(
      [&](wchar_t* buffer, DWORD size) { return GetEnvironmentVariableW(wide.c_str(), buffer, size); });
  if (text.empty() && GetLastError() == ERROR_ENVVAR_NOT_FOUND) return std::nullopt;
  return ToUtf8(text);
}

std::optional<Machine> DescribeMachine() {
  wchar_t name[256];
  DWORD size = std::size(name);
  if (!GetComputerNameExW(ComputerNamePhysicalDnsHostname, name, &size)) return std::nullopt;
  return Machine{ToUtf8({name, size}), "windows", "amd64"};
}

std::optional<std::uint64_t> RandomNumber() {
  std::uint64_t number = 0;
  if (!RtlGenRandom(&number, sizeof number)) return std::nullopt;
  return number;
}

unsigned AvailableCores() {
  DWORD_PTR allowed = 0;
  DWORD_PTR all = 0;
  GetProcessAffinityMask(GetCurrentProcess(), &allowed, &all);
  return std::max(
      allowed != 0 ? static_cast<unsigned>(std::popcount(allowed)) : std::thread::hardware_concurrency(), 1U);
}

// Each thread gets the stack size that the program was linked with.
void RunOnThreads(std::size_t count, const std::function<void()>& run) {
  const auto help = [&] {
    _fpreset();  // A new thread rounds `long double` more coarsely than the first.
    run();
  };
  std::vector<std::thread> helpers;
  try {
    while (helpers.size() + 1 < count) helpers.emplace_back(help);
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): those that started do all the work.
  }
  run();
  for (std::thread& helper : helpers) helper.join();
}

void RunWithSignalsHeld(const std::function<void()>& work) {
  const HeldInterrupts held;
  work();
}

bool IsInterrupted() { return is_interrupted; }

}  // namespace oxbow::platform
