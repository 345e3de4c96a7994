#include "check/alloy/losses/pattern.h"

#include <algorithm>

#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::check::alloy::losses {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

// Of the escape or the class that `regex` starts with.
std::size_t SizeOfLongAtom(std::string_view regex) {
  const auto through = [&](std::string_view mark, std::size_t from) {
    return std::min(regex.find(mark, from), regex.size() - mark.size()) + mark.size();
  };
  if (regex.starts_with("\\Q")) return through("\\E", 2);
  if (regex[0] == '\\') return std::min<std::size_t>(2, regex.size());
  std::size_t at = regex.starts_with("[^") ? 2 : 1;
  for (const std::size_t first = at; at < regex.size() && (regex[at] != ']' || at == first);) {
    const bool is_named = regex.substr(at).starts_with("[:") && regex.substr(at, 12).find(":]") != kNowhere;
    at = is_named ? through(":]", at) : at + (regex[at] == '\\' ? 2 : 1);
  }
  return std::min(at + 1, regex.size());
}

std::size_t SizeOfAtom(std::string_view regex) {
  return regex[0] == '\\' || regex[0] == '[' ? SizeOfLongAtom(regex) : 1;
}

// The parts between the bars that are in no group. None if the parentheses do not balance.
std::vector<std::string_view> SplitAtBars(std::string_view regex) {
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < regex.size() && depth >= 0; at += SizeOfAtom(regex.substr(at))) {
    depth += regex[at] == '(' ? 1 : regex[at] == ')' ? -1 : 0;
    if (regex[at] != '|' || depth != 0) continue;
    parts.push_back(regex.substr(start, at - start));
    start = at + 1;
  }
  parts.push_back(regex.substr(start));
  return depth == 0 ? parts : std::vector<std::string_view>();
}

WholePattern::Branch OutlineOf(std::string_view written) {
  if (std::ranges::all_of(written, [](char byte) { return syntax::IsAsciiWordByte(byte); }))
    return {std::string(written), std::string(written), true, written};
  WholePattern::Branch branch{.is_plain = true, .written = written};
  bool is_in_code = false;  // After `\x`, `\p` or a digit's escape, plain characters may belong to that.
  for (std::size_t at = written.starts_with('^') ? 1 : 0, size = 0; at < written.size(); at += size) {
    const std::string_view atom = written.substr(at, size = SizeOfAtom(written.substr(at)));
    if (atom == "$" && at + 1 == written.size()) break;
    const bool is_escape = atom[0] == '\\' && size == 2;
    const bool is_literal =
        is_escape ? !syntax::IsAsciiWordByte(atom[1]) : size == 1 && !syntax::IsOneOf(atom[0], ".()|*+?{}^$");
    const bool is_optional = at + size < written.size() && syntax::IsOneOf(written[at + size], "*?{");
    is_in_code = is_in_code || (is_escape && syntax::IsOneOf(atom[1], "xpP01234567"));
    if (is_literal && !is_optional && !is_in_code && syntax::IsAscii(atom.back())) {
      branch.end += atom.back();
      if (branch.is_plain) branch.start += atom.back();
    } else {
      branch.end.clear();
      branch.is_plain = false;
    }
  }
  return branch;
}

bool Overlap(std::string_view left, std::string_view right, bool at_end) {
  return at_end ? left.ends_with(right) || right.ends_with(left)
                : left.starts_with(right) || right.starts_with(left);
}

}  // namespace

std::vector<RegexGroup> GroupsOf(std::string_view regex) {
  std::vector<RegexGroup> groups;
  std::vector<std::size_t> open;  // Each one's index in `groups`, if it captures.
  for (std::size_t at = 0; at < regex.size(); at += SizeOfAtom(regex.substr(at))) {
    const std::string_view rest = regex.substr(at + 1);
    if (regex[at] == ')' && !open.empty()) {
      if (open.back() != kNowhere) groups[open.back()].inside.remove_suffix(rest.size() + 1);
      open.pop_back();
    } else if (regex[at] == '(') {
      const bool is_named = rest.starts_with("?P<") || rest.starts_with("?<");
      open.push_back(is_named || !rest.starts_with('?') ? groups.size() : kNowhere);
      const std::size_t name = is_named ? rest.find('<') + 1 : 0;
      const std::size_t size = is_named ? rest.substr(name).find_first_of(">()") : 0;
      if (size == kNowhere || (is_named && rest[name + size] != '>')) return groups;
      if (open.back() != kNowhere)
        groups.push_back({rest.substr(name, size), rest.substr(name + size + (is_named ? 1 : 0))});
    }
  }
  return groups;
}

WholePattern::WholePattern(std::string_view regex) : regex_(regex) {
  // A flag such as `(?i)` changes what plain characters match.
  bool has_flags = false;
  for (std::size_t at = 0; (at = regex.find("(?", at)) != kNowhere; at += 2)
    has_flags = has_flags || at + 2 == regex.size() || !syntax::IsOneOf(regex[at + 2], ":P<");
  const bool is_wrapped = regex.starts_with('(') && !regex.starts_with("(?") && regex.ends_with(')');
  std::vector<std::string_view> parts =
      is_wrapped ? SplitAtBars(regex.substr(1, regex.size() - 2)) : std::vector<std::string_view>();
  if (parts.empty()) parts = SplitAtBars(regex);
  if (has_flags || parts.empty()) {
    branches_.push_back({.written = regex});
    return;
  }
  branches_.reserve(parts.size());
  for (const std::string_view part : parts) branches_.push_back(OutlineOf(part));
}

bool WholePattern::MatchesEverything() const {
  return std::ranges::any_of(branches_, [](const Branch& branch) {
    return syntax::IsOneOf(branch.written, {".*", "(.*)", "^.*$", "^(.*)$"});
  });
}

std::optional<bool> WholePattern::Matches(std::string_view text) const {
  bool is_open = false;
  for (const Branch& branch : branches_) {
    if (branch.is_plain && branch.start == text) return true;
    is_open = is_open || (!branch.is_plain && text.starts_with(branch.start) && text.ends_with(branch.end));
  }
  if (!is_open || MatchesEverything()) return is_open;
  try {
    if (!compiled_) compiled_ = std::make_shared<eval::Regex>(Compose("^(?s:{})$", regex_));
    eval::Budget budget;
    return compiled_->Finds(text, budget);
  } catch (const eval::Failure&) {
    return std::nullopt;
  }
}

bool WholePattern::MayMatch(std::string_view start, std::string_view end) const {
  return std::ranges::any_of(branches_, [&](const Branch& branch) {
    if (branch.is_plain) return branch.start.starts_with(start) && branch.start.ends_with(end);
    return Overlap(branch.start, start, false) && Overlap(branch.end, end, true);
  });
}

}  // namespace oxbow::check::alloy::losses
