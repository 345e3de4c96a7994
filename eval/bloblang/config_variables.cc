#include "eval/bloblang/config_variables.h"

#include <algorithm>

#include "eval/bytes/binary_text.h"
#include "eval/failure.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"

namespace oxbow::eval::bloblang {
namespace {

constexpr std::string_view kBase64Suffix = "|base64decode";

// A default may itself hold `${...}`, such as an interpolation, if another `}` follows.
std::size_t SizeOfDefault(std::string_view text) {
  std::size_t start = 0;
  std::size_t closer = text.find('}');
  while (closer != std::string_view::npos &&
         text.substr(start, closer - start).find("${") != std::string_view::npos) {
    const std::size_t next = text.find('}', closer + 1);
    if (next == std::string_view::npos) break;
    start = std::exchange(closer, next);
  }
  return std::min(closer, text.size());
}

}  // namespace

std::optional<std::string> ConfigVariable::ValueFor(std::optional<std::string> given) const {
  if (fallback && given.value_or("").empty()) given = *fallback;
  if (!given) return std::nullopt;
  try {
    return ReplaceText(is_base64 ? DecodeBase64(*given, Base64Alphabet::kStandard) : *given, "\n", "\\n");
  } catch (const Failure&) {
    return std::nullopt;
  }
}

std::optional<ConfigVariable> ReadConfigVariable(std::string_view text) {
  Cursor cursor(text);
  if (!cursor.Take("${")) return std::nullopt;
  ConfigVariable variable;
  variable.is_escaped = cursor.Take('{');
  variable.name = cursor.TakeWhile([](char byte) { return syntax::IsAsciiWordByte(byte) || byte == '.'; });
  if (variable.name.empty()) return std::nullopt;
  if (cursor.Take(':')) {
    variable.fallback = cursor.rest().substr(0, SizeOfDefault(cursor.rest()));
    if (variable.fallback->ends_with(kBase64Suffix)) variable.fallback->remove_suffix(kBase64Suffix.size());
    cursor.Skip(variable.fallback->size());
  }
  variable.is_base64 = cursor.Take(kBase64Suffix);
  if (!cursor.Take(variable.is_escaped ? "}}" : "}")) return std::nullopt;
  variable.range = syntax::Range::At(0, cursor.offset());
  return variable;
}

std::vector<ConfigVariable> FindConfigVariables(std::string_view text) {
  // No variable is longer. This keeps the search linear in a text full of unclosed ones.
  constexpr std::size_t kLongest = std::size_t{1} << 16;
  text = text.substr(0, text.rfind('}') + 1);
  std::vector<ConfigVariable> found;
  for (std::size_t at = 0; (at = text.find("${", at)) != std::string_view::npos;) {
    std::optional<ConfigVariable> variable = ReadConfigVariable(text.substr(at, kLongest));
    if (variable) {
      variable->range = syntax::Range::At(at, variable->range.size());
      found.push_back(*variable);
    }
    at += variable ? variable->range.size() : 1;
  }
  return found;
}

FilledText FillConfigVariables(std::string_view text, std::span<const ConfigVariable> variables,
                               const std::function<std::string(std::size_t)>& value_of) {
  FilledText filled{syntax::SourceMap(0)};
  std::size_t copied = 0;
  const auto copy_up_to = [&](std::size_t end) {
    filled.map.AddPiece(text.substr(copied, end - copied), syntax::Range::At(copied, end - copied));
  };
  for (std::size_t index = 0; index < variables.size(); ++index) {
    const syntax::Range range = variables[index].range;
    copy_up_to(range.start);
    const std::string value = variables[index].is_escaped
                                  ? std::string("$").append(text.substr(range.start + 2, range.size() - 3))
                                  : value_of(index);
    filled.values.push_back(syntax::Range::At(filled.map.text().size(), value.size()));
    filled.map.AddWhole(value, range);
    copied = range.end;
  }
  copy_up_to(text.size());
  return filled;
}

bool Overlaps(std::span<const syntax::Range> ranges, syntax::Range range) {
  const auto next = std::ranges::upper_bound(ranges, range.start, {}, &syntax::Range::end);
  return next != ranges.end() && next->start < range.end;
}

}  // namespace oxbow::eval::bloblang
