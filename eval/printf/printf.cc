#include "eval/printf/printf.h"

#include <cstdlib>
#include <utility>

#include "eval/failure.h"
#include "eval/printf/printf_syntax.h"
#include "eval/printf/printf_values.h"
#include "eval/text/writing.h"

namespace oxbow::eval {
namespace {

// The largest width or precision that an argument may give.
constexpr std::int64_t kLargestCount = 1'000'000;

// `%.0[1]v` can walk a large argument again and again while writing little.
constexpr std::size_t kMaxWeightPrinted = 4 * kMaxWeight;

// Hands out the arguments in turn. An index moves the turn.
class ArgumentQueue {
 public:
  explicit ArgumentQueue(std::span<const Value> arguments) : all_(arguments), waiting_(arguments) {}

  // False if there is an index, and it names no argument.
  bool MoveTo(const std::optional<ArgumentIndex>& index) {
    if (!index) return true;
    is_in_order_ = false;
    const std::size_t number = index->number.value_or(0);
    if (number == 0 || number > all_.size()) return false;
    waiting_ = all_.subspan(number - 1);
    return true;
  }

  // Null after the last.
  const Value* Take() {
    return waiting_.empty() ? nullptr : std::exchange(waiting_, waiting_.subspan(1)).data();
  }

  // For a `*`. Nothing if the argument is missing or unfit.
  std::optional<std::int64_t> TakeCount() {
    const Value* count = Take();
    const bool fits = count != nullptr && count->Is(Kind::kInt) &&
                      count->number_form() != NumberForm::kInput && count->as_int() >= -kLargestCount &&
                      count->as_int() <= kLargestCount;
    return fits ? std::optional(count->as_int()) : std::nullopt;
  }

  // A format with an index may leave out any arguments.
  std::span<const Value> extras() const { return is_in_order_ ? waiting_ : std::span<const Value>(); }

 private:
  std::span<const Value> all_;
  std::span<const Value> waiting_;
  bool is_in_order_ = true;
};

class Printer {
 public:
  Printer(std::span<const Value> arguments, std::string_view int_name)
      : arguments_(arguments), int_name_(int_name) {}

  Formatted Run(std::string_view format) && {
    FormatReader reader(format);
    Write(reader.TakeText());
    while (const std::optional<WrittenDirective> written = reader.TakeDirective()) {
      Apply(*written);
      Write(reader.TakeText());
    }
    if (!arguments_.extras().empty()) WriteExtras();
    return std::move(result_);
  }

 private:
  // Pairing directives with arguments.

  void Apply(const WrittenDirective& written) {
    const char32_t verb = written.verb.value_or(0);
    const bool is_general = verb == 'v' || verb == 'w';
    directive_ = {.verb = verb,
                  .plus = written.HasFlag('+') && !is_general,
                  .space = written.HasFlag(' '),
                  .left = written.HasFlag('-'),
                  .alternate = written.HasFlag('#') && !is_general,
                  .go_syntax = written.HasFlag('#') && is_general};
    bool indices_fit = !written.has_stranded_index();
    indices_fit &= arguments_.MoveTo(written.width.index);
    SetWidth(written.width);
    directive_.zeros = written.HasFlag('0') && !directive_.left;
    if (written.precision) {
      indices_fit &= arguments_.MoveTo(written.precision->index);
      SetPrecision(*written.precision);
    }
    indices_fit &= arguments_.MoveTo(written.index);

    if (!written.verb) return WriteMarker("(NOVERB)");
    if (verb == '%') return Write("%");
    if (!indices_fit) return WriteMarker(Verb() + "(BADINDEX)");
    const Value* argument = arguments_.Take();
    argument != nullptr ? WriteArgument(*argument) : WriteMarker(Verb() + "(MISSING)");
  }

  void SetWidth(const WrittenOperand& width) {
    directive_.width = width.digits.value_or(0);
    if (!width.is_star) return;
    const std::optional<std::int64_t> count = arguments_.TakeCount();
    if (!count) return WriteMarker("(BADWIDTH)");
    directive_.width = static_cast<std::size_t>(std::abs(*count));
    directive_.left = directive_.left || *count < 0;
  }

  void SetPrecision(const WrittenOperand& precision) {
    const std::int64_t count = precision.is_star ? arguments_.TakeCount().value_or(-1)
                                                 : static_cast<std::int64_t>(precision.digits.value_or(0));
    if (count < 0) return WriteMarker("(BADPREC)");
    directive_.precision = static_cast<std::size_t>(count);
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
    for (const Value& extra : arguments_.extras()) {
      Write(std::exchange(separator, ", "));
      WriteWithType(extra);
    }
    Write(")");
  }

  ArgumentQueue arguments_;
  std::string_view int_name_;
  Directive directive_;
  std::size_t weight_printed_ = 0;
  Formatted result_;
};

}  // namespace

Formatted Sprintf(std::string_view format, std::span<const Value> arguments, std::string_view int_name) {
  return Printer(arguments, int_name).Run(format);
}

}  // namespace oxbow::eval
