// Words for what the catalog knows: what a thing does, its rules, its releases, and its place in the manual.
#pragma once

#include <string>

#include "catalog/history.h"
#include "eval/alloy/library/library.h"
#include "ide/answers.h"

namespace oxbow::ide::alloy {

// `owner` leads to the component or the block that has the part. It is empty for the field of an object.
Description DescribeComponent(const catalog::CatalogEntry& entry, const catalog::Catalog& catalog);
Description DescribeBlock(const catalog::BlockSchema& block, catalog::SchemaPath owner,
                          const catalog::Catalog& catalog);
Description DescribeAttribute(const catalog::AttributeSchema& attribute, catalog::SchemaPath owner,
                              const catalog::Catalog& catalog);
Description DescribeExport(const catalog::CatalogEntry& entry, std::string_view name, const eval::Type& type);
Description DescribeBuiltin(const eval::alloy::Builtin& builtin, const catalog::Catalog& catalog);

// Empty for a component that needs no flag.
std::string_view StabilityOf(const catalog::CatalogEntry& entry);

// "In Alloy 1.9 and later."
std::string InReleases(catalog::Releases releases);
// The sentence, with the mark that a model wrote it. Empty stays empty.
std::string MarkedAsModelWritten(std::string_view sentence);

}  // namespace oxbow::ide::alloy
