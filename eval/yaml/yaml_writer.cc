#include <algorithm>
#include <cmath>
#include <tuple>

#include "eval/bytes/binary_text.h"
#include "eval/printf/printf.h"
#include "eval/text/number.h"
#include "eval/text/reading.h"
#include "eval/text/text.h"
#include "eval/text/writing.h"
#include "eval/yaml/yaml.h"
#include "eval/yaml/yaml_scalars.h"

// libyaml's emitter will not do: it cannot indent a sequence under its key, as yaml.v3 does.
namespace oxbow::eval {
namespace {

constexpr std::size_t kYamlIndent = 4;

// Numbers within keys go by their value, and the rest by code point, with letters last.
bool ComesBeforeInYaml(std::string_view left, std::string_view right) {
  const auto take_rank = [](Cursor& key, bool after_number) {
    const std::string_view digits = key.TakeDigits();
    const std::string_view value = digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
    if (!digits.empty()) return std::tuple(1, value.size(), value, digits.size());
    const syntax::Character next = syntax::FirstCharacter(key.rest());
    key.Skip(next.size);
    const int letter_rank = after_number ? -1 : 2;
    return std::tuple(syntax::IsLetter(next.code_point) ? letter_rank : 0, std::size_t{next.code_point},
                      value, digits.size());
  };
  Cursor first(left);
  Cursor second(right);
  for (bool after_number = false; !first.at_end() && !second.at_end();) {
    const auto rank = take_rank(first, after_number);
    if (const auto other = take_rank(second, after_number); rank != other) return rank < other;
    after_number = std::get<0>(rank) == 1;
  }
  return !second.at_end();
}

// Also to a reader of YAML 1.1, which has more bools, and numbers in base 60.
bool ReadsAsOtherType(std::string_view text) {
  constexpr std::string_view kOldBools[] = {"y", "Y", "yes", "Yes", "YES", "on",  "On",  "ON",
                                            "n", "N", "no",  "No",  "NO",  "off", "Off", "OFF"};
  if (ResolvePlainScalar(text).type != YamlType::kString || std::ranges::count(kOldBools, text) > 0)
    return true;
  const auto is_digit_or_underscore = [](char byte) { return syntax::IsAsciiDigit(byte) || byte == '_'; };
  Cursor cursor(text);
  if (!cursor.Take('-')) cursor.Take('+');
  if (!syntax::IsAsciiDigit(cursor.Peek())) return false;
  cursor.TakeWhile(is_digit_or_underscore);
  if (cursor.Peek() != ':') return false;
  while (cursor.Take(':')) {
    const std::string_view digits = cursor.TakeDigits();
    if (digits.size() > 2 || ParseUnsigned(digits, 10).value_or(60) >= 60) return false;
  }
  if (cursor.Take('.')) cursor.TakeWhile(is_digit_or_underscore);
  return cursor.at_end();
}

bool NeedsYamlEscape(char32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0x2028 || code == 0x2029 || code == 0xFEFF ||
         code > 0xFFFD;
}

// `text` has no line break, and is not empty.
bool MayBePlain(std::string_view text) {
  const bool starts_item =
      std::string_view("-?").find(text[0]) != std::string_view::npos && (text.size() == 1 || text[1] == ' ');
  return !starts_item && std::string_view(" #,[]{}&*!|>'\"%@`").find(text[0]) == std::string_view::npos &&
         !text.starts_with("---") && !text.starts_with("...") && !text.ends_with(' ') &&
         !text.ends_with(':') && text.find(": ") == std::string_view::npos &&
         text.find(" #") == std::string_view::npos;
}

std::string InDoubleQuotes(std::string_view text) {
  constexpr std::u32string_view kShortEscapes(U"\0\a\b\t\n\v\f\r\x1B\"\\\x85\u2028\u2029", 14);
  constexpr std::string_view kShortLetters = "0abtnvfre\"\\NLP";
  std::string quoted = "\"";
  ForEachPiece(text, "", [&](std::string_view character) {
    const char32_t code = syntax::FirstCharacter(character).code_point;
    if (const std::size_t index = kShortEscapes.find(code); index != std::u32string_view::npos) {
      quoted += {'\\', kShortLetters[index]};
    } else if (NeedsYamlEscape(code)) {
      std::string digits;
      AppendHex(code, code > 0xFFFF ? 8 : (code > 0xFF ? 4 : 2), digits);
      quoted += (code > 0xFFFF ? "\\U" : (code > 0xFF ? "\\u" : "\\x")) + AsciiUpper(digits);
    } else {
      quoted += character;
    }
    RequireWeight(quoted.size());
  });
  return quoted + '"';
}

std::string NumberInYaml(const Value& number) {
  if (std::isnan(number.as_double())) return ".nan";
  if (std::isinf(number.as_double())) return number.as_double() < 0 ? "-.inf" : ".inf";
  return Sprintf("%v", {&number, 1}).text;
}

// Where the lines of a node start, after its first, and how far that is from its parent's.
struct Margin {
  std::size_t column;
  std::size_t step;
};

class YamlWriter {
 public:
  std::string WriteDocument(const Value& root) && {
    WriteNode(root, {IsBlock(root) ? 0 : kYamlIndent, kYamlIndent});
    return std::move(text_);
  }

