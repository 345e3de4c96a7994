#include "eval/regex/regex.h"

#include <re2/re2.h>

#include <algorithm>
#include <mutex>
#include <vector>

#include "eval/failure.h"
#include "eval/regex/regex_syntax.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/sizes.h"

namespace oxbow::eval {
namespace {

[[noreturn]] void RefusePattern(std::string_view pattern, std::string_view reason, std::string help = {}) {
  throw Failure(
      syntax::Code::kArgument,
      Compose("{} is not a regular expression: {}", syntax::Cite(pattern), syntax::Printable(reason)),
      std::move(help));
}

// Go matches a stray byte as U+FFFD, where RE2 matches nothing. So RE2 is shown that character.
class Subject {
 public:
  explicit Subject(std::string_view text) : text_(text.empty() ? "" : text) {
    std::size_t copied = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (syntax::IsAscii(text[at])) continue;
      const syntax::Character next = syntax::FirstCharacter(text.substr(at));
      at += next.size - 1U;
      if (next.valid) continue;
      repaired_.append(text, copied, at - copied);
      repairs_.push_back(static_cast<std::uint32_t>(repaired_.size()));
      AppendWithinLimit("\uFFFD", repaired_);
      copied = at + 1;
    }
    if (!repairs_.empty()) repaired_ += text.substr(copied);
  }

  std::string_view shown() const { return repairs_.empty() ? text_ : repaired_; }
  std::size_t OffsetOf(const char* place) const { return static_cast<std::size_t>(place - shown().data()); }

  std::string_view Original(re2::StringPiece piece) const {
    if (piece.data() == nullptr) return {};
    const std::size_t start = OriginalOffset(OffsetOf(piece.data()));
    return text_.substr(start, OriginalOffset(OffsetOf(piece.data()) + piece.size()) - start);
  }

 private:
  std::size_t OriginalOffset(std::size_t offset) const {
    return offset -
           2 * static_cast<std::size_t>(std::ranges::lower_bound(repairs_, offset) - repairs_.begin());
  }

  std::string_view text_;
  std::string repaired_;
  std::vector<std::uint32_t> repairs_;  // Offsets in `repaired_`.
};

}  // namespace

class Regex::Compiled {
 public:
  Compiled(std::string_view pattern, std::string (*translate)(std::string_view))
      : pattern_(pattern), translate_(translate) {}

  // Not `ok` if the program is too large.
  const RE2& Get(Budget& budget) {
    std::size_t work = 0;
    std::call_once(once_, [&] { work = Compile(); });
    budget.Spend(work);
    return *program_;
  }

  // For a search of `text`.
  const RE2& Charge(std::string_view text, Budget& budget) {
    const RE2& program = Get(budget);
    if (!program.ok()) {
      throw Failure(syntax::Code::kValueLimit, "this regular expression is too large to run",
                    "repeat large classes of characters fewer times");
    }
    budget.Spend(syntax::CappedSize(program.ProgramSize() * (std::int64_t{1} + std::ssize(text)) / 64));
    return program;
  }

  const std::string& pattern() const { return pattern_; }
  std::span<const std::string> names() const { return names_; }

 private:
  // Gives its price. To Go a class is one instruction; RE2 reads bytes, and `\pL` takes it over a thousand.
  std::size_t Compile() {
    constexpr std::int64_t kMemoryOfLargeProgram = std::int64_t{64} << 20;
    const std::string translated = translate_(pattern_);
    RE2::Options options(RE2::Quiet);
    const bool is_large = !program_.emplace(translated, options).ok();
    options.set_max_mem(kMemoryOfLargeProgram);
    if (is_large && !program_.emplace(translated, options).ok()) return kMemoryOfLargeProgram;
    names_.resize(static_cast<std::size_t>(program_->NumberOfCapturingGroups()) + 1);
    for (const auto& [number, name] : program_->CapturingGroupNames())
      names_[static_cast<std::size_t>(number)] = name;
    return static_cast<std::size_t>(program_->ProgramSize()) * (is_large ? 64 : 1);
  }

  std::string pattern_;
  std::string (*translate_)(std::string_view);
  std::once_flag once_;
  std::optional<RE2> program_;
  std::vector<std::string> names_;
};

// A search may read far past its match, and the next reads that again: `a*b|a` takes quadratic time on
// `aaa…`. RE2 does not say how far it read, and most searches stop at once. So this measures it, if it could
// matter.
class Regex::Overshoot {
 public:
  Overshoot(std::string_view text, Compiled& prefix, Budget& budget)
      : text_(text),
        prefix_(prefix),
        budget_(budget),
        unmeasured_(64 * text.size()),
        unpaid_(8 * text.size()) {}

  // For the search that began at `from`, and whose match ends at `end`.
  void Charge(std::size_t from, std::size_t end) {
    constexpr std::size_t kCostOfMatch = 16;
    constexpr std::size_t kCostOfByte = 32;
    budget_.Spend(kCostOfMatch);
    if (const std::size_t most = text_.size() - end; most <= unmeasured_) {
      unmeasured_ -= most;
      return;
    }
    const std::size_t bytes = Measure(from, end);
    const std::size_t free = std::min(bytes, unpaid_);
    unpaid_ -= free;
    budget_.Spend(syntax::CappedProduct(bytes - free, kCostOfByte));
  }

