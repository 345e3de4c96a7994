// How the catalog lets one component stand before another.
#pragma once

#include <optional>
#include <string>

#include "catalog/catalog.h"

namespace oxbow::edit {

// The names of the exports and attributes that join them.
struct Junction {
  enum class Kind : std::uint8_t {
    kReceiver,  // The first sends to the second.
    kSignals,   // Likewise, with an attribute for each signal in the block `first_attribute`.
    kTargets,   // The second reads the first.
  };

  Kind kind;
  std::string first_export;
  std::string first_attribute;
  std::string second;  // Its receiver, or its attribute of targets.
};

// Nothing unless `first` both takes and puts out what `second` takes.
std::optional<Junction> FindJunction(const catalog::CatalogEntry& first, const catalog::CatalogEntry& second);

}  // namespace oxbow::edit
