// A tree as text, for `oxbow tree`.
#pragma once

#include <functional>
#include <string_view>

#include "syntax/tree.h"

namespace oxbow::syntax {

// Takes a dump piece by piece: it is some 20 times the size of its source.
using DumpSink = std::function<void(std::string_view)>;

// An indented outline, one node or leaf a line.
void DumpOutline(const Tree& tree, const DumpSink& sink);

// One line of JSON: `{"kind", "start", "end"}` with `"children"` or `"text"`.
void DumpJson(const Tree& tree, const DumpSink& sink);

}  // namespace oxbow::syntax
