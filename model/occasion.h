// Why a module is being evaluated, and so who is to blame for what goes wrong in it.
#pragma once

#include "eval/value.h"
#include "model/module.h"
#include "model/vocabulary.h"

namespace oxbow::model {

struct Occasion {
  bool is_general() const { return user == nullptr; }

  // Reports a fault of `entity`, which is null for a loose attribute. One that the module does not have
  // in general goes to the argument that brings it about, or at least to the file of the use.
  void Report(syntax::Diagnostic diagnostic, const Entity* entity, File& document) const;

  const Entity* user = nullptr;     // The instance or `foreach`.
  const Occasion* outer = nullptr;  // That of the user's module.
  Value arguments;                  // An object, if they are known.
};

}  // namespace oxbow::model
