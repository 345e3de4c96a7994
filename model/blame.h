// Who is to blame for what goes wrong in a module: its own text, or one use of it.
#pragma once

#include "model/instance.h"

namespace oxbow::model {

// Reports a fault of `entity`, which is null for a loose attribute. One that a use brings about goes to the
// argument that does so, or at least to the file of the use.
void ReportIn(const Instance& instance, const Entity* entity, File& document, syntax::Diagnostic diagnostic);

}  // namespace oxbow::model
