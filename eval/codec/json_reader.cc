#include <cmath>
#include <utility>

#include "eval/codec/json.h"
#include "eval/codec/number.h"
#include "eval/codec/reading.h"
#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

class JsonReader {
 public:
  JsonReader(std::string_view text, JsonNumbers numbers) : cursor_(text), numbers_(numbers) {}

  Value ReadDocument() {
    Value value = ReadValue(0);
    cursor_.SkipSpace();
    if (!cursor_.at_end()) Expected("nothing after the value");
    return value;
  }

 private:
  [[noreturn]] static void Refuse(const Cursor& place, std::string_view reason) {
    throw Failure(syntax::Code::kDecode, Compose("invalid JSON at {}: {}", place.DescribePlace(), reason));
  }

  [[noreturn]] void Expected(std::string_view what) const {
    Refuse(cursor_, Compose("expected {}, found {}", what, cursor_.DescribeNext()));
  }

  bool TakeMark(char mark) {
    cursor_.SkipSpace();
    return cursor_.Take(mark);
  }

  Value ReadValue(int depth) {
    RequireWeight(weight_ += kWeightPerValue);
    if (TakeMark('[')) return ReadArray(depth + 1);
    if (cursor_.Take('{')) return ReadObject(depth + 1);
    if (cursor_.Take('"')) return Value::String(ReadString());
    if (cursor_.Peek() == '-' || syntax::IsAsciiDigit(cursor_.Peek())) return ReadNumber();
    if (cursor_.Take("true")) return Value::Bool(true);
    if (cursor_.Take("false")) return Value::Bool(false);
    if (!cursor_.Take("null")) Expected("a value");
    return {};
  }

  Value ReadArray(int depth) {
    RequireDepth(depth);
    std::vector<Value> items;
    if (TakeMark(']')) return Value::Array({});
    do {
      items.push_back(ReadValue(depth));
    } while (TakeMark(','));
    if (!cursor_.Take(']')) Expected("`,` or `]`");
    return Value::Array(std::move(items));
  }

  Value ReadObject(int depth) {
    RequireDepth(depth);
    std::vector<Field> fields;
    if (TakeMark('}')) return Value::Object({});
    do {
      if (!TakeMark('"')) Expected("a key in double quotes");
      std::string key = ReadString();
      if (!TakeMark(':')) Expected("`:`");
      fields.push_back({std::move(key), ReadValue(depth)});
    } while (TakeMark(','));
    if (!cursor_.Take('}')) Expected("`,` or `}`");
    return Value::Object(std::move(fields));
  }

  // From after the opening quote.
  std::string ReadString() {
    std::string bytes;
    while (true) {
      bytes += cursor_.TakeWhile(
          [](char byte) { return syntax::IsAscii(byte) && byte >= ' ' && byte != '"' && byte != '\\'; });
      RequireWeight(weight_ + bytes.size());
      if (cursor_.Take('"')) break;
      if (cursor_.at_end()) Expected("a closing `\"`");
      if (cursor_.Take('\\')) {
        const std::optional<char32_t> escaped = cursor_.TakeJsonEscape();
        if (!escaped) Expected("an escape such as `\\n` or `\\u00e9`");
        syntax::AppendUtf8(*escaped, bytes);
        continue;
      }
      const syntax::Character next = syntax::FirstCharacter(cursor_.rest());
      if (next.code_point < ' ')
        Refuse(cursor_, Compose("{} must be escaped in a string", cursor_.DescribeNext()));
      syntax::AppendUtf8(next.code_point, bytes);
      cursor_.Skip(next.size);
    }
    weight_ += bytes.size();
    return bytes;
  }

  void ReadDigits() {
    if (cursor_.TakeDigits().empty()) Expected("a digit");
  }

  Value ReadNumber() {
    const Cursor start = cursor_;
    cursor_.Take('-');
    if (!cursor_.Take('0')) ReadDigits();
    if (syntax::IsAsciiDigit(cursor_.Peek())) Refuse(start, "a number cannot have a leading zero");
    if (cursor_.Take('.')) ReadDigits();
    if (cursor_.Take('e') || cursor_.Take('E')) {
      if (!cursor_.Take('+')) cursor_.Take('-');
      ReadDigits();
    }
    const std::string_view spelling = cursor_.Since(start.offset());
    Value number = *ParseDecimal(spelling);
    if (std::isinf(number.as_double()))
      Refuse(start, Compose("the number {} is too large", syntax::Cite(spelling)));
    if (numbers_ == JsonNumbers::kExactIntegers) return number;
    return Value::Float(spelling == "-0" ? -0.0 : number.as_double());
  }

  Cursor cursor_;
  JsonNumbers numbers_;
  std::size_t weight_ = 0;  // Of all that is read so far.
};

}  // namespace

Value ParseJson(std::string_view text, JsonNumbers numbers) {
  return JsonReader(text, numbers).ReadDocument();
}

}  // namespace oxbow::eval
