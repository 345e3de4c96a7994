// Alloy is built on Unicode 15.0. A newer ICU must not widen what counts as a letter.
#pragma once

#include <unicode/uchar.h>

#include <array>
#include <cstdint>

namespace oxbow::generate {

inline bool IsNewerThan(std::uint8_t major_version, UChar32 code_point) {
  std::array<std::uint8_t, U_MAX_VERSION_LENGTH> age{};
  u_charAge(code_point, age.data());
  return age[0] > major_version || (age[0] == major_version && age[1] > 0);
}

inline std::uint32_t CategoryMask(UChar32 code_point) {
  return IsNewerThan(15, code_point) ? U_GC_CN_MASK : U_GET_GC_MASK(code_point);
}

}  // namespace oxbow::generate
