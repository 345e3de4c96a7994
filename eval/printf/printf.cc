#include "eval/printf/printf.h"

#include <cstdlib>
#include <utility>

#include "eval/failure.h"
#include "eval/printf/printf_values.h"
#include "eval/text/reading.h"
#include "eval/text/writing.h"

namespace oxbow::eval {
namespace {

// Go's bound on a width, a precision or an index.
constexpr std::int64_t kLargestCount = 1'000'000;

// `%.0[1]v` can walk a large argument again and again while writing little.
constexpr std::size_t kMaxWeightPrinted = 4 * kMaxWeight;

// Digits, if any. Go gives up on the rest of the text when they run too long.
std::optional<std::size_t> TakeCount(Cursor& cursor) {
  std::optional<std::size_t> count;
  for (const char digit : cursor.TakeDigits()) {
    if (std::cmp_greater(count.value_or(0), kLargestCount)) {
      cursor.Skip(cursor.rest().size());
      return std::nullopt;
    }
    count = count.value_or(0) * 10 + static_cast<std::size_t>(digit - '0');
  }
  return count;
}

class Printer {
 public:
  Printer(std::string_view format, std::span<const Value> arguments, std::string_view int_name)
      : format_(format), last_bracket_(format.rfind(']')), arguments_(arguments), int_name_(int_name) {}

  Formatted Run() && {
    while (!format_.at_end()) {
      Write(format_.TakeWhile([](char byte) { return byte != '%'; }));
      if (format_.Take('%')) RunDirective();
    }
    if (!uses_indices_ && next_ < arguments_.size()) WriteExtras();
    return std::move(result_);
  }

 private:
  // Reading the format.

  void RunDirective() {
    directive_ = {};
    bad_index_ = false;
    ReadFlags();
    // An index belongs to the `*` or the verb that follows it.
    bool index_waits = ReadWidth(ReadIndex());
    if (format_.rest().size() > 1 && format_.Take('.')) {
      bad_index_ = bad_index_ || index_waits;
      index_waits = ReadPrecision(ReadIndex());
    }
    if (!index_waits) ReadIndex();
    if (format_.at_end()) return WriteMarker("(NOVERB)");
    const syntax::Character verb = syntax::FirstCharacter(format_.rest());
    format_.Skip(verb.size);
    directive_.verb = verb.code_point;
    directive_.zeros = directive_.zeros && !directive_.left;

    if (directive_.verb == '%') return Write("%");
    if (bad_index_) return WriteMarker(Verb() + "(BADINDEX)");
    if (next_ == arguments_.size()) return WriteMarker(Verb() + "(MISSING)");
    if (directive_.verb == 'v' || directive_.verb == 'w') {
      directive_.go_syntax = std::exchange(directive_.alternate, false);
      directive_.plus = false;
    }
    WriteArgument(arguments_[next_++]);
  }

  void ReadFlags() {
    const auto is_flag = [](char byte) {
      return std::string_view("+ -0#").find(byte) != std::string_view::npos;
    };
    const std::string_view flags = format_.TakeWhile(is_flag);
    const auto has = [&](char flag) { return flags.find(flag) != std::string_view::npos; };
    directive_.plus = has('+');
    directive_.space = has(' ');
    directive_.left = has('-');
    directive_.zeros = has('0');
    directive_.alternate = has('#');
  }

  // Whether there was a well-formed `[n]`, in range or not.
  bool ReadIndex() {
    if (!format_.Take('[')) return false;
    uses_indices_ = true;
    std::optional<std::size_t> index;
    if (last_bracket_ != std::string_view::npos && last_bracket_ >= format_.offset() &&
        format_.rest().size() > 1) {
      Cursor inside(format_.TakeWhile([](char byte) { return byte != ']'; }));
      format_.Skip(1);
      index = TakeCount(inside);
      if (!inside.at_end()) index.reset();
    }
    if (index && *index >= 1 && *index <= arguments_.size()) {
      next_ = *index - 1;
    } else {
      bad_index_ = true;
    }
    return index.has_value();
  }

  // This and `ReadPrecision` return whether an index still waits for its verb.
  bool ReadWidth(bool index_waits) {
    if (!format_.Take('*')) {
      const std::optional<std::size_t> width = TakeCount(format_);
      bad_index_ = bad_index_ || (width && index_waits);
      directive_.width = width.value_or(0);
      return index_waits;
    }
    if (const std::optional<std::int64_t> width = TakeCountArgument()) {
      directive_.width = static_cast<std::size_t>(std::abs(*width));
      directive_.left = directive_.left || *width < 0;
    } else {
      WriteMarker("(BADWIDTH)");
    }
    return false;
  }

  bool ReadPrecision(bool index_waits) {
    if (!format_.Take('*')) {
      directive_.precision = TakeCount(format_).value_or(0);
      return index_waits;
    }
    if (const std::optional<std::int64_t> precision = TakeCountArgument(); precision && *precision >= 0) {
      directive_.precision = static_cast<std::size_t>(*precision);
    } else {
      WriteMarker("(BADPREC)");
    }
    return false;
  }

