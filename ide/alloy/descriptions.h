// Words for the things that a config names. Hover and completion share them.
#pragma once

#include <string>

#include "eval/alloy/library/library.h"
#include "ide/alloy/body.h"

namespace oxbow::ide::alloy {

Description DescribeComponent(const catalog::CatalogEntry& entry);
Description DescribeBlock(const catalog::BlockSchema& block);
Description DescribeAttribute(const catalog::AttributeSchema& attribute);
Description DescribeBuiltin(const eval::alloy::Builtin& builtin);
// `name` is what its instances are called.
Description DescribeDeclare(const Entity& declare, std::string_view name);
Description DescribeArgument(const Entity& argument, const Project& project);

// Empty for a component that needs no flag.
std::string_view StabilityOf(const catalog::CatalogEntry& entry);

bool IsRequired(const Entity& argument);

// Whether the argument may end up where a secret is wanted, so that what it is given must not be shown.
bool MayCarrySecret(const Entity& argument, const Project& project);
// On one line, and shortened if long.
std::string ShowValue(const eval::Value& value);

}  // namespace oxbow::ide::alloy
