// What each component and its parts do, in a sentence: the rows of summaries.txt, which are model-written.
// They hold for any catalog. Nothing is read before the first call.
#pragma once

#include <cstdint>
#include <string_view>

#include "catalog/history.h"

namespace oxbow::catalog {

enum class Part : std::uint8_t { kAttribute, kBlock, kExport };

// Each gives Markdown, which is empty if there is no sentence.
std::string_view SummaryOf(std::string_view entry);
// `owner` leads to the component or the block that has the part.
std::string_view SummaryOf(SchemaPath owner, Part part, std::string_view name);

}  // namespace oxbow::catalog
