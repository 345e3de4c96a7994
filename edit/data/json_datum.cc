#include <cmath>

#include "edit/data/datum.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/text/number.h"
#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/unicode.h"

namespace oxbow::edit {
namespace {

eval::Value ParseJsonScalar(std::string_view text) {
  const std::optional<eval::Value> number = eval::ParseDecimal(text);
  return number && std::isinf(number->as_double()) ? *number
                                                   : eval::ParseJson(text, eval::JsonNumbers::kExactIntegers);
}

// The text is known to be JSON, so this only finds the places.
DatumRef Outline(eval::Cursor& cursor) {
  const auto skip_separators = [&] {
    cursor.TakeWhile(
        [](char byte) { return std::string_view(" \t\r\n,:").find(byte) != std::string_view::npos; });
  };
  skip_separators();
  const std::size_t start = cursor.offset();
  auto datum = std::make_shared<Datum>(Datum{.range = syntax::Range::At(start, 1)});
  if (const bool is_array = cursor.Take('['); is_array || cursor.Take('{')) {
    datum->shape = is_array ? Datum::Shape::kArray : Datum::Shape::kObject;
    for (skip_separators(); !cursor.Take(is_array ? ']' : '}'); skip_separators()) {
      DatumRef key = is_array ? nullptr : Outline(cursor);
      datum->members.push_back({std::move(key), Outline(cursor)});
    }
    return datum;
  }
  if (cursor.Take('"')) {
    while (!cursor.Take('"')) cursor.Skip(cursor.Peek() == '\\' ? 2 : 1);
  } else {
    cursor.TakeWhile(
        [](char byte) { return std::string_view(" \t\r\n,]}").find(byte) == std::string_view::npos; });
  }
  datum->range = syntax::Range::At(start, cursor.offset() - start);
  datum->scalar = RequireExact(ParseJsonScalar(cursor.Since(start)), cursor.Since(start), datum->range);
  return datum;
}

}  // namespace

eval::Value RequireExact(eval::Value number, std::string_view text, syntax::Range range) {
  if (!number.Is(eval::Kind::kFloat)) return number;
  const bool is_long_integer = text.find_first_not_of("+-0123456789") == std::string_view::npos &&
                               std::abs(number.as_double()) >= 0x1p53;
  if (std::isfinite(number.as_double()) && !is_long_integer) return number;
  RefuseData(range, Compose("Alloy has no number {}", syntax::Cite(text)),
             "put it in quotes, to make it a string");
}

DatumRef ReadJsonDatum(const syntax::Source& source) {
  eval::Cursor cursor(source.text());
  cursor.Take(syntax::kByteOrderMark);
  try {
    // This takes a number of any size, which as YAML would pass for a string.
    eval::ParseJson(cursor.rest(), eval::JsonNumbers::kInput);
  } catch (const eval::Failure& failure) {
    if (failure.code == syntax::Code::kValueLimit) throw DataError{{failure.code, {}, failure.what()}};
    return nullptr;
  }
  return Outline(cursor);
}

}  // namespace oxbow::edit
