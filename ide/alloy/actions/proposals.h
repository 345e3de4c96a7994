// What the actions on an Alloy config share: each is an `edit::Draft` of its text, and so is proven.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "edit/draft.h"
#include "ide/alloy/body.h"

namespace oxbow::ide::alloy {

// The blocks that hold a place, from the nearest component down.
struct Nest {
  std::vector<syntax::NodeRef> blocks;
  std::vector<std::string> path;  // Their names.
  Body body;                      // Of the last.
};

class Proposals {
 public:
  using Edit = std::function<void(edit::Draft&)>;

  // The project's own text must have no syntax error.
  Proposals(const Project& project, const printer::Options& format) : project_(project), format_(format) {}

  const Project& project() const { return project_; }
  const syntax::Tree& tree() const { return project_.own().tree(); }
  Nest NestAt(std::uint32_t offset) const;

  // Adds nothing if the edit changes nothing, is refused, or comes with a warning. `then` edits its result.
  void Add(std::string title, const Edit& first, const Edit& then = nullptr);

  // `sys.env("NAME")`, as the oldest release spells it. All but the letters and digits of `words` become `_`,
  // and a number follows if the text has that name already.
  std::string ReadOfVariable(std::string_view words) const;

  std::vector<Action> Take() && { return std::move(actions_); }

 private:
  std::optional<syntax::Source> Edited(const syntax::Source& source, const Edit& edit) const;

  const Project& project_;
  const printer::Options& format_;
  std::vector<Action> actions_;
};

// To start the name of a variable: its id, or its name if a template gives the label.
const std::string& WordsFor(const Entity& entity);

// A draft parses the text again. This is its own node for one of the project's.
inline syntax::NodeRef NodeIn(const edit::Draft& draft, syntax::NodeRef node) {
  return node ? draft.tree().node(node.id()) : node;
}

}  // namespace oxbow::ide::alloy
