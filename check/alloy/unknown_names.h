// Works out what was meant by a name that the catalog lacks.
#pragma once

#include "check/alloy/bodies.h"

namespace oxbow::check::alloy {

struct UnknownName {
  Diagnostic diagnostic;
  // The names that it stands in for, if that is clear, and the body which they belong to.
  std::vector<std::string_view> meant;
  const BodySchema* meant_in = nullptr;
  bool is_outside = false;  // Whether `meant` is a block or an object that it belongs in.
};

// `statement` is an attribute or a block of `body`, and is called `name`.
UnknownName ExplainUnknownStatement(NodeRef statement, std::string_view name, const Body& body,
                                    const Catalog& catalog);

Diagnostic ExplainUnknownComponent(const Entity& entity, const Catalog& catalog);

// Whether it is more likely a slip for a built-in component than the name of someone's module.
bool ResemblesBuiltIn(std::string_view name, const Catalog& catalog);

}  // namespace oxbow::check::alloy
