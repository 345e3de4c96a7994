// The names that all of Alloy's rules are written in.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "catalog/catalog.h"
#include "model/inspector.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::check::alloy {

using catalog::AttributeSchema;
using catalog::BlockSchema;
using catalog::BodySchema;
using catalog::Catalog;
using catalog::CatalogEntry;
using eval::Kind;
using eval::Type;
using eval::Value;
using model::Entity;
using model::File;
using model::Module;
using model::Statement;
using syntax::Cite;
using syntax::CiteAll;
using syntax::Code;
using syntax::Diagnostic;
using syntax::Diagnostics;
using syntax::NodeKind;
using syntax::NodeRef;
using syntax::Range;
using syntax::TextEdit;
using syntax::alloy::Assignment;
using syntax::alloy::Block;

// Of an attribute or a block, without any label.
inline Range NameRange(NodeRef statement) {
  const syntax::TokenRef first = statement.first_token();
  return Block::Fits(statement) ? first.RangeThrough(Block(statement).header().last_part) : first.range();
}

}  // namespace oxbow::check::alloy
