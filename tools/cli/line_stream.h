// What the commands that run on a stream of input share.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "eval/bloblang/message_splitter.h"
#include "eval/timestamp.h"
#include "platform/files.h"
#include "tools/cli/console.h"
#include "tools/cli/flags.h"

namespace oxbow::cli {

// It gets each line with its number, from 1, and gives false to stop.
using LineVisitor = std::function<bool(std::size_t number, std::string_view line)>;

// The lines of a file, or of standard input for `-`. All of it throws `FileError`.
class LineStream {
 public:
  explicit LineStream(const std::string& path);

  // Waits for some input, and visits the lines that it completes. False at the end, or if `visit` stopped.
  bool VisitSome(const LineVisitor& visit);

 private:
  platform::InputFile file_;
  std::string buffer_;
  eval::bloblang::MessageSplitter splitter_;
  std::size_t number_ = 0;
  bool at_start_ = true;
};

// Visits them all, or until output fails. What was printed is flushed before each wait.
void ForEachLineOf(const std::string& path, Console& console, const LineVisitor& visit);

// The values of `--now` and `--seed`. They throw `UsageError`.
std::optional<eval::Timestamp> NowOf(const Arguments& arguments, const Flag& flag);
std::optional<std::uint64_t> SeedOf(const Arguments& arguments, const Flag& flag);

}  // namespace oxbow::cli
