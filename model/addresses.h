// The addresses that `oxbow get` takes, for the parts of a model.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "model/instance.h"

namespace oxbow::model {

// With those of the `declare` and `foreach` blocks around it. `id_of` may spell each one's id otherwise.
std::string AddressOf(const Entity& entity,
                      const std::function<std::string(const Entity&)>& id_of = &Entity::id);

// The step to each statement of `body`: its name and label, with its index if these are repeated.
std::vector<std::string> StepsInto(std::span<const Statement> body);

}  // namespace oxbow::model
