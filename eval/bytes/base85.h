// Four bytes as five characters. Each throws `Failure`.
#pragma once

#include <string>
#include <string_view>

namespace oxbow::eval {

// Without the `<~` and `~>` of Adobe's form.
std::string EncodeAscii85(std::string_view bytes);
std::string DecodeAscii85(std::string_view text);

// ZeroMQ's form, which has only whole groups.
std::string EncodeZ85(std::string_view bytes);
std::string DecodeZ85(std::string_view text);

}  // namespace oxbow::eval
