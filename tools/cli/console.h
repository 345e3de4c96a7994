// Standard output and standard error.
#pragma once

#include <chrono>
#include <string>
#include <string_view>
#include <system_error>

#include "syntax/render.h"

namespace oxbow::cli {

// The `const` members may be used from any thread, the others from one at a time.
class Console {
 public:
  Console();

  bool out_is_terminal() const { return out_is_terminal_; }
  syntax::Colour out_colour() const { return ColourFor(out_is_terminal_); }
  syntax::Colour error_colour() const { return ColourFor(error_is_terminal_); }

  void Out(std::string_view text);
  void Error(std::string_view text);
  void Flush();
  // Whether a write has failed, as when the reader of a pipe has gone.
  bool out_failed() const { return static_cast<bool>(out_error_); }

  // Shows a line on a terminal, once the work has taken a second.
  void Progress(std::size_t done, std::size_t total);

  // Writes what is pending. False if any output was lost.
  [[nodiscard]] bool Close();

 private:
  using Clock = std::chrono::steady_clock;

  syntax::Colour ColourFor(bool terminal) const {
    return terminal && colour_allowed_ ? syntax::Colour::kOn : syntax::Colour::kOff;
  }

  void Send(std::string_view text);
  void ClearProgress();

  bool out_is_terminal_;
  bool error_is_terminal_;
  bool colour_allowed_;
  std::string pending_;
  std::error_code out_error_;
  Clock::time_point next_progress_;
  bool progress_shown_ = false;
};

}  // namespace oxbow::cli
