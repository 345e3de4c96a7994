// One place in a config, followed through the built-in releases.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "catalog/catalog.h"

namespace oxbow::catalog {

// A component's name, then those of the blocks down to a statement, and its own.
using SchemaPath = std::span<const std::string>;

// What a catalog has at a path. A part that it lacks is null.
struct Member {
  bool exists() const { return body != nullptr || attribute != nullptr; }
  bool is_deprecated() const {
    return (attribute != nullptr && attribute->deprecated) || (block != nullptr && block->deprecated);
  }

  const CatalogEntry* entry = nullptr;
  const AttributeSchema* attribute = nullptr;
  const BlockSchema* block = nullptr;
  const BodySchema* body = nullptr;  // Of the block, or of the entry if the path ends there.
};

Member FindMember(const Catalog& catalog, SchemaPath path);

// Loads the component in every release, so this is for explaining, not for each statement of a config.
Releases ReleasesWhere(SchemaPath path, const std::function<bool(const Member&)>& holds);

}  // namespace oxbow::catalog
