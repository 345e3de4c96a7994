// Alloy's sizes, such as `512KiB` or `1MiB512KB`. `KB` too is 1024 bytes.
#pragma once

#include <string>
#include <string_view>

namespace oxbow::eval {

struct ByteSize {
  double bytes = 0;
  std::string flaw;  // Why the text is not a size. Empty if it is one.
};

ByteSize ParseByteSize(std::string_view text);

}  // namespace oxbow::eval
