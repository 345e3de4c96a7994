#include "eval/text/records.h"

#include <utility>

#include "eval/failure.h"
#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval {
namespace {

[[noreturn]] void RefuseRecord(std::string_view format, const Cursor& place, std::string_view reason) {
  throw Failure(syntax::Code::kDecode,
                Compose("invalid {} at {}: {}", format, place.DescribePlace(), reason));
}

class CsvReader {
 public:
  CsvReader(std::string_view text, CsvDialect dialect)
      : cursor_(text.ends_with('\r') ? text.substr(0, text.size() - 1) : text), dialect_(dialect) {}

  Value ReadRows() {
    std::vector<Value> rows;
    while (!cursor_.at_end()) {
      if (TakeLineEnd()) continue;
      const Cursor start = cursor_;
      rows.push_back(ReadRow());
      const std::size_t count = rows.back().items().size();
      if (const std::size_t wanted = rows.front().items().size(); count != wanted)
        RefuseRecord("CSV", start,
                     Compose("the number of fields is {}, but {} in the first row", count, wanted));
    }
    return Value::Array(std::move(rows));
  }

 private:
  bool TakeLineEnd() { return cursor_.Take('\n') || cursor_.Take("\r\n"); }

  bool AtFieldEnd() const {
    const std::string_view rest = cursor_.rest();
    return rest.empty() || rest.starts_with('\n') || rest.starts_with("\r\n") ||
           rest.starts_with(dialect_.delimiter);
  }

  Value ReadRow() {
    std::vector<Value> fields;
    weight_ += kWeightPerValue;
    do {
      fields.push_back(Value::String(cursor_.Peek() == '"' ? ReadQuotedField() : ReadPlainField()));
      RequireWeight(weight_ += fields.back().weight());
    } while (cursor_.Take(dialect_.delimiter));
    return Value::Array(std::move(fields));
  }

  std::string ReadPlainField() {
    const std::size_t start = cursor_.offset();
    for (; !AtFieldEnd(); cursor_.Skip(1)) {
      if (cursor_.Peek() == '"' && !dialect_.lazy_quotes)
        RefuseRecord("CSV", cursor_, "a field that contains a quote must be in quotes");
    }
    return std::string(cursor_.Since(start));
  }

  std::string ReadQuotedField() {
    const Cursor start = cursor_;
    cursor_.Skip(1);
    std::string field;
    while (!cursor_.at_end()) {
      if (cursor_.Take('"')) {
        if (AtFieldEnd()) return field;
        if (!cursor_.Take('"') && !dialect_.lazy_quotes)
          RefuseRecord("CSV", cursor_, "a quote inside quotes must be doubled");
        field += '"';
      } else if (TakeLineEnd()) {
        field += '\n';
      } else {
        field += cursor_.Peek();
        cursor_.Skip(1);
      }
    }
    if (!dialect_.lazy_quotes) RefuseRecord("CSV", start, "this quote is never closed");
    return field;
  }

  Cursor cursor_;
  CsvDialect dialect_;
  std::size_t weight_ = 0;
};

bool IsLogfmtSpace(char byte) { return byte == ' ' || byte == '\t'; }

// An unknown escape keeps its backslash.
std::string TakeLogfmtValue(Cursor& cursor) {
  constexpr std::string_view kEscapeLetters = "\"\\nrt";
  constexpr std::string_view kEscapedBytes = "\"\\\n\r\t";
  const Cursor start = cursor;
  if (!cursor.Take('"')) return std::string(cursor.TakeWhile([](char byte) { return !IsLogfmtSpace(byte); }));
  std::string value;
  while (!cursor.Take('"')) {
    if (cursor.at_end()) RefuseRecord("logfmt", start, "this quote is never closed");
    const char byte = cursor.Peek();
    cursor.Skip(1);
    const std::size_t escape = byte == '\\' ? kEscapeLetters.find(cursor.Peek()) : std::string_view::npos;
    value += escape == std::string_view::npos ? byte : kEscapedBytes[escape];
    if (escape != std::string_view::npos) cursor.Skip(1);
  }
  return value;
}

}  // namespace

Value ParseCsv(std::string_view text, CsvDialect dialect) {
  const std::string_view delimiter = dialect.delimiter;
  if (CountCharacters(delimiter) != 1 || !syntax::FirstCharacter(delimiter).valid ||
      delimiter.find_first_of(std::string_view("\"\r\n\0", 4)) == 0) {
    throw Failure(syntax::Code::kArgument,
                  Compose("the delimiter must be one character, and no quote or line end, not {}",
                          syntax::Cite(delimiter)));
  }
  return CsvReader(text, dialect).ReadRows();
}

Value ParseLogfmt(std::string_view text) {
  std::vector<Field> fields;
  std::size_t weight = 0;
  Cursor cursor(text);
  for (cursor.TakeWhile(IsLogfmtSpace); !cursor.at_end(); cursor.TakeWhile(IsLogfmtSpace)) {
    const std::string_view key =
        cursor.TakeWhile([](char byte) { return byte != '=' && !IsLogfmtSpace(byte); });
    const bool has_value = cursor.Take('=');
    if (key.empty()) continue;  // A stray `=`.
    fields.push_back(
        {std::string(key), has_value ? Value::String(TakeLogfmtValue(cursor)) : Value::Bool(true)});
    RequireWeight(weight += key.size() + fields.back().value.weight());
  }
  return Value::Object(std::move(fields));
}

}  // namespace oxbow::eval
