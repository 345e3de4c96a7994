#include "eval/text/text.h"

#include <algorithm>
#include <cstring>
#include <optional>
#include <utility>
#include <vector>

namespace oxbow::eval {
namespace {

using syntax::Character;
using syntax::FirstCharacter;
using syntax::WordRole;

Character LastCharacter(std::string_view text) {
  constexpr std::size_t kLongestSequence = 4;
  std::size_t size = 1;
  while (size < std::min(text.size(), kLongestSequence) &&
         syntax::IsContinuationByte(text[text.size() - size]))
    ++size;
  const Character last = FirstCharacter(text.substr(text.size() - size));
  return last.size == size ? last : Character{syntax::kReplacementCharacter, 1, false};
}

template <typename Predicate>
std::string_view TrimWhile(std::string_view text, Predicate strips) {
  while (!text.empty() && strips(FirstCharacter(text).code_point))
    text.remove_prefix(FirstCharacter(text).size);
  while (!text.empty() && strips(LastCharacter(text).code_point))
    text.remove_suffix(LastCharacter(text).size);
  return text;
}

// Whether a cased letter follows, past any marks and apostrophes.
bool WordGoesOn(std::string_view rest) {
  for (; !rest.empty(); rest.remove_prefix(FirstCharacter(rest).size)) {
    const char32_t code_point = FirstCharacter(rest).code_point;
    const WordRole role = syntax::RoleInWord(code_point);
    if (role != WordRole::kMark && role != WordRole::kJoiner) return role == WordRole::kCased;
  }
  return false;
}

void AppendSmallLetter(char32_t letter, std::string_view rest, std::string& out) {
  if (letter == U'İ') {
    out += "i\u0307";
  } else {
    syntax::AppendUtf8(letter == U'Σ' && !WordGoesOn(rest) ? U'ς' : syntax::ToLower(letter), out);
  }
}

// A path with no `.`, no empty step, and `..` only at the start of a relative one.
class CleanPath {
 public:
  explicit CleanPath(bool is_absolute) : text_(is_absolute ? "/" : ""), fixed_(text_.size()) {}

  void Step(std::string_view name) {
    if (name.empty() || name == ".") return;
    if (name == ".." && text_.size() > fixed_) {
      const std::size_t slash = text_.rfind('/');
      text_.resize(slash == std::string::npos ? 0 : std::max(slash, fixed_));
    } else if (name != ".." || text_ != "/") {
      if (!text_.empty() && text_ != "/") text_ += '/';
      text_ += name;
      if (name == "..") fixed_ = text_.size();
      RequireWeight(text_.size());
    }
  }

  std::string Finish() && { return text_.empty() ? "." : std::move(text_); }

 private:
  std::string text_;
  std::size_t fixed_;  // How much of the text `..` cannot remove.
};

// Knuth, Morris and Pratt's search, which never steps back in `text`.
[[maybe_unused]] std::size_t FindLongText(std::string_view text, std::string_view wanted) {
  if (wanted.size() > text.size()) return std::string_view::npos;
  // For each length of a match, the longest shorter match that ends at the same place.
  std::vector<std::uint32_t> shorter(wanted.size() + 1);
  const auto extended = [&](std::uint32_t matched, char byte) {
    while (matched > 0 && wanted[matched] != byte) matched = shorter[matched];
    return wanted[matched] == byte ? matched + 1 : 0;
  };
  for (std::size_t at = 1; at < wanted.size(); ++at) shorter[at + 1] = extended(shorter[at], wanted[at]);
  std::uint32_t matched = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    matched = extended(matched, text[at]);
    if (matched == wanted.size()) return at + 1 - matched;
  }
  return std::string_view::npos;
}

}  // namespace

std::size_t FindText(std::string_view text, std::string_view wanted) {
  if (wanted.empty()) return 0;
#ifdef __GLIBC__
  const void* found = text.empty() ? nullptr : memmem(text.data(), text.size(), wanted.data(), wanted.size());
  if (found == nullptr) return std::string_view::npos;
  return static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
#else
  // Other C libraries lack `memmem`, or may take the product of the sizes, as `find` does.
  constexpr std::size_t kLongestCheap = 32;
  return wanted.size() <= kLongestCheap ? text.find(wanted) : FindLongText(text, wanted);
#endif
}

