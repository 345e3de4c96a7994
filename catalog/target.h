// The collectors that a config is written for.
#pragma once

#include "catalog/release.h"

namespace oxbow::catalog {

class Catalog;

struct Target {
  // What to edit, complete and evaluate by. Of several releases, it is that of the oldest.
  const Catalog& catalog() const;

  Releases releases;                // Empty if none is named.
  const Catalog* custom = nullptr;  // From a file, in place of the built-in releases.
};

}  // namespace oxbow::catalog
