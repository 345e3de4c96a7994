// What a new block starts with: the parts that it requires. Completion and the actions share this.
#pragma once

#include <functional>

#include "ide/alloy/project.h"

namespace oxbow::ide::alloy {

using WriteValue = std::function<void(const catalog::AttributeSchema&, Snippet&)>;

// The suggestions keep the text valid in an editor that only inserts it.
void WriteBlankValue(const catalog::AttributeSchema& attribute, Snippet& snippet);

// From ` {` through `}`, laid out as the formatter would.
void WriteBraces(const catalog::BodySchema& body, std::size_t depth, Snippet& snippet,
                 const WriteValue& write_value = WriteBlankValue);

// An instance takes its arguments as a block takes attributes of any type.
catalog::BodySchema SchemaOfArguments(const Module& declared);

}  // namespace oxbow::ide::alloy
