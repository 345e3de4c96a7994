#include "eval/codec/regex.h"

#include <re2/re2.h>

#include <algorithm>

#include "eval/codec/reading.h"
#include "eval/codec/text.h"
#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

[[noreturn]] void RefusePattern(std::string_view pattern, std::string_view reason) {
  throw Failure(syntax::Code::kArgument, Compose("{} is not a regular expression: {}", syntax::Cite(pattern),
                                                 syntax::Printable(reason)));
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

std::string InSyntaxOfRe2(std::string_view pattern) {
  std::string adapted;
  bool in_class = false;
  for (Cursor cursor(pattern); !cursor.at_end();) {
    const std::size_t start = cursor.offset();
    if (cursor.Take("\\C")) RefusePattern(pattern, "invalid escape sequence: \\C");
    if (!in_class && cursor.Take("(?<")) {
      adapted += cursor.Peek() == '=' || cursor.Peek() == '!' ? "(?<" : "(?P<";
      continue;
    }
    if (cursor.Take("\\Q")) {
      cursor.Skip(std::min(cursor.rest().find("\\E"), cursor.rest().size()));
    } else if (!in_class && cursor.Take('[')) {
      in_class = true;
      cursor.Take('^');
      cursor.Take(']');
    } else if (in_class && cursor.Take("[:")) {
      cursor.TakeWhile([](char byte) { return syntax::IsAsciiLetter(byte) || byte == '^'; });
      cursor.Take(":]");
    } else {
      if (cursor.Peek() == ']') in_class = false;
      cursor.Skip(cursor.Peek() == '\\' && cursor.rest().size() > 1 ? 2 : 1);
    }
    adapted += cursor.Since(start);
  }
  return adapted;
}

Regex::Regex(std::string_view pattern) {
  constexpr std::size_t kLongestPattern = 64 << 10;  // RE2 bounds what it compiles, but not what it parses.
  if (pattern.size() > kLongestPattern) RefusePattern(pattern, "it is longer than 64 KiB");
  compiled_ = std::make_unique<const RE2>(InSyntaxOfRe2(pattern), RE2::Quiet);
  if (!compiled_->ok()) RefusePattern(pattern, compiled_->error());
  names_.resize(static_cast<std::size_t>(compiled_->NumberOfCapturingGroups()) + 1);
  for (const auto& [number, name] : compiled_->CapturingGroupNames())
    names_[static_cast<std::size_t>(number)] = name;
}

Regex::~Regex() = default;

std::size_t Regex::Work(std::string_view text) const {
  return static_cast<std::size_t>(compiled_->ProgramSize()) * (1 + text.size() / 64);
}

bool Regex::Finds(std::string_view text) const {
  // Only `\B` can match inside a character, and without it there is no need to know where the match is.
  if (compiled_->pattern().find("\\B") == std::string::npos) {
    const Subject subject(text);
    return RE2::PartialMatch({subject.shown().data(), subject.shown().size()}, *compiled_);
  }
  bool found = false;
  ForEachMatch(text, [&](Groups) {
    found = true;
    return false;
  });
  return found;
}

void Regex::ForEachMatch(std::string_view text, const std::function<bool(Groups)>& visit) const {
  const Subject subject(text);
  const std::string_view shown = subject.shown();
  std::vector<re2::StringPiece> pieces(names_.size());
  std::vector<std::string_view> groups(names_.size());
  std::size_t last_end = std::string_view::npos;
  for (std::size_t from = 0; from <= shown.size();) {
    if (!compiled_->Match({shown.data(), shown.size()}, from, shown.size(), RE2::UNANCHORED, pieces.data(),
                          static_cast<int>(pieces.size())))
      return;
    const std::size_t end = subject.OffsetOf(pieces[0].data()) + pieces[0].size();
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
    return *number < groups.size() ? groups[*number] : "";
  for (std::size_t index = 0; index < groups.size(); ++index) {
    if (names_[index] == name && groups[index].data() != nullptr) return groups[index];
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

std::string Regex::ReplaceAll(std::string_view text, std::string_view replacement) const {
  std::string replaced;
  std::size_t copied = 0;
  std::size_t expanded = 0;  // A long replacement may give little text, again and again.
  ForEachMatch(text, [&](Groups groups) {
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
