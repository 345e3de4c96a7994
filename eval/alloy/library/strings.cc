#include <algorithm>
#include <cstring>
#include <utility>

#include "eval/alloy/library/functions.h"
#include "syntax/unicode.h"

namespace oxbow::eval::alloy::library {
namespace {

using syntax::Character;
using syntax::FirstCharacter;

Value Copy(std::string_view text) { return Value::String(std::string(text)); }

void AppendWithinLimit(std::string_view piece, std::string& out) {
  RequireWeight(out.size() + piece.size());
  out += piece;
}

// Visits the pieces between separators or, if `separator` is empty, the characters.
template <typename Visit>
void ForEachPiece(std::string_view text, std::string_view separator, Visit visit) {
  if (separator.empty()) {
    for (std::size_t size = 0; !text.empty(); text.remove_prefix(size)) {
      size = FirstCharacter(text).size;
      visit(text.substr(0, size));
    }
    return;
  }
  // `string_view::find` can take quadratic time.
  while (const void* found = memmem(text.data(), text.size(), separator.data(), separator.size())) {
    const auto size = static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
    visit(text.substr(0, size));
    text.remove_prefix(size + separator.size());
  }
  visit(text);
}

Value MapCharacters(std::string_view text, char32_t (*map)(char32_t)) {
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
  return Value::String(std::move(mapped));
}

Character LastCharacter(std::string_view text) {
  constexpr std::size_t kLongest = 4;
  std::size_t size = 1;
  while (size < std::min(text.size(), kLongest) && syntax::IsContinuationByte(text[text.size() - size]))
    ++size;
  const Character last = FirstCharacter(text.substr(text.size() - size));
  return last.size == size ? last : Character{syntax::kReplacementCharacter, 1, false};
}

template <typename Predicate>
Value TrimWhile(std::string_view text, Predicate strips) {
  while (!text.empty() && strips(FirstCharacter(text).code_point))
    text.remove_prefix(FirstCharacter(text).size);
  while (!text.empty() && strips(LastCharacter(text).code_point))
    text.remove_suffix(LastCharacter(text).size);
  return Copy(text);
}

}  // namespace

Value Join(const Call& call) {
  std::string joined;
  std::string_view separator;
  for (const Value& item : call.arguments[0].items()) {
    AppendWithinLimit(std::exchange(separator, call.arguments[1].string()), joined);
    AppendWithinLimit(item.string(), joined);
  }
  return Value::String(std::move(joined));
}

Value Split(const Call& call) {
  const std::string_view text = call.arguments[0].string();
  const std::string_view separator = call.arguments[1].string();
  std::size_t count = 0;
  std::size_t weight = 0;
  ForEachPiece(text, separator, [&](std::string_view piece) {
    RequireWeight(weight += kWeightPerValue + piece.size());
    ++count;
  });
  std::vector<Value> pieces;
  pieces.reserve(count);
  ForEachPiece(text, separator, [&](std::string_view piece) { pieces.push_back(Copy(piece)); });
  return Value::Array(std::move(pieces));
}

Value Replace(const Call& call) {
  const std::string_view old = call.arguments[1].string();
  const std::string_view replacement = call.arguments[2].string();
  std::string replaced;
  std::string_view before = old.empty() ? replacement : "";
  ForEachPiece(call.arguments[0].string(), old, [&](std::string_view piece) {
    AppendWithinLimit(std::exchange(before, replacement), replaced);
    AppendWithinLimit(piece, replaced);
  });
  if (old.empty()) AppendWithinLimit(replacement, replaced);
  return Value::String(std::move(replaced));
}

Value ToLower(const Call& call) { return MapCharacters(call.arguments[0].string(), syntax::ToLower); }

Value ToUpper(const Call& call) { return MapCharacters(call.arguments[0].string(), syntax::ToUpper); }

Value Trim(const Call& call) {
  std::vector<bool> stripped(0x80);  // By code point.
  ForEachPiece(call.arguments[1].string(), "", [&](std::string_view character) {
    const char32_t code_point = FirstCharacter(character).code_point;
    if (code_point >= stripped.size()) stripped.resize(std::size_t{code_point} + 1);
    stripped[code_point] = true;
  });
  return TrimWhile(call.arguments[0].string(),
                   [&](char32_t code_point) { return code_point < stripped.size() && stripped[code_point]; });
}

Value TrimPrefix(const Call& call) {
  const std::string_view text = call.arguments[0].string();
  const std::string_view prefix = call.arguments[1].string();
  return text.starts_with(prefix) ? Copy(text.substr(prefix.size())) : call.arguments[0];
}

Value TrimSuffix(const Call& call) {
  const std::string_view text = call.arguments[0].string();
  const std::string_view suffix = call.arguments[1].string();
  return text.ends_with(suffix) ? Copy(text.substr(0, text.size() - suffix.size())) : call.arguments[0];
}

Value TrimSpace(const Call& call) { return TrimWhile(call.arguments[0].string(), syntax::IsWhiteSpace); }

Value Nonsensitive(const Call& call) { return Copy(call.arguments[0].Reveal()); }

}  // namespace oxbow::eval::alloy::library
