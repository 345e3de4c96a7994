#include "eval/time/typed_time.h"

#include <string>

namespace oxbow::eval {

std::optional<Timestamp> ParseTypedTime(std::string_view text) {
  constexpr std::size_t kDateSize = std::string_view("2024-05-01").size();
  constexpr std::size_t kOffsetSize = std::string_view("+0100").size();
  if (text.size() <= kDateSize) return std::nullopt;
  std::string time(text);
  if (time[kDateSize] == ' ') time[kDateSize] = 'T';
  if (time.find_last_of("+-") == time.size() - kOffsetSize) time.insert(time.size() - 2, ":");
  return ParseRfc3339(time);
}

}  // namespace oxbow::eval
