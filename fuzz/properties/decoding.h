// What must hold of each small parser and codec.
#pragma once

#include <string_view>

namespace oxbow::properties {

// The first byte picks the decoder, as listed in decoding.cc. It must answer or refuse within the
// fuzzer's limits on time and memory, and agree with its encoder if it has one. Throws `Violation`.
void CheckDecoders(std::string_view input);

}  // namespace oxbow::properties
