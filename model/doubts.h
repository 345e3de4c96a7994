// What a template leaves open, and so what must not be said of it.
//
// Checks see the statements of all branches side by side, and none of those that a placeholder supplies. They
// need not know: each of their findings passes through `Excuse`.
#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "syntax/diagnostic.h"
#include "syntax/templates/markup.h"
#include "syntax/tree.h"

namespace oxbow::model {

class Doubts {
 public:
  // `tree` must have markup, have parsed cleanly, and outlive this.
  explicit Doubts(const syntax::Tree& tree);

  // Whether some rendering may be free of this fault.
  bool Excuse(const syntax::Diagnostic& diagnostic) const;

  // Whether the file may be rendered with components that it does not spell out, or into another's body.
  bool is_fragment() const { return is_fragment_; }
  // Whether the tags decide which statements the `declare` has, or what its arguments and exports are called.
  bool HideInterfaceOf(syntax::NodeRef declare) const;

 private:
  struct Body {
    syntax::Range range;
    std::size_t outer;
    bool is_open;  // A placeholder may supply statements.
    bool has_branches;
    bool is_module;  // Its statements are components.
  };

  void AddBody(syntax::NodeRef holder, std::size_t outer, std::vector<syntax::Range>& unchecked);
  const Body& BodyAt(std::uint32_t offset) const;
  bool IsInString(std::uint32_t offset) const;
  bool MayBeDefined(const syntax::Diagnostic& diagnostic) const;

  const syntax::Source& source_;
  std::span<const syntax::Token> tokens_;
  const syntax::templates::Markup& markup_;
  std::vector<Body> bodies_;  // In the order of their starts. The first is the file.
  syntax::templates::Ranges unchecked_;
  std::set<std::string, std::less<>> with_any_label_;  // Blocks' names, each with a dot after it.
  bool is_fragment_ = false;
  bool may_refer_ = false;  // A placeholder may be a reference.
};

}  // namespace oxbow::model