 private:
  static bool IsBlock(const Value& value) {
    if (value.Is(Kind::kArray)) return !value.items().empty();
    if (value.Is(Kind::kBytes)) return !value.string().empty();
    return value.Is(Kind::kObject) && !value.fields().empty();
  }

  void Write(std::string_view text) { AppendWithinLimit(text, text_); }
  void WriteLine(std::string_view text) {
    Write(text);
    Write("\n");
  }

  // Does nothing after `- `, which stands in for the indentation.
  void Indent(std::size_t column) {
    if (text_.ends_with('\n')) Write(std::string(column, ' '));
  }

  // Ends with a line end.
  void WriteNode(const Value& value, Margin margin) {
    if (value.Is(Kind::kString)) return WriteString(value.string(), margin);
    if (value.number_form() == NumberForm::kInput) {  // Go keeps it as a string.
      std::string spelling;
      AppendJsonNumber(value, spelling);
      return WriteString(spelling, margin);
    }
    if (value.is_number()) return WriteLine(NumberInYaml(value));
    if (value.Is(Kind::kBool)) return WriteLine(value.as_bool() ? "true" : "false");
    if (value.Is(Kind::kTimestamp)) return WriteLine(ToRfc3339(value.timestamp()));
    if (value.Is(Kind::kObject)) return IsBlock(value) ? WriteMapping(value, margin.column) : WriteLine("{}");
    if (!value.Is(Kind::kArray) && !value.Is(Kind::kBytes)) return WriteLine("null");
    if (!IsBlock(value)) return WriteLine("[]");
    if (value.Is(Kind::kArray)) {
      for (const Value& item : value.items()) WriteItem(item, margin.column);
    } else {
      for (const char byte : value.string())
        WriteItem(Value::Int(static_cast<unsigned char>(byte)), margin.column);
    }
  }

  void WriteItem(const Value& value, std::size_t column) {
    Indent(column);
    Write("- ");
    WriteNode(value, {column + 2, 2});
  }

  void WriteMapping(const Value& object, std::size_t column) {
    constexpr std::size_t kLongestSimpleKey = 128;
    const std::size_t step = kYamlIndent - column % kYamlIndent;
    const Margin deeper = {column + step, step};
    std::vector<const Field*> fields = SortedFields(object);
    std::ranges::stable_sort(fields, ComesBeforeInYaml, &Field::key);
    for (const Field* field : fields) {
      Indent(column);
      if (field->key.size() > kLongestSimpleKey || field->key.find_first_of("\n\r") != std::string::npos) {
        Write("? ");
        WriteString(field->key, deeper);
        Indent(column);
        Write(':' + std::string(IsBlock(field->value) ? step - 1 : 1, ' '));
        WriteNode(field->value, deeper);
        continue;
      }
      WriteString(field->key, deeper);
      text_.back() = ':';
      Write(IsBlock(field->value) ? "\n" : " ");
      WriteNode(field->value, deeper);
    }
  }

  void WriteString(std::string_view text, Margin margin) {
    bool is_valid = true;
    bool needs_escapes = false;
    ForEachPiece(text, "", [&](std::string_view character) {
      const syntax::Character next = syntax::FirstCharacter(character);
      is_valid = is_valid && next.valid;
      needs_escapes =
          needs_escapes || (NeedsYamlEscape(next.code_point) && character != "\n" && character != "\t");
    });
    const auto holds = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
    if (!is_valid) return WriteLine("!!binary " + EncodeBase64(text, Base64Alphabet::kStandard));
    if (holds("\n") && !needs_escapes && !holds(" \n") && !text.ends_with(' '))
      return WriteLiteral(text, margin);
    if (needs_escapes || holds("\n") || holds("\t") || ReadsAsOtherType(text))
      return WriteLine(InDoubleQuotes(text));
    WriteLine(MayBePlain(text) ? std::string(text) : '\'' + ReplaceText(text, "'", "''") + '\'');
  }

  void WriteLiteral(std::string_view text, Margin margin) {
    // Where the first line cannot show the indentation, the header says how far it is from the parent's.
    const bool states_indentation = text.starts_with(' ') || text.starts_with('\n') || text.starts_with('\t');
    Write(states_indentation ? '|' + std::to_string(margin.step) : "|");
    WriteLine(text.ends_with("\n\n") || text == "\n" ? "+" : (text.ends_with('\n') ? "" : "-"));
    if (text.ends_with('\n')) text.remove_suffix(1);
    ForEachPiece(text, "\n", [&](std::string_view line) {
      if (!line.empty()) Indent(margin.column);
      WriteLine(line);
    });
  }

  std::string text_;
};

}  // namespace

std::string ToYaml(const Value& value) { return YamlWriter().WriteDocument(value); }

}  // namespace oxbow::eval
