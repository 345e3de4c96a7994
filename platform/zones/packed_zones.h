// The time zone database, for systems that have none. cmake/cross/pack_zones.py writes it, as C.
#pragma once

#include <stddef.h>  // NOLINT(modernize-deprecated-headers)

#ifdef __cplusplus
extern "C" {
#endif

struct OxbowPackedZone {
  const char* name;
  const char* rules;  // A TZif file.
  size_t size;
};

extern const struct OxbowPackedZone kOxbowPackedZones[];
extern const size_t kOxbowPackedZoneCount;

#ifdef __cplusplus
}
#endif
