#include <cmath>

#include "eval/bytes/binary_text.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/json/json_bytes.h"
#include "eval/text/number.h"
#include "eval/text/writing.h"
#include "syntax/compose.h"
#include "syntax/unicode.h"

namespace oxbow::eval {
namespace {

[[noreturn]] void Refuse(std::string_view what) {
  throw Failure(syntax::Code::kArgument, Compose("JSON cannot represent {}", what));
}

class JsonWriter {
 public:
  JsonWriter(JsonStyle style, std::string& out) : style_(style), out_(out), start_(out.size()) {}

  void Write(const Value& value) {
    switch (value.kind()) {
      case Kind::kNull:
      case Kind::kDelete:
      case Kind::kNothing:
        out_ += "null";
        break;
      case Kind::kBool:
        out_ += value.as_bool() ? "true" : "false";
        break;
      case Kind::kInt:
      case Kind::kUint:
      case Kind::kFloat:
        if (!std::isfinite(value.as_double()) && value.odd_spelling().empty())
          Refuse(Compose("the number {}", PlainDecimal(value)));
        AppendJsonNumber(value, out_);
        break;
      case Kind::kString:
        WriteString(value.string());
        break;
      case Kind::kBytes:
        WriteString(EncodeBase64(value.string(), Base64Alphabet::kStandard));
        break;
      case Kind::kTimestamp:
        WriteTimestamp(value.timestamp());
        break;
      case Kind::kSecret:
      case Kind::kOptionalSecret:
        WriteString(style_.reveal_secrets || !value.holds_secret() ? value.Reveal() : "(secret)");
        break;
      case Kind::kArray:
        WriteMembers('[', value.items(), ']');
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
  void WriteTimestamp(const Timestamp& timestamp) {
    const std::string text = ToRfc3339(timestamp);
    if (text.find('-') != 4) Refuse("a timestamp outside the years 0 to 9999");
    WriteString(text);
  }

  void BreakLine() {
    if (!style_.indent) return;
    out_ += '\n';
    for (int level = 0; level < depth_; ++level) {
      out_ += *style_.indent;
      RequireWeight(out_.size() - start_);
    }
  }

  template <typename Members>
  void WriteMembers(char opener, const Members& members, char closer) {
    out_ += opener;
    ++depth_;
    for (const auto& member : members) {
      if (&member != members.data()) out_ += ',';
      BreakLine();
      WriteMember(member);
    }
    --depth_;
    if (!members.empty()) BreakLine();
    out_ += closer;
  }

  void WriteMember(const Value& item) { Write(item); }
  void WriteMember(const Field* field) { WriteMember(*field); }
  void WriteMember(const Field& field) {
    WriteString(field.key);
    out_ += ':';
    if (style_.indent) out_ += ' ';
    Write(field.value);
  }

  void WriteObject(const Value& object) {
    if (style_.sort_keys) return WriteMembers('{', SortedFields(object), '}');
    WriteMembers('{', object.fields(), '}');
  }

  void WriteString(std::string_view bytes) {
    const ByteSet& plain_bytes = style_.escape_html ? kPlainInJsonAndHtml : kPlainInJson;
    if (LeadingRun(bytes, plain_bytes).size() < bytes.size()) return WriteEscapedString(bytes, plain_bytes);
    const std::size_t opener = out_.size();
    out_.append(bytes.size() + 2, '"');
    bytes.copy(&out_[opener + 1], bytes.size());
  }

  void WriteEscapedString(std::string_view bytes, const ByteSet& plain_bytes) {
    constexpr std::string_view kEscaped = "\"\\\b\f\n\r\t";
    constexpr std::string_view kLetters = "\"\\bfnrt";
    out_ += '"';
    while (true) {
      const std::string_view plain = LeadingRun(bytes, plain_bytes);
      out_ += plain;
      bytes.remove_prefix(plain.size());
      if (bytes.empty()) break;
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
      RequireWeight(out_.size() - start_);  // Only escapes make the text outgrow the value's weight.
    }
    out_ += '"';
  }

  JsonStyle style_;
  std::string& out_;
  std::size_t start_;
  int depth_ = 0;
};

}  // namespace

void AppendJson(const Value& value, JsonStyle style, std::string& out) {
  JsonWriter(style, out).Write(value);
}

std::string ToJson(const Value& value, JsonStyle style) {
  std::string text;
  AppendJson(value, style, text);
  return text;
}

}  // namespace oxbow::eval
