#include "tools/cli/console.h"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <tuple>

#include "syntax/compose.h"
#include "workspace/descriptor.h"

namespace oxbow::cli {
namespace {

using namespace std::chrono_literals;

std::string_view Environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

// If this fails, there is nowhere left to say so.
void WriteError(std::string_view text) { std::ignore = workspace::WriteAll(STDERR_FILENO, text); }

}  // namespace

Console::Console()
    : out_is_terminal_(isatty(STDOUT_FILENO) != 0),
      error_is_terminal_(isatty(STDERR_FILENO) != 0 && Environment("TERM") != "dumb"),
      colour_allowed_(Environment("NO_COLOR").empty() && Environment("TERM") != "dumb"),
      next_progress_(Clock::now() + 1s) {}

void Console::Out(std::string_view text) {
  constexpr std::size_t kBufferSize = 1 << 16;
  if (text.empty()) return;
  if (out_is_terminal_ || pending_.size() + text.size() > kBufferSize) {
    Flush();
    Send(text);
  } else {
    pending_ += text;
  }
}

void Console::Error(std::string_view text) {
  if (text.empty()) return;
  Flush();  // Keeps the order where both go to one log.
  ClearProgress();
  WriteError(text);
}

void Console::Progress(std::size_t done, std::size_t total) {
  if (!error_is_terminal_ || done == total || Clock::now() < next_progress_) return;
  WriteError(Compose("\r{} of {} files", done, total));
  progress_shown_ = true;
  next_progress_ = Clock::now() + 100ms;
}

bool Console::Close() {
  Flush();
  ClearProgress();
  // A reader that stops early, such as `head`, has what it wanted.
  if (out_error_ != 0 && out_error_ != EPIPE) {
    WriteError(Compose("oxbow: error: cannot write to standard output: {}\n",
                       std::generic_category().message(out_error_)));
  }
  return out_error_ == 0;
}

void Console::Flush() {
  Send(pending_);
  pending_.clear();
}

void Console::Send(std::string_view text) {
  if (text.empty() || out_error_ != 0) return;
  ClearProgress();
  if (!workspace::WriteAll(STDOUT_FILENO, text)) out_error_ = errno;
}

void Console::ClearProgress() {
  if (progress_shown_) WriteError("\r\x1B[K");
  progress_shown_ = false;
}

}  // namespace oxbow::cli
