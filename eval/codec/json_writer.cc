#include <cmath>
#include <utility>

#include "eval/codec/json.h"
#include "eval/codec/number.h"
#include "eval/codec/writing.h"
#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/unicode.h"

namespace oxbow::eval {
namespace {

[[noreturn]] void Refuse(std::string_view what) {
  throw Failure(syntax::Code::kArgument, Compose("JSON cannot hold {}", what));
}

class JsonWriter {
 public:
  explicit JsonWriter(JsonStyle style) : style_(style) {}

  std::string Finish() && { return std::move(out_); }

  void Write(const Value& value) {
    switch (value.kind()) {
      case Kind::kNull:
        out_ += "null";
        break;
      case Kind::kBool:
        out_ += value.as_bool() ? "true" : "false";
        break;
      case Kind::kInt:
      case Kind::kUint:
      case Kind::kFloat:
        if (!std::isfinite(value.as_double())) Refuse(Compose("the number {}", PlainDecimal(value)));
        out_ += ShortestDecimal(value);
        break;
      case Kind::kString:
        WriteString(value.string());
        break;
      case Kind::kSecret:
      case Kind::kOptionalSecret:
        WriteString(style_.reveal_secrets || !value.holds_secret() ? value.Reveal() : "(secret)");
        break;
      case Kind::kArray:
        WriteArray(value);
        break;
      case Kind::kObject:
        WriteObject(value);
        break;
      case Kind::kCapsule:
        if (!value.capsule().fields.Is(Kind::kObject)) Refuse(Compose("a {}", TypeName(value)));
        WriteObject(value.capsule().fields);
        break;
      case Kind::kFunction:
        Refuse("a function");
      case Kind::kUnknown:
        Refuse("a value that only a running collector knows");
    }
  }

 private:
  void WriteArray(const Value& array) {
    out_ += '[';
    for (const Value& item : array.items()) {
      if (&item != array.items().data()) out_ += ',';
      Write(item);
    }
    out_ += ']';
  }

  void WriteObject(const Value& object) {
    out_ += '{';
    const std::size_t start = out_.size();
    const auto write_field = [&](const Field& field) {
      if (out_.size() != start) out_ += ',';
      WriteString(field.key);
      out_ += ':';
      Write(field.value);
    };
    if (style_.sort_keys) {
      for (const Field* field : SortedFields(object)) write_field(*field);
    } else {
      for (const Field& field : object.fields()) write_field(field);
    }
    out_ += '}';
  }

  bool IsPlainAscii(char byte) const {
    if (byte == '<' || byte == '>' || byte == '&') return !style_.escape_html;
    return syntax::IsAscii(byte) && byte >= ' ' && byte != '"' && byte != '\\';
  }

  void WriteString(std::string_view bytes) {
    constexpr std::string_view kEscaped = "\"\\\b\f\n\r\t";
    constexpr std::string_view kLetters = "\"\\bfnrt";
    out_ += '"';
    while (!bytes.empty()) {
      if (IsPlainAscii(bytes.front())) {
        out_ += bytes.front();
        bytes.remove_prefix(1);
        continue;
      }
      const syntax::Character next = syntax::FirstCharacter(bytes);
      if (const std::size_t index = kEscaped.find(bytes.front()); index != std::string_view::npos) {
        out_ += {'\\', kLetters[index]};
      } else if (next.size == 1 || next.code_point == 0x2028 || next.code_point == 0x2029) {
        out_ += "\\u";
        AppendHex(next.code_point, 4, out_);
      } else {
        out_ += bytes.substr(0, next.size);
      }
      bytes.remove_prefix(next.size);
      RequireWeight(out_.size());  // Only escapes make the text outgrow the value's weight.
    }
    out_ += '"';
  }

  JsonStyle style_;
  std::string out_;
};

}  // namespace

std::string ToJson(const Value& value, JsonStyle style) {
  JsonWriter writer(style);
  writer.Write(value);
  return std::move(writer).Finish();
}

}  // namespace oxbow::eval
