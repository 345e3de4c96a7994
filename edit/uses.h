// Every place that spells a block's label: what `rename` changes, and what keeps `remove` from acting.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "edit/references.h"

namespace oxbow::edit {

struct Mention {
  syntax::NodeRef node;    // That holds the token, and tells its tree.
  syntax::TokenRef token;  // An identifier, or the string of `instance["export"]`.
};

struct ExportMention {
  std::string label;
  Mention mention;
};

// What follows the id of the reference's target, if that is `.name` or `["name"]`.
std::optional<ExportMention> FindExportMention(const Reference& reference);

class Uses {
 public:
  explicit Uses(const References& references);

  std::span<const Mention> Of(const Entity& entity) const;

 private:
  void AddInstance(const Entity& instance);
  void AddReference(const Reference& reference);

  std::map<const Entity*, std::vector<Mention>> mentions_;
};

}  // namespace oxbow::edit
