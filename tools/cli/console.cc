#include "tools/cli/console.h"

#include <tuple>

#include "platform/process.h"
#include "syntax/compose.h"

namespace oxbow::cli {
namespace {

using namespace std::chrono_literals;

using platform::Stream;

std::string Environment(const char* name) { return platform::EnvironmentVariable(name).value_or(""); }

// If this fails, there is nowhere left to say so.
void WriteError(std::string_view text) { std::ignore = platform::Write(Stream::kError, text); }

}  // namespace

Console::Console()
    : out_is_terminal_(IsTerminal(Stream::kOut)),
      error_is_terminal_(IsTerminal(Stream::kError) && Environment("TERM") != "dumb"),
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
  if (out_failed() && out_error_ != std::errc::broken_pipe) {
    WriteError(Compose("oxbow: error: cannot write to standard output: {}\n", out_error_.message()));
  }
  return !out_failed();
}

void Console::Flush() {
  Send(pending_);
  pending_.clear();
}

void Console::Send(std::string_view text) {
  if (text.empty() || out_failed()) return;
  ClearProgress();
  out_error_ = platform::Write(Stream::kOut, text);
}

void Console::ClearProgress() {
  if (progress_shown_) WriteError("\r\x1B[K");
  progress_shown_ = false;
}

}  // namespace oxbow::cli
