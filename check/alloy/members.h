// The catalog, as the parser asks about it.
#pragma once

#include "eval/alloy/catalog/catalog.h"
#include "syntax/alloy/schema.h"

namespace oxbow::check::alloy {

class CatalogMembers final : public syntax::alloy::Schema {
 public:
  explicit CatalogMembers(const eval::alloy::Catalog& catalog) : catalog_(catalog) {}

  Member Find(std::span<const std::string_view> path) const override;

 private:
  const eval::alloy::Catalog& catalog_;
};

}  // namespace oxbow::check::alloy
