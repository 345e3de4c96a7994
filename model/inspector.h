// Lets a checker judge each block while its values are at hand, and steer what is reported.
#pragma once

#include <optional>

#include "catalog/catalog.h"
#include "eval/alloy/evaluator.h"
#include "model/instance.h"
#include "model/module.h"
#include "model/vocabulary.h"
#include "syntax/alloy/schema.h"

namespace oxbow::model {

class Inspector {
 public:
  virtual ~Inspector() = default;

  virtual bool AllowsExperimentalFunctions() const = 0;
  virtual std::size_t MostDiagnostics() const = 0;  // Of one document.
  virtual const syntax::alloy::Schema& schema() const = 0;

  // Called for each diagnostic of a document that parsed. It may change it, or refuse it.
  virtual bool Admit(const File& document, syntax::Diagnostic& diagnostic) = 0;

  // Called once for each document that parses, before anything else is.
  virtual void InspectText(File& document) = 0;

  // For a name that neither `module` nor the library has.
  virtual std::optional<eval::alloy::Scope::Found> FindElsewhere(const Module& module, syntax::NodeRef name,
                                                                 syntax::NodeRef chain) = 0;

  // Called once with unknown arguments, and again for each use of the entity's module. What only a use
  // brings out is blamed on that use. No attribute has been held to its type. An entity that has an error in
  // general is not inspected again.
  virtual void InspectComponent(const Component& component, syntax::Diagnostics& diagnostics) = 0;

  // Called once for each module, after its entities.
  virtual void InspectModule(const Module& module) = 0;
};

}  // namespace oxbow::model
