// Paths into values: `this.a.0."b c"`, or "a.0.b c" as `get`, `exists` and `json` take it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eval/bloblang/result.h"

namespace oxbow::eval::bloblang {

using Path = std::span<const std::string>;

// At each dot. In a segment, `~1` stands for a dot and `~0` for a tilde.
std::vector<std::string> SplitPath(std::string_view dotted);

// A field, or an element by its digits. Null if there is none.
const Value* MemberOf(const Value& parent, std::string_view segment);
// 0 for a scalar.
std::size_t CountMembers(const Value& value);

// Nothing if the path leads nowhere. On an array, digits are an index, and `*` gathers the rest of the path
// over the elements that have it.
std::optional<Value> Follow(const Value& start, Path path);

// Sets what `path` leads to, in place. Missing and null fields become objects, and `-` appends to an array.
// Gives null, or an error if the path goes through a scalar or past an array's end.
Result SetAt(Value& start, Path path, Value value);

// Removes what `path` leads to, if anything. `path` must not be empty.
void EraseAt(Value& start, Path path);

}  // namespace oxbow::eval::bloblang