  std::optional<std::int64_t> TakeCountArgument() {
    if (next_ == arguments_.size()) return std::nullopt;
    const Value& count = arguments_[next_++];
    if (!count.Is(Kind::kInt) || count.number_form() == NumberForm::kInput ||
        count.as_int() < -kLargestCount || count.as_int() > kLargestCount) {
      return std::nullopt;
    }
    return count.as_int();
  }

  // Writing the text.

  void Write(std::string_view text) {
    RequireWeight(result_.text.size() + text.size());
    result_.text += text;
  }

  void WriteMarker(std::string_view text) {
    result_.has_marker = true;
    Write("%!");
    Write(text);
  }

  std::string Verb() const {
    std::string verb;
    syntax::AppendUtf8(directive_.verb, verb);
    return verb;
  }

  void WriteArgument(const Value& value) {
    weight_printed_ += value.weight();
    if (weight_printed_ > kMaxWeightPrinted) {
      throw Failure(syntax::Code::kValueLimit, "this format would go through more than 256 MiB of arguments");
    }
    const char32_t verb = directive_.verb;
    if (verb == 'T') {
      Directive as_text = directive_;
      as_text.verb = 's';
      Write(value.Is(Kind::kNull) ? Pad(directive_, "<nil>")
                                  : *PrintString(as_text, GoTypeName(value, int_name_)));
    } else if (value.Is(Kind::kNull) && verb == 'v') {
      Write(Pad(directive_, "<nil>"));
    } else if (value.Is(Kind::kNull) || verb == 'p' || verb == 'w') {
      WriteWrongVerb(value);
    } else {
      WriteValue(value);
    }
  }

  void WriteValue(const Value& value) {
    if (value.Is(Kind::kNull)) return Write(directive_.go_syntax ? "interface {}(nil)" : "<nil>");
    if (value.Is(Kind::kArray)) return WriteArray(value);
    if (value.Is(Kind::kObject)) return WriteObject(value);
    if (value.Is(Kind::kBytes) &&
        std::u32string_view(U"sqxX").find(directive_.verb) == std::u32string_view::npos)
      return WriteBytes(value.string());
    if (value.Is(Kind::kCapsule) && value.capsule().fields.Is(Kind::kObject)) {
      return WriteObject(value.capsule().fields);
    }
    if (const std::optional<std::string> text = PrintScalar(directive_, value)) return Write(*text);
    WriteWrongVerb(value);
  }

  void WriteArray(const Value& array) {
    Write(directive_.go_syntax ? "[]interface {}{" : "[");
    std::string_view separator;
    for (const Value& item : array.items()) {
      Write(std::exchange(separator, directive_.go_syntax ? ", " : " "));
      WriteValue(item);
    }
    Write(directive_.go_syntax ? "}" : "]");
  }

  void WriteBytes(std::string_view bytes) {
    Write(directive_.go_syntax ? "[]byte{" : "[");
    std::string_view separator;
    for (const char byte : bytes) {
      Write(std::exchange(separator, directive_.go_syntax ? ", " : " "));
      WriteValue(Value::Sized(NumberForm::kUint8, Value::Int(static_cast<unsigned char>(byte))));
    }
    Write(directive_.go_syntax ? "}" : "]");
  }

  void WriteObject(const Value& object) {
    Write(directive_.go_syntax ? "map[string]interface {}{" : "map[");
    std::string_view separator;
    for (const Field* field : SortedFields(object)) {
      Write(std::exchange(separator, directive_.go_syntax ? ", " : " "));
      WriteValue(Value::String(field->key));
      Write(":");
      WriteValue(field->value);
    }
    Write(directive_.go_syntax ? "}" : "]");
  }

  // As in `int=2`.
  void WriteWithType(const Value& value) {
    Write(GoTypeName(value, int_name_));
    if (value.Is(Kind::kNull)) return;
    Write("=");
    const char32_t verb = std::exchange(directive_.verb, U'v');
    WriteValue(value);
    directive_.verb = verb;
  }

  void WriteWrongVerb(const Value& value) {
    WriteMarker(Verb() + "(");
    WriteWithType(value);
    Write(")");
  }

  void WriteExtras() {
    directive_ = {};
    WriteMarker("(EXTRA ");
    std::string_view separator;
    for (const Value& extra : arguments_.subspan(next_)) {
      Write(std::exchange(separator, ", "));
      WriteWithType(extra);
    }
    Write(")");
  }

  Cursor format_;
  std::size_t last_bracket_;  // Saves each unclosed `[` a search of the rest.
  std::span<const Value> arguments_;
  std::string_view int_name_;
  std::size_t next_ = 0;
  bool uses_indices_ = false;
  Directive directive_;
  bool bad_index_ = false;  // In this directive.
  std::size_t weight_printed_ = 0;
  Formatted result_;
};

}  // namespace

Formatted Sprintf(std::string_view format, std::span<const Value> arguments, std::string_view int_name) {
  return Printer(format, arguments, int_name).Run();
}

}  // namespace oxbow::eval
