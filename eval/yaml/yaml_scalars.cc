#include "eval/yaml/yaml_scalars.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>
#include <utility>

#include "eval/bytes/binary_text.h"
#include "eval/text/number.h"
#include "eval/text/number_literals.h"
#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::eval {
namespace {

std::optional<YamlNode> ResolveWord(std::string_view text) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (syntax::IsOneOf(text, {"", "~", "null", "Null", "NULL"})) return YamlNode{YamlType::kNull, {}};
  if (syntax::IsOneOf(text, {"true", "True", "TRUE"})) return YamlNode{YamlType::kBool, Value::Bool(true)};
  if (syntax::IsOneOf(text, {"false", "False", "FALSE"}))
    return YamlNode{YamlType::kBool, Value::Bool(false)};
  if (text == "<<") return YamlNode{YamlType::kMerge, Value::String("<<")};
  if (syntax::IsOneOf(text, {".nan", ".NaN", ".NAN"})) {
    return YamlNode{YamlType::kFloat, Value::Float(std::numeric_limits<double>::quiet_NaN())};
  }
  const bool negative = text.starts_with('-');
  if (syntax::IsOneOf(text.substr(negative || text.starts_with('+') ? 1 : 0), {".inf", ".Inf", ".INF"})) {
    return YamlNode{YamlType::kFloat, Value::Float(negative ? -kInfinity : kInfinity)};
  }
  return std::nullopt;
}

// `text` must not be empty.
std::optional<YamlNode> ResolveNumber(std::string_view text) {
  const char first = text.front();
  // Underscores may go anywhere after a sign or a digit, but not after a leading point.
  const bool may_be_number = first == '.' ? ParseFloatLiteral(text).has_value()
                                          : syntax::IsAsciiDigit(first) || first == '-' || first == '+';
  if (!may_be_number) return std::nullopt;
  std::string bare(text);
  std::erase(bare, '_');
  if (std::optional<Value> integer = ParseIntegerLiteral(bare))
    return YamlNode{YamlType::kInt, std::move(*integer)};
  const std::optional<Value> real = ParseDecimal(bare);
  if (!real || std::isinf(real->as_double())) return std::nullopt;
  return YamlNode{YamlType::kFloat, Value::Float(real->as_double())};
}

// Reads the fields of a timestamp, and remembers whether all were sound.
class TimestampReader {
 public:
  explicit TimestampReader(std::string_view text) : cursor_(text) {}

  std::optional<std::string> Read() {
    const unsigned year = Number(4, 4, 9999);
    if (!sound_ || !cursor_.Take('-')) return std::nullopt;
    const unsigned month = Number(1, 2, 12);
    Expect('-');
    const unsigned day = Number(1, 2, DaysIn(year, month));
    const std::string time = cursor_.at_end() ? "00:00:00Z" : ReadTime();
    if (!sound_ || month == 0 || day == 0 || !cursor_.at_end()) return std::nullopt;
    return Compose("{:04}-{:02}-{:02}T{}", year, month, day, time);
  }

 private:
  static unsigned DaysIn(unsigned year, unsigned month) {
    if (month == 2) return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
  }

  void Expect(char byte) { sound_ = cursor_.Take(byte) && sound_; }

  unsigned Number(std::size_t fewest_digits, std::size_t most_digits, unsigned largest) {
    const std::string_view digits = cursor_.TakeDigits();
    const std::uint64_t number = ParseUnsigned(digits, 10).value_or(0);
    sound_ = sound_ && digits.size() >= fewest_digits && digits.size() <= most_digits && number <= largest;
    return static_cast<unsigned>(number);
  }

  // After a `T` there must be a zone, and after a space there must not.
  std::string ReadTime() {
    const bool has_zone = cursor_.Take('T') || cursor_.Take('t');
    if (!has_zone && cursor_.TakeWhile([](char byte) { return byte == ' '; }).empty()) sound_ = false;
    const unsigned hour = Number(1, 2, 23);
    Expect(':');
    const unsigned minute = Number(1, 2, 59);
    Expect(':');
    const unsigned second = Number(1, 2, 59);
    const std::string fraction = ReadFraction();
    return Compose("{:02}:{:02}:{:02}{}{}", hour, minute, second, fraction, has_zone ? ReadZone() : "Z");
  }

  std::string ReadFraction() {
    if (!cursor_.Take('.') && !cursor_.Take(',')) return {};
    const std::string_view nanoseconds = cursor_.TakeDigits().substr(0, 9);
    sound_ = sound_ && !nanoseconds.empty();
    const std::size_t last = nanoseconds.find_last_not_of('0');
    return last == std::string_view::npos ? "" : '.' + std::string(nanoseconds.substr(0, last + 1));
  }

  std::string ReadZone() {
    if (cursor_.Take('Z')) return "Z";
    const char sign = cursor_.Peek() == '-' ? '-' : '+';
    Expect(sign);
    unsigned minutes = 60 * Number(2, 2, 24);
    Expect(':');
    minutes += Number(2, 2, 60);
    return minutes == 0 ? "Z" : Compose("{}{:02}:{:02}", sign, minutes / 60, minutes % 60);
  }

  Cursor cursor_;
  bool sound_ = true;
};

}  // namespace

YamlNode ResolvePlainScalar(std::string_view text) {
  if (std::optional<YamlNode> word = ResolveWord(text)) return std::move(*word);
  if (std::optional<YamlNode> number = ResolveNumber(text)) return std::move(*number);
  if (std::optional<std::string> time = TimestampReader(text).Read()) {
    return {YamlType::kTimestamp, Value::String(std::move(*time))};
  }
  return {YamlType::kString, Value::String(std::string(text))};
}

std::optional<YamlNode> ResolveTaggedScalar(std::string_view tag, std::string_view text) {
  // In the order of `YamlType`.
  constexpr std::string_view kCheckedTags[] = {"null", "bool", "int", "float", "timestamp"};
  const std::string_view name = tag.starts_with(kYamlTagPrefix) ? tag.substr(kYamlTagPrefix.size()) : "";
  if (name == "binary") {
    return YamlNode{YamlType::kOther, Value::String(DecodeBase64(text, Base64Alphabet::kStandard))};
  }
  if (name == "merge" && text == "<<") return ResolveWord(text);
  const std::string_view* checked = std::ranges::find(kCheckedTags, name);
  if (checked == std::end(kCheckedTags)) {
    return YamlNode{name == "str" ? YamlType::kString : YamlType::kOther, Value::String(std::string(text))};
  }
  const auto type = static_cast<YamlType>(checked - kCheckedTags);
  YamlNode node = ResolvePlainScalar(text);
  if (type == YamlType::kFloat && node.value.Is(Kind::kInt))
    return YamlNode{type, Value::Float(node.value.as_double())};
  if (node.type != type) return std::nullopt;
  return node;
}

}  // namespace oxbow::eval
