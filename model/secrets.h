// Which attributes may hold a secret, so that their text is never printed.
#pragma once

#include <unordered_set>
#include <vector>

#include "model/config.h"
#include "model/vocabulary.h"

namespace oxbow::model {

// By the catalog's type, also for a slip in the name, and else by what the name says. `schema` may be null.
bool MayTakeSecret(std::string_view attribute, const BodySchema* schema);

// Those attributes, and all that arguments, exports and loop variables join them to.
class Secrets {
 public:
  // `config` must have parsed, and must have kept its values.
  Secrets(const Config& config, const Catalog& catalog);

  bool Holds(syntax::alloy::Assignment attribute) const { return secret_.contains(KeyOf(attribute)); }
  // Also if it goes to a module that is not at hand.
  bool MayHold(syntax::alloy::Assignment attribute) const {
    return Holds(attribute) || unknown_.contains(KeyOf(attribute));
  }

 private:
  class Tracer;
  static const void* KeyOf(syntax::alloy::Assignment attribute) { return attribute.name().text().data(); }

  std::unordered_set<const void*> secret_;
  std::unordered_set<const void*> unknown_;
};

// Adds the insides of the strings in `expression`, but for the names of environment variables.
void AddStrings(syntax::NodeRef expression, std::vector<syntax::Range>& ranges);

// The insides of the strings that are written for secrets, in order. The text may be broken.
std::vector<syntax::Range> FindSecretStrings(const SourceFile& file, const World& world,
                                             const Catalog& catalog);

}  // namespace oxbow::model
