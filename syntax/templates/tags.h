// Finds the tags of a template, as its engine would: with no regard for the text around them.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "syntax/diagnostic.h"
#include "syntax/dialect.h"

namespace oxbow::syntax::templates {

struct Tag {
  enum class Role : std::uint8_t {
    kOutput,  // Renders to any text: `{{ x }}`, `{% include %}`, an escape.
    kSilent,  // Renders to none: a comment, an assignment, the marks of a raw section.
    kOpen,
    kNext,  // `else` and the like.
    kClose,
  };
  enum class Group : std::uint8_t {
    kCondition,
    kLoop,
    kScope,       // Rendered once, where it stands.
    kDefinition,  // Rendered wherever it is used.
    kBlock,       // A definition that is also used where it stands.
    kFilter,      // Its text is turned into some other.
  };

  bool is_control() const { return role >= Role::kOpen; }

  Range range;
  Role role = Role::kOutput;
  Group group = Group::kCondition;  // Of a control tag.
  // Whether the engine may drop white space, line ends included, on that side.
  bool trims_before = false;
  bool trims_after = false;
  std::uint32_t opener = 0;  // The index of the first tag of its group, or its own.
};

struct Tags {
  std::vector<Tag> all;
  // A tag that does not end or has no partner. If there is none, every group is closed.
  std::optional<Diagnostic> error;
  bool has_own_delimiters = false;  // The file has chosen others, so its tags are not known.
};

Tags FindTags(std::string_view text, Dialect dialect);

}  // namespace oxbow::syntax::templates