Value SplitText(std::string_view text, std::string_view separator, Value (*make)(std::string)) {
  std::size_t count = 0;
  std::size_t weight = 0;
  ForEachPiece(text, separator, [&](std::string_view piece) {
    RequireWeight(weight += kWeightPerValue + piece.size());
    ++count;
  });
  std::vector<Value> pieces;
  pieces.reserve(count);
  ForEachPiece(text, separator, [&](std::string_view piece) { pieces.push_back(make(std::string(piece))); });
  return Value::Array(std::move(pieces));
}

std::string JoinText(std::span<const Value> pieces, std::string_view separator) {
  std::string joined;
  std::string_view before;
  for (const Value& piece : pieces) {
    AppendWithinLimit(std::exchange(before, separator), joined);
    AppendWithinLimit(piece.string(), joined);
  }
  return joined;
}

std::string ReplaceText(std::string_view text, std::string_view old, std::string_view replacement) {
  std::string replaced;
  std::string_view before = old.empty() ? replacement : "";
  ForEachPiece(text, old, [&](std::string_view piece) {
    AppendWithinLimit(std::exchange(before, replacement), replaced);
    AppendWithinLimit(piece, replaced);
  });
  if (old.empty()) AppendWithinLimit(replacement, replaced);
  return replaced;
}

std::string MapCharacters(std::string_view text, char32_t (*map)(char32_t)) {
  std::string mapped;
  mapped.reserve(text.size());
  while (!text.empty()) {
    if (syntax::IsAscii(text.front())) {
      mapped += static_cast<char>(map(static_cast<char32_t>(text.front())));
      text.remove_prefix(1);
      continue;
    }
    const Character next = FirstCharacter(text);
    syntax::AppendUtf8(map(next.code_point), mapped);
    RequireWeight(mapped.size());
    text.remove_prefix(next.size);
  }
  return mapped;
}

std::string ToTitleCase(std::string_view text) {
  std::string titled;
  bool has_capital = false;  // In this word.
  WordRole previous = WordRole::kBreak;
  while (!text.empty()) {
    const Character next = FirstCharacter(text);
    const WordRole role = syntax::RoleInWord(next.code_point);
    if (role != WordRole::kCased) {
      titled += text.substr(0, next.size);
      if (role == WordRole::kBreak || (role == WordRole::kJoiner && previous == role)) has_capital = false;
    } else if (std::exchange(has_capital, true)) {
      AppendSmallLetter(next.code_point, text.substr(next.size), titled);
    } else {
      syntax::AppendTitleCase(next.code_point, titled);
    }
    RequireWeight(titled.size());
    previous = role;
    text.remove_prefix(next.size);
  }
  return titled;
}

std::string_view TrimWhiteSpace(std::string_view text) { return TrimWhile(text, syntax::IsWhiteSpace); }

std::string_view TrimCharacters(std::string_view text, std::string_view characters) {
  std::vector<bool> stripped(0x80);  // By code point.
  ForEachPiece(characters, "", [&](std::string_view character) {
    const char32_t code_point = FirstCharacter(character).code_point;
    if (code_point >= stripped.size()) stripped.resize(std::size_t{code_point} + 1);
    stripped[code_point] = true;
  });
  return TrimWhile(text,
                   [&](char32_t code_point) { return code_point < stripped.size() && stripped[code_point]; });
}

std::string JoinPath(std::span<const Value> parts) {
  std::optional<CleanPath> path;
  for (const Value& part : parts) {
    if (part.string().empty()) continue;
    if (!path) path.emplace(part.string().starts_with('/'));
    ForEachPiece(part.string(), "/", [&](std::string_view name) { path->Step(name); });
  }
  return path ? std::move(*path).Finish() : "";
}

}  // namespace oxbow::eval
