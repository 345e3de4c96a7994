#include "model/addresses.h"

#include <map>

#include "syntax/compose.h"

namespace oxbow::model {

std::string AddressOf(const Entity& entity, const std::function<std::string(const Entity&)>& id_of) {
  const Entity* owner = entity.module->owner;
  if (owner == nullptr) return id_of(entity);
  return Compose("{}{}.{}", AddressOf(*owner, id_of),
                 owner->role == Entity::Role::kForeach ? ".template" : "", id_of(entity));
}

std::vector<std::string> StepsInto(std::span<const Statement> body) {
  struct Namesakes {
    std::size_t all = 0;
    std::size_t seen = 0;
  };
  std::vector<std::string> steps;
  std::map<std::string, Namesakes> namesakes;
  for (const Statement& statement : body) {
    steps.push_back(statement.is_block() ? IdOf(syntax::alloy::Block(statement.node))
                                         : std::string(statement.name));
    ++namesakes[steps.back()].all;
  }
  for (std::string& step : steps) {
    if (Namesakes& same = namesakes[step]; same.all > 1) step += Compose("[{}]", same.seen++);
  }
  return steps;
}

}  // namespace oxbow::model
