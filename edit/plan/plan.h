// A list of edits, written in YAML. docs/rewriting.md has the format, and how it is versioned.
#pragma once

#include <string>
#include <vector>

#include "edit/bad_text.h"
#include "edit/operation.h"

namespace oxbow::edit {

struct Plan {
  // Throws `BadText` for the first mistake, at its place in `source`.
  static Plan Parse(const std::string& name, const syntax::Source& source);

  // `name:line`
  std::string PlaceOf(std::size_t step) const;
  // An error at the step.
  BadText Blame(std::size_t step, const std::string& message) const;
  // Likewise for a mistake in the step's own address or text.
  BadText Blame(std::size_t step, const BadText& error) const;

  std::string name;
  syntax::Source source;
  std::vector<Operation> steps;       // At least one.
  std::vector<syntax::Range> places;  // Of the key that names each step's edit.
};

}  // namespace oxbow::edit
