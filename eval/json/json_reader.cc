#include <cmath>
#include <utility>

#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/json/json_bytes.h"
#include "eval/text/number.h"
#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

// Each `Read` gives false, with the reason in `why_`, at the first mistake.
class JsonReader {
 public:
  JsonReader(std::string_view text, JsonNumbers numbers, std::string& why)
      : cursor_(text), numbers_(numbers), why_(why) {}

  bool ReadDocument(Value& value) {
    if (!ReadValue(0, value)) return false;
    cursor_.SkipSpace();
    return cursor_.at_end() || Expected("nothing after the value");
  }

 private:
  // Room for this many members spares most collections from growing.
  static constexpr std::size_t kFewMembers = 4;

  [[gnu::cold]] bool Refuse(const Cursor& place, std::string_view reason) {
    why_ = Compose("invalid JSON at {}: {}", place.DescribePlace(), reason);
    return false;
  }

  [[gnu::cold]] bool Expected(std::string_view what) {
    return Refuse(cursor_, Compose("expected {}, found {}", what, cursor_.DescribeNext()));
  }

  bool TakeMark(char mark) {
    if (cursor_.Take(mark)) return true;
    cursor_.SkipSpace();
    return cursor_.Take(mark);
  }

  // `value` comes in null.
  bool ReadValue(int depth, Value& value) {
    RequireWeight(weight_ += kWeightPerValue);
    if (TakeMark('"')) {
      std::string_view bytes;
      if (!ReadString(bytes)) return false;
      value = Value::StringOf(bytes);
      return true;
    }
    if (cursor_.Peek() == '-' || syntax::IsAsciiDigit(cursor_.Peek())) return ReadNumber(value);
    if (cursor_.Take('[')) return ReadArray(depth + 1, value);
    if (cursor_.Take('{')) return ReadObject(depth + 1, value);
    if (cursor_.Take("null")) return true;
    value = Value::Bool(cursor_.Take("true"));
    return value.as_bool() || cursor_.Take("false") || Expected("a value");
  }

  bool ReadArray(int depth, Value& array) {
    RequireDepth(depth);
    std::vector<Value> items;
    if (!TakeMark(']')) {
      items.reserve(kFewMembers);
      do {
        if (!ReadValue(depth, items.emplace_back())) return false;
      } while (TakeMark(','));
      if (!cursor_.Take(']')) return Expected("`,` or `]`");
    }
    array = Value::Array(std::move(items));
    return true;
  }

  bool ReadObject(int depth, Value& object) {
    RequireDepth(depth);
    std::vector<Field> fields;
    if (!TakeMark('}')) {
      fields.reserve(kFewMembers);
      do {
        if (!TakeMark('"')) return Expected("a key in double quotes");
        std::string_view key;
        if (!ReadString(key)) return false;
        Field& field = fields.emplace_back();
        field.key.append(key);
        if (!TakeMark(':')) return Expected("`:`");
        if (!ReadValue(depth, field.value)) return false;
      } while (TakeMark(','));
      if (!cursor_.Take('}')) return Expected("`,` or `}`");
    }
    object = Value::Object(std::move(fields));
    return true;
  }

  std::string_view TakePlainRun() {
    const std::string_view run = LeadingRun(cursor_.rest(), kPlainInJson);
    cursor_.Skip(run.size());
    return run;
  }

  // From after the opening quote. Most strings are a part of the text; others last until the next call.
  bool ReadString(std::string_view& bytes) {
    bytes = TakePlainRun();
    if (!cursor_.Take('"')) {
      if (!ReadRestOfString(decoded_.assign(bytes))) return false;
      bytes = decoded_;
    }
    RequireWeight(weight_ += bytes.size());
    return true;
  }

  bool ReadRestOfString(std::string& bytes) {
    while (true) {
      bytes += TakePlainRun();
      RequireWeight(weight_ + bytes.size());
      if (cursor_.Take('"')) return true;
      if (cursor_.at_end()) return Expected("a closing `\"`");
      if (cursor_.Take('\\')) {
        const std::optional<char32_t> escaped = cursor_.TakeJsonEscape();
        if (!escaped) return Expected("an escape such as `\\n` or `\\u00e9`");
        syntax::AppendUtf8(*escaped, bytes);
        continue;
      }
      const syntax::Character next = syntax::FirstCharacter(cursor_.rest());
      if (next.code_point < ' ')
        return Refuse(cursor_, Compose("{} must be escaped in a string", cursor_.DescribeNext()));
      syntax::AppendUtf8(next.code_point, bytes);
      cursor_.Skip(next.size);
    }
  }

  bool ReadDigits() { return !cursor_.TakeDigits().empty() || Expected("a digit"); }

  bool ReadNumber(Value& number) {
    const Cursor start = cursor_;
    cursor_.Take('-');
    if (!cursor_.Take('0') && !ReadDigits()) return false;
    if (syntax::IsAsciiDigit(cursor_.Peek())) return Refuse(start, "a number cannot have a leading zero");
    if (cursor_.Take('.') && !ReadDigits()) return false;
    if (cursor_.Take('e') || cursor_.Take('E')) {
      if (!cursor_.Take('+')) cursor_.Take('-');
      if (!ReadDigits()) return false;
    }
    const std::string_view spelling = cursor_.Since(start.offset());
    if (numbers_ == JsonNumbers::kInput) {
      number = ParseInputNumber(spelling);
      return true;
    }
    number = *ParseDecimal(spelling);
    if (std::isinf(number.as_double()))
      return Refuse(start, Compose("the number {} is too large", syntax::Cite(spelling)));
    if (numbers_ == JsonNumbers::kFloats) number = Value::Float(spelling == "-0" ? -0.0 : number.as_double());
    return true;
  }

  Cursor cursor_;
  JsonNumbers numbers_;
  std::string& why_;
  std::string decoded_;
  std::size_t weight_ = 0;  // Of all that is read so far.
};

}  // namespace

std::optional<Value> TryParseJson(std::string_view text, JsonNumbers numbers, std::string& why) {
  Value value;
  if (!JsonReader(text, numbers, why).ReadDocument(value)) return std::nullopt;
  return value;
}

Value ParseJson(std::string_view text, JsonNumbers numbers) {
  std::string why;
  std::optional<Value> value = TryParseJson(text, numbers, why);
  if (!value) throw Failure(syntax::Code::kDecode, why);
  return std::move(*value);
}

}  // namespace oxbow::eval
