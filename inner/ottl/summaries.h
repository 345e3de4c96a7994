// Words for OTTL's functions.
#pragma once

#include <string>
#include <string_view>

#include "inner/ottl/functions.h"

namespace oxbow::inner::ottl {

// One model-written sentence, in Markdown.
std::string_view SummaryOf(const Function& function);

// `Sort(target any, order? "asc"|"desc")`
std::string SignatureOf(const Function& function, int version);

// Its section in the collector's own documentation of that version.
std::string LinkOf(const Function& function, int version);

}  // namespace oxbow::inner::ottl
