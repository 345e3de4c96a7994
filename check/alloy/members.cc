#include "check/alloy/members.h"

namespace oxbow::check::alloy {

CatalogMembers::Member CatalogMembers::Find(std::span<const std::string_view> path) const {
  using catalog::BodySchema;
  const BodySchema* body = nullptr;  // None at the top level.
  for (const std::string_view& name : path) {
    if (body != nullptr && body->attributes.Find(name) != nullptr)
      return &name == &path.back() ? Member::kAttribute : Member::kUnknown;
    if (const catalog::BlockSchema* block = body != nullptr ? body->blocks.Find(name) : nullptr) {
      body = block->body;
      continue;
    }
    const bool holds_config = body == nullptr || body->open == BodySchema::Open::kConfig;
    const catalog::CatalogEntry* entry = holds_config ? catalog_.Find(name) : nullptr;
    if (entry == nullptr) return Member::kUnknown;
    body = &entry->body;
  }
  return Member::kBlock;
}

}  // namespace oxbow::check::alloy
