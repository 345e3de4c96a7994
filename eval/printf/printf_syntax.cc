#include "eval/printf/printf_syntax.h"

#include "syntax/strings.h"

namespace oxbow::eval {
namespace {

std::optional<std::size_t> NumberInFormat(std::string_view digits) {
  constexpr std::uint64_t kLargest = 10'000'009;
  const std::optional<std::uint64_t> number = ParseUnsigned(digits, 10);
  if (!number || *number > kLargest) return std::nullopt;
  return static_cast<std::size_t>(*number);
}

}  // namespace

std::string_view FormatReader::TakeText() {
  return cursor_.TakeWhile([](char byte) { return byte != '%'; });
}

std::optional<WrittenDirective> FormatReader::TakeDirective() {
  if (!cursor_.Take('%')) return std::nullopt;
  WrittenDirective written;
  written.flags = cursor_.TakeWhile([](char byte) { return syntax::IsOneOf(byte, "+ -0#"); });
  written.width = TakeOperand();
  if (cursor_.rest() != "." && cursor_.Take('.')) written.precision = TakeOperand();
  if (!written.precision.value_or(written.width).passes_index_on()) written.index = TakeIndex();
  if (cursor_.at_end()) return written;
  const syntax::Character verb = syntax::FirstCharacter(cursor_.rest());
  cursor_.Skip(verb.size);
  written.verb = verb.code_point;
  return written;
}

WrittenOperand FormatReader::TakeOperand() {
  WrittenOperand operand;
  operand.index = TakeIndex();
  operand.is_star = cursor_.Take('*');
  if (const std::string_view digits = operand.is_star ? "" : cursor_.TakeDigits(); !digits.empty()) {
    operand.digits = NumberInFormat(digits);
    if (!operand.digits) cursor_.Skip(cursor_.rest().size());  // Too large a number ends the format.
  }
  return operand;
}

std::optional<ArgumentIndex> FormatReader::TakeIndex() {
  if (!cursor_.Take('[')) return std::nullopt;
  // A `]` that ends the format right here is the verb.
  if (last_closer_ == std::string_view::npos || last_closer_ < cursor_.offset() || cursor_.rest() == "]")
    return ArgumentIndex{};
  const std::string_view inside = cursor_.TakeWhile([](char byte) { return byte != ']'; });
  cursor_.Skip(1);
  return ArgumentIndex{NumberInFormat(inside)};
}

}  // namespace oxbow::eval
