#include "workspace/ignore.h"

#include <ranges>

#include "platform/files.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::workspace {
namespace {

constexpr std::string_view kAnyDepth = "**";

std::vector<std::string> Split(std::string_view text, char separator) {
  if (text.empty()) return {};
  const std::vector<std::string_view> parts = syntax::SplitAt(separator, text);
  return {parts.begin(), parts.end()};
}

// Only the latest `**` ever needs to take more, which keeps this from being exponential.
bool Matches(const std::vector<std::string>& pattern, const std::vector<std::string>& path) {
  std::size_t next = 0;
  std::optional<std::size_t> after_wildcard;
  std::size_t wildcard_end = 0;
  for (std::size_t at = 0; at < path.size();) {
    if (next < pattern.size() && pattern[next] == kAnyDepth) {
      after_wildcard = ++next;
      wildcard_end = at;
    } else if (next < pattern.size() && platform::MatchesGlob(pattern[next], path[at])) {
      ++next;
      ++at;
    } else if (after_wildcard) {
      next = *after_wildcard;
      at = ++wildcard_end;
    } else {
      return false;
    }
  }
  return next == pattern.size();
}

}  // namespace

void IgnoreRules::AddLines(std::string_view text) {
  text.remove_prefix(syntax::ByteOrderMarkSize(text));
  for (std::string& line : Split(text, '\n')) {
    if (line.ends_with('\r')) line.pop_back();
    while (line.ends_with(' ') && !line.ends_with("\\ ")) line.pop_back();
    if (!line.starts_with('#')) Add(line);
  }
}

void IgnoreRules::Add(std::string_view pattern) {
  Rule rule;
  rule.negated = pattern.starts_with('!');
  if (rule.negated) pattern.remove_prefix(1);
  rule.folders_only = pattern.ends_with('/');
  if (rule.folders_only) pattern.remove_suffix(1);
  const bool anchored = pattern.find('/') != std::string_view::npos;
  if (pattern.starts_with('/')) pattern.remove_prefix(1);
  if (pattern.empty()) return;

  rule.segments = Split(pattern, '/');
  // `a/**` is all inside `a`, but not `a`.
  if (rule.segments.back() == kAnyDepth) rule.segments.emplace_back("*");
  if (!anchored) rule.segments.emplace(rule.segments.begin(), kAnyDepth);
  rules_.push_back(std::move(rule));
}

std::optional<bool> IgnoreRules::Ignores(std::string_view path, bool is_folder) const {
  const std::vector<std::string> segments = Split(path, '/');
  for (const Rule& rule : std::views::reverse(rules_)) {
    if ((is_folder || !rule.folders_only) && Matches(rule.segments, segments)) return !rule.negated;
  }
  return std::nullopt;
}

bool IgnoreRules::NamesFileOrFolderOf(std::string_view path) const {
  for (bool is_folder = false;; is_folder = true) {
    if (const std::optional<bool> named = Ignores(path, is_folder)) return *named;
    const std::size_t slash = path.rfind('/');
    if (slash == std::string_view::npos) return false;
    path = path.substr(0, slash);
  }
}

}  // namespace oxbow::workspace
