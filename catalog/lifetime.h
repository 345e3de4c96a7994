// Which releases have a thing. Unlike `ReleasesWhere`, this loads no component, so it suits long lists.
#pragma once

#include <string_view>

#include "catalog/history.h"

namespace oxbow::catalog {

struct Lifetime {
  Releases present;
  Releases deprecated;           // Of an attribute or a block.
  Releases generally_available;  // Of a component or a config block.
};

// All are empty if no release has it.
Lifetime LifetimeOf(SchemaPath path);
// Of a name in the standard library.
Releases ReleasesWithName(std::string_view name);

}  // namespace oxbow::catalog
