// The names that the whole model is written in.
#pragma once

#include "catalog/catalog.h"
#include "eval/failure.h"
#include "eval/value.h"
#include "eval/world.h"

namespace oxbow::model {

using catalog::AttributeSchema;
using catalog::BlockSchema;
using catalog::BodySchema;
using catalog::Catalog;
using catalog::CatalogEntry;
using eval::Failure;
using eval::Kind;
using eval::SourceFile;
using eval::Type;
using eval::Value;
using eval::World;

}  // namespace oxbow::model
