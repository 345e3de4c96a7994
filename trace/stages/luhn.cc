// `stage.luhn`, which redacts what may be the number of a payment card.
#include <algorithm>
#include <limits>
#include <memory>
#include <ranges>
#include <vector>

#include "eval/regex/regex.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "syntax/unicode.h"
#include "trace/stages/makers.h"

namespace oxbow::trace::stages {
namespace {

// Alloy takes only what fits a signed 64-bit integer.
bool PassesLuhn(std::string_view digits) {
  constexpr int kDoubled[] = {0, 2, 4, 6, 8, 1, 3, 5, 7, 9};
  const std::optional<std::uint64_t> number = eval::ParseUnsigned(digits, 10);
  if (!number || *number > std::numeric_limits<std::int64_t>::max()) return false;
  int sum = 0;
  for (bool doubles = false; const char digit : std::views::reverse(digits)) {
    sum += doubles ? kDoubled[digit - '0'] : digit - '0';
    doubles = !doubles;
  }
  return sum % 10 == 0;
}

// Digits, with any delimiters among and after them.
struct DigitRun {
  std::string digits;
  std::size_t size_to_last_digit = 0;
  std::size_t size = 0;
  std::string_view last_delimiter;  // Only if it ends the run.
};

DigitRun LeadingDigitRun(std::string_view text, std::string_view delimiters) {
  DigitRun run;
  while (run.size < text.size()) {
    const syntax::Character next = syntax::FirstCharacter(text.substr(run.size));
    const std::string_view bytes = text.substr(run.size, next.size);
    const bool is_digit = syntax::IsDigit(next.code_point);
    if (!is_digit && (run.digits.empty() || delimiters.find(bytes) == std::string_view::npos)) break;
    run.size += next.size;
    run.last_delimiter = is_digit ? std::string_view() : bytes;
    if (!is_digit) continue;
    run.digits += bytes;
    run.size_to_last_digit = run.size;
  }
  return run;
}

class Redactor {
 public:
  explicit Redactor(const Settings& settings)
      : source_(settings.Text("source")),
        replacement_(settings.Text("replacement")),
        delimiters_(settings.Text("delimiters")),
        shortest_(settings.Count("min_length", 0)),
        skipped_(settings.Pattern("skip_regex")) {
    if (replacement_.empty()) replacement_ = "**REDACTED**";
    if (shortest_ == 0) shortest_ = 13;
  }

  void operator()(Entry& entry, Turn& turn) const {
    const std::string* input = InputOf(entry, source_, turn);
    if (input == nullptr) return;
    if (!source_.empty() && entry.extracted.at(source_).type != Extracted::Type::kString)
      return turn.Note("`{}` is not a string", source_);
    entry.line = Redact(*input, turn.budget);
  }

 private:
  std::string Redact(std::string_view text, eval::Budget& budget) const {
    std::vector<std::string_view> spared;
    if (skipped_ && !text.empty()) {
      skipped_->ForEachMatch(text, budget, [&](eval::Regex::Groups groups) {
        spared.push_back(groups[0]);
        return true;
      });
    }
    const auto is_spared = [&](std::string_view number) {
      const auto after = std::ranges::upper_bound(spared, number.data(), {}, &std::string_view::data);
      return after != spared.begin() && number.data() + number.size() <= after[-1].data() + after[-1].size();
    };
    std::string result;
    while (!text.empty()) {
      const DigitRun run = LeadingDigitRun(text, delimiters_);
      const std::size_t size = run.size > 0 ? run.size : syntax::FirstCharacter(text).size;
      if (run.digits.size() >= shortest_ && PassesLuhn(run.digits) &&
          !is_spared(text.substr(0, run.size_to_last_digit))) {
        eval::AppendWithinLimit(replacement_, result);
        result += run.last_delimiter;
      } else {
        result += syntax::FirstCharacter(text).valid ? text.substr(0, size) : "\uFFFD";
      }
      text.remove_prefix(size);
    }
    return result;
  }

  std::string source_;
  std::string replacement_;
  std::string delimiters_;
  std::uint64_t shortest_;
  std::shared_ptr<const eval::Regex> skipped_;
};

}  // namespace

Stage Luhn(const Settings& settings) { return {Redactor(settings)}; }

}  // namespace oxbow::trace::stages
