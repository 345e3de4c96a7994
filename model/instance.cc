#include "model/instance.h"

#include "syntax/compose.h"

namespace oxbow::model {

std::string Component::Path() const {
  if (instance->holder == nullptr) return entity->id;
  if (!instance->position) return Compose("{}/{}", instance->holder->Path(), entity->id);
  return Compose("{}/{}/{}", instance->holder->Path(), *instance->position + 1, entity->id);
}

Instance::Instance(const Module& evaluated, const Instance* around)
    : module(evaluated), outer(around), components(evaluated.entities.size()) {
  for (const Entity& entity : module.entities) {
    components[entity.index].entity = &entity;
    components[entity.index].instance = this;
  }
}

const Component& Instance::Of(const Entity& entity) const {
  const Instance* home = this;
  while (&home->module != entity.module) home = home->outer;
  return home->components[entity.index];
}

}  // namespace oxbow::model
