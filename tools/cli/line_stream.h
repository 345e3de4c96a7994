// What the commands that run on a stream of input share.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "eval/timestamp.h"
#include "tools/cli/console.h"
#include "tools/cli/flags.h"

namespace oxbow::cli {

// Visits the lines of a file, or of standard input for `-`, until `visit` gives false or output fails. They
// are numbered from 1, and what was printed is flushed before each wait. Throws `FileError`.
void ForEachLineOf(const std::string& path, Console& console,
                   const std::function<bool(std::size_t number, std::string_view line)>& visit);

// The values of `--now` and `--seed`. They throw `UsageError`.
std::optional<eval::Timestamp> NowOf(const Arguments& arguments, const Flag& flag);
std::optional<std::uint64_t> SeedOf(const Arguments& arguments, const Flag& flag);

}  // namespace oxbow::cli
