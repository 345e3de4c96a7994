// What the parts of a config mean, as texts that are equal only if the meanings are.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "model/instance.h"

namespace oxbow::edit::diff {

// Labels to take in place of those that are written.
class Relabelling {
 public:
  void Set(const model::Entity& entity, std::string label) { labels_[&entity] = std::move(label); }
  void Reset(const model::Entity& entity) { labels_.erase(&entity); }

  // An instance's name follows the label of its definition.
  std::string NameOf(const model::Entity& entity) const;
  std::string IdOf(const model::Entity& entity) const;

 private:
  const std::string& LabelOf(const model::Entity& entity) const;

  std::unordered_map<const model::Entity*, std::string> labels_;
};

// A block or an attribute.
struct Part {
  std::string title;     // A block's name and label; an attribute's name and `=`.
  std::string sequence;  // The order of the parts that share this matters, and no other order does.
  std::string step;      // Of its address.
  std::string content;   // What it holds, whatever its layout and spelling.
  syntax::NodeRef node;
  const model::File* file = nullptr;
  std::vector<Part> parts;  // By `sequence`, and then as they are written.
};

Part PartOf(const model::Component& general, const Relabelling& labels);
// One with no title or node, which holds the module's blocks.
Part PartOf(const model::Instance& general, const Relabelling& labels);

}  // namespace oxbow::edit::diff
