// The Go value that each of ours stands for in `Sprintf`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "eval/printf/printf_scalars.h"
#include "eval/value.h"

namespace oxbow::eval {

std::string_view GoTypeName(const Value& value, std::string_view int_name);

// Empty if the verb does not suit the value. Where Go would print an address, this has a name.
std::optional<std::string> PrintScalar(const Directive& directive, const Value& value);

}  // namespace oxbow::eval
