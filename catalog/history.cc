#include "catalog/history.h"

namespace oxbow::catalog {

Member FindMember(const Catalog& catalog, SchemaPath path) {
  Member member{.entry = catalog.Find(path.front())};
  if (member.entry != nullptr) member.body = &member.entry->body;
  for (const std::string& name : path.subspan(1)) {
    if (member.body == nullptr) return {.entry = member.entry};
    member.attribute = member.body->attributes.Find(name);
    member.block = member.body->blocks.Find(name);
    member.body = member.block != nullptr ? member.block->body : nullptr;
  }
  return member;
}

Releases ReleasesWhere(SchemaPath path, const std::function<bool(const Member&)>& holds) {
  Releases releases;
  for (const Release release : Releases::All().List()) {
    if (holds(FindMember(Catalog::BuiltIn(release), path))) releases = releases | release;
  }
  return releases;
}

}  // namespace oxbow::catalog