 private:
  // To within a factor of two. A short way counts as none.
  std::size_t Measure(std::size_t from, std::size_t end) {
    const RE2& prefix = prefix_.Get(budget_);
    std::size_t reached = 0;
    for (std::size_t reach = 128; reached < text_.size() - end; reach *= 2) {
      std::size_t cut = std::min(end + reach, text_.size());
      while (cut < text_.size() && syntax::IsContinuationByte(text_[cut])) ++cut;
      re2::StringPiece match;
      if (prefix.ok() && prefix.Match({text_.data(), cut}, from, cut, RE2::UNANCHORED, &match, 1) &&
          match.data() + match.size() != text_.data() + cut)
        break;
      reached = cut - end;
    }
    return reached;
  }

  std::string_view text_;
  Compiled& prefix_;
  Budget& budget_;
  std::size_t unmeasured_;
  std::size_t unpaid_;
};

Regex::Regex(std::string_view pattern) {
  constexpr std::size_t kLongestPattern = 64 << 10;  // RE2 bounds what it compiles, but not what it parses.
  if (pattern.size() > kLongestPattern) RefusePattern(pattern, "it is longer than 64 KiB");
  if (std::optional<RegexFlaw> flaw = FindRegexFlaw(pattern))
    RefusePattern(pattern, flaw->reason + (flaw->culprit.empty() ? "" : ": ") + flaw->culprit,
                  std::move(flaw->help));
  whole_ = std::make_unique<Compiled>(pattern, InSyntaxOfRe2);
  prefix_ = std::make_unique<Compiled>(pattern, AsPrefixPatternOfRe2);
}

Regex::~Regex() = default;

std::span<const std::string> Regex::group_names() const { return whole_->names(); }

bool Regex::Finds(std::string_view text, Budget& budget) const {
  // Only `\B` can match inside a character, and without it there is no need to know where the match is.
  if (whole_->pattern().find("\\B") == std::string::npos) {
    const Subject subject(text);
    return RE2::PartialMatch({subject.shown().data(), subject.shown().size()}, whole_->Charge(text, budget));
  }
  bool found = false;
  ForEachMatch(text, budget, [&](Groups) {
    found = true;
    return false;
  });
  return found;
}

void Regex::ForEachMatch(std::string_view text, Budget& budget,
                         const std::function<bool(Groups)>& visit) const {
  const RE2& program = whole_->Charge(text, budget);
  const Subject subject(text);
  const std::string_view shown = subject.shown();
  std::vector<re2::StringPiece> pieces(group_names().size());
  std::vector<std::string_view> groups(pieces.size());
  Overshoot overshoot(shown, *prefix_, budget);
  std::size_t last_end = std::string_view::npos;
  for (std::size_t from = 0; from <= shown.size();) {
    if (!program.Match({shown.data(), shown.size()}, from, shown.size(), RE2::UNANCHORED, pieces.data(),
                       static_cast<int>(pieces.size())))
      return;
    const std::size_t end = subject.OffsetOf(pieces[0].data()) + pieces[0].size();
    overshoot.Charge(from, end);
    from = pieces[0].empty() ? end + 1 : end;
    // RE2 also finds empty matches inside a character.
    if (end == last_end || (end < shown.size() && syntax::IsContinuationByte(shown[end]))) continue;
    last_end = end;
    std::ranges::transform(pieces, groups.begin(),
                           [&](re2::StringPiece piece) { return subject.Original(piece); });
    if (!visit(groups)) return;
  }
}

std::string_view Regex::GroupCalled(std::string_view name, Groups groups) const {
  const std::optional<std::uint64_t> number = ParseUnsigned(name, 10);
  if (number && (name == "0" || !name.starts_with('0')))
    return *number < groups.size() ? groups[static_cast<std::size_t>(*number)] : "";
  for (std::size_t index = 0; index < groups.size(); ++index) {
    if (group_names()[index] == name && groups[index].data() != nullptr) return groups[index];
  }
  return "";
}

void Regex::Expand(std::string_view replacement, Groups groups, std::string& out) const {
  for (Cursor cursor(replacement); !cursor.at_end();) {
    AppendWithinLimit(cursor.TakeWhile([](char byte) { return byte != '$'; }), out);
    if (!cursor.Take('$')) break;
    Cursor ahead = cursor;
    const bool has_braces = ahead.Take('{');
    const std::size_t start = ahead.offset();
    while (!ahead.at_end()) {
      const syntax::Character next = syntax::FirstCharacter(ahead.rest());
      if (!syntax::IsLetter(next.code_point) && !syntax::IsDigit(next.code_point) && next.code_point != '_')
        break;
      ahead.Skip(next.size);
    }
    const std::string_view name = ahead.Since(start);
    if (name.empty() || (has_braces && !ahead.Take('}'))) {
      cursor.Take('$');
      out += '$';
    } else {
      AppendWithinLimit(GroupCalled(name, groups), out);
      cursor = ahead;
    }
  }
}

std::string Regex::ReplaceAll(std::string_view text, std::string_view replacement, Budget& budget) const {
  std::string replaced;
  std::size_t copied = 0;
  std::size_t expanded = 0;  // A long replacement may give little text, again and again.
  ForEachMatch(text, budget, [&](Groups groups) {
    const std::size_t start = text.empty() ? 0 : static_cast<std::size_t>(groups[0].data() - text.data());
    AppendWithinLimit(text.substr(copied, start - copied), replaced);
    RequireWeight(expanded += replacement.size());
    Expand(replacement, groups, replaced);
    copied = start + groups[0].size();
    return true;
  });
  AppendWithinLimit(text.substr(copied), replaced);
  return replaced;
}

}  // namespace oxbow::eval
