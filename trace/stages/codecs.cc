#include "trace/stages/codecs.h"

#include "eval/json/json.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "trace/names.h"

namespace oxbow::trace::stages {
namespace {

bool IsLogfmtGap(char byte) { return static_cast<unsigned char>(byte) <= ' '; }
bool IsBareLogfmt(char byte) { return !IsLogfmtGap(byte) && byte != '=' && byte != '"'; }

// From after the opening quote. Gives the mistake, if any.
std::string_view TakeQuotedLogfmt(eval::Cursor& cursor, std::string& value) {
  value.clear();
  while (true) {
    value += cursor.TakeWhile([](char byte) { return byte != '"' && byte != '\\'; });
    if (cursor.Take('"')) return {};
    if (!cursor.Take('\\')) return "a quote is never closed";
    const std::optional<char32_t> escaped = cursor.Take('\'') ? U'\'' : cursor.TakeJsonEscape();
    if (!escaped) return "a quoted value has a bad escape";
    syntax::AppendUtf8(*escaped, value);
  }
}

std::string_view ReadLogfmtLine(std::string_view line,
                                const std::function<void(std::string_view, std::string_view)>& visit) {
  eval::Cursor cursor(line);
  std::string unquoted;
  for (cursor.TakeWhile(IsLogfmtGap); !cursor.at_end(); cursor.TakeWhile(IsLogfmtGap)) {
    const std::string_view key = cursor.TakeWhile(IsBareLogfmt);
    if (cursor.Peek() == '"') return "a key has a quote";
    if (key.empty()) return "a key is empty";
    if (!IsUtf8(key)) return "a key is not UTF-8";
    std::string_view value;
    if (cursor.Take("=\"")) {
      if (const std::string_view mistake = TakeQuotedLogfmt(cursor, unquoted); !mistake.empty())
        return mistake;
      value = unquoted;
    } else if (cursor.Take('=')) {
      value = cursor.TakeWhile(IsBareLogfmt);
      if (!IsLogfmtGap(cursor.Peek())) return "a value without quotes has `=` or a quote in it";
    }
    visit(key, value);
  }
  return {};
}

}  // namespace

std::string ToStageJson(const eval::Value& value) {
  const std::string usual = eval::ToJson(value, {.escape_html = true});
  std::string text;
  bool in_string = false;
  for (eval::Cursor cursor(usual); !cursor.at_end();) {
    if (cursor.Take("\\b")) {
      text += "\\u0008";
    } else if (cursor.Take("\\f")) {
      text += "\\u000c";
    } else if (!in_string && cursor.Take("e-")) {
      const std::string_view exponent = cursor.TakeDigits();
      text.append(exponent.size() == 1 ? "e-0" : "e-").append(exponent);
    } else {
      const std::size_t size = cursor.Peek() == '\\' ? 2 : 1;
      in_string = in_string != (cursor.Peek() == '"');
      text += cursor.rest().substr(0, size);
      cursor.Skip(size);
    }
  }
  return text;
}

std::vector<std::string_view> ElementsOfJsonArray(std::string_view array) {
  std::vector<std::string_view> elements;
  std::size_t start = array.find('[') + 1;
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = start; depth >= 0; ++at) {
    const char byte = array[at];
    if (byte == '\\') ++at;
    if (byte == '"') in_string = !in_string;
    if (in_string) continue;
    if (syntax::IsOneOf(byte, "[{")) ++depth;
    if (syntax::IsOneOf(byte, "]}")) --depth;
    if (depth > 0 || (depth == 0 && byte != ',')) continue;
    const std::string_view element = eval::TrimCharacters(array.substr(start, at - start), " \t\r\n");
    if (!element.empty()) elements.push_back(element);
    start = at + 1;
  }
  return elements;
}

std::string_view ReadLogfmt(std::string_view text,
                            const std::function<void(std::string_view, std::string_view)>& visit) {
  constexpr std::size_t kLongestLine = (64 << 10) - 1;
  for (const std::string_view line : syntax::SplitAt('\n', text)) {
    if (line.size() > kLongestLine) return "a line has 64 KiB or more";
    if (const std::string_view mistake = ReadLogfmtLine(line, visit); !mistake.empty()) return mistake;
  }
  return {};
}

}  // namespace oxbow::trace::stages
