#include "syntax/floats.h"

#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <string>

namespace oxbow::syntax {

std::from_chars_result FloatFromChars(std::string_view text, double& number, std::chars_format format) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(text.data(), text.data() + text.size(), number, format);
#else
  // `strtod` takes the base from a prefix.
  const std::string prefix = format == std::chars_format::hex ? "0x" : "";
  const std::string copy = prefix + std::string(text.substr(0, text.find_first_of("xX")));
  char* end = nullptr;
  errno = 0;
  const double read = std::strtod(copy.c_str(), &end);
  const std::ptrdiff_t length = end - copy.c_str() - std::ssize(prefix);
  if (length <= 0) return {text.data(), std::errc::invalid_argument};
  if (errno == ERANGE && (read == 0 || std::isinf(read)))
    return {text.data() + length, std::errc::result_out_of_range};
  number = read;
  return {text.data() + length, std::errc()};
#endif
}

}  // namespace oxbow::syntax
