// Reads the names that a block's attributes spell, as a record of the catalog's labels.txt says to.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/label_facts.h"
#include "check/alloy/losses/names.h"
#include "model/statement.h"

namespace oxbow::check::alloy::losses {

struct Mention {
  // Where it is written in the file.
  syntax::Range range() const;

  std::string name;
  syntax::NodeRef node;
  Shape shape;
  // If it is only a part of the string that `node` gives: that string, and the part.
  std::string_view text;
  syntax::Range part;
};

// Nothing unless all of them are known.
std::optional<std::vector<Mention>> MentionsIn(const model::Statement& block, catalog::LabelFact::Form form,
                                               std::string_view path,
                                               const std::vector<std::string_view>& words = {});

// The attribute's string, or `fallback` if it is left out. Nothing if it is not known.
std::optional<std::string_view> StringOf(const model::Statement& block, std::string_view attribute,
                                         std::string_view fallback = {});

// The expression of that attribute, or else the block's name.
syntax::Range RangeOf(const model::Statement& block, std::string_view attribute = {});

// The statements that a path such as `listener/labels` leads to.
std::vector<const model::Statement*> StatementsAt(const model::Statement& block, std::string_view path);

// Whether the conditions of `fact` hold. Nothing if that rests on an unknown.
std::optional<bool> Applies(const catalog::LabelFact& fact, const model::Statement& block);

// Another tool has yet to fill it in.
bool HasPlaceholder(std::string_view text);

}  // namespace oxbow::check::alloy::losses
