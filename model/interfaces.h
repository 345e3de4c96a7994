// What blocks take and give: the arguments of a `declare`, and the exports of built-in components.
#pragma once

#include "catalog/catalog.h"
#include "eval/value.h"
#include "model/instance.h"
#include "model/module.h"
#include "model/vocabulary.h"

namespace oxbow::model {

// An object of unknowns, or one unknown if the catalog has no `entry`. Its `body` may make them secret.
Value ExportsOfBuiltIn(const CatalogEntry* entry, std::span<const Statement> body,
                       const Component* owner = nullptr);

// The `declare` that `instance` names in `home`, where its definition is or which that imports. If there
// is none, reports so and returns null.
const Entity* FindDeclaration(const Entity& instance, const Module& home);

// Reports what `instance` sets that `declare` has no argument for, and what it must set and does not.
void CheckArguments(const Entity& instance, const Entity& declare);

// For the blocks that steer evaluation, such as `foreach`.
void CheckRequiredParts(const Entity& entity, const CatalogEntry& entry);

// `attributes` are those of the `argument` block; `given` are the instance's, or null in general.
Value ValueOfArgument(std::string_view label, const Value& attributes, const Value& given);

}  // namespace oxbow::model
