// The catalog, as the parser asks about it.
#pragma once

#include "catalog/catalog.h"
#include "syntax/alloy/schema.h"

namespace oxbow::check::alloy {

class CatalogMembers final : public syntax::alloy::Schema {
 public:
  explicit CatalogMembers(const catalog::Catalog& catalog) : catalog_(catalog) {}

  Member Find(std::span<const std::string_view> path) const override;

 private:
  const catalog::Catalog& catalog_;
};

}  // namespace oxbow::check::alloy
