// JSON or YAML as it was written: in order, with its repeated keys and its places.
//
// The evaluator's codecs give values, which have neither, and which turn YAML's dates into other text.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "eval/value.h"
#include "syntax/diagnostic.h"

namespace oxbow::edit {

struct Datum;
using DatumRef = std::shared_ptr<const Datum>;  // A YAML alias shares what it names.

struct Datum {
  enum class Shape : std::uint8_t { kScalar, kArray, kObject };

  struct Member {
    DatumRef key;  // A string. Null in an array.
    DatumRef value;
    syntax::Range written;  // In YAML: all of the value, or the alias that stands for it.
  };

  bool IsScalar(eval::Kind kind) const { return shape == Shape::kScalar && scalar.Is(kind); }

  Shape shape = Shape::kScalar;
  syntax::Range range;  // Of a collection, where it starts.
  eval::Value scalar;
  std::string text;  // Of a scalar in YAML, before it is given a type.
  std::vector<Member> members;
};

// Thrown by the readers, and by whatever finds fault with their result.
struct DataError {
  syntax::Diagnostic diagnostic;
};

[[noreturn]] inline void RefuseData(syntax::Range range, std::string message, std::string help = {}) {
  throw DataError{
      syntax::Diagnostic(syntax::Code::kDataForm, range, std::move(message)).Help(std::move(help))};
}

// Null unless the text is JSON. It is not left to libyaml, which refuses some JSON, such as surrogate pairs.
DatumRef ReadJsonDatum(const syntax::Source& source);

// With `kAsText`, every scalar but a null is a string.
enum class Scalars : bool { kTyped, kAsText };

// Exactly one document. Merge keys are applied.
DatumRef ReadYamlDatum(const syntax::Source& source, Scalars scalars = Scalars::kTyped);

// For a number's text: refuses one that Alloy would read as another.
eval::Value RequireExact(eval::Value number, std::string_view text, syntax::Range range);

}  // namespace oxbow::edit
