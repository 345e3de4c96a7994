#include <cstddef>
#include <cstdint>

#include "fuzz/properties/parsing.h"
#include "fuzz/properties/printing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  oxbow::properties::CheckParsing(text);
  oxbow::properties::CheckPrinting(text, size);
  return 0;
}
