// Words for the things that a config defines. Hover and completion share them.
#pragma once

#include <string>

#include "ide/alloy/body.h"

namespace oxbow::ide::alloy {

// `name` is what its instances are called.
Description DescribeDeclare(const Entity& declare, std::string_view name);
Description DescribeArgument(const Entity& argument, const Project& project);

bool IsRequired(const Entity& argument);

// Whether the argument may end up where a secret is wanted, so that what it is given must not be shown.
bool MayCarrySecret(const Entity& argument, const Project& project);
// On one line, and shortened if long.
std::string ShowValue(const eval::Value& value);

}  // namespace oxbow::ide::alloy
