// `oxbow add`: puts in statements, elements and fields.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "edit/address.h"
#include "edit/bad_text.h"
#include "edit/draft.h"
#include "edit/insertion.h"

namespace oxbow::edit {

// What to add. Only its place tells how the text is to be read, so it is read in each way once.
class Addition {
 public:
  static Addition OfCode(std::string_view text);
  static Addition OfString(std::string_view bytes);

  // Into each match, at its end; or, given a side, beside it. Throws `BadText` if the text is malformed
  // there.
  void Apply(Draft& draft, const Address& address, std::optional<Side> side, bool if_absent) const;

 private:
  using Reading = std::variant<std::vector<Snippet>, BadText>;

  Addition(Reading statements, Reading element, Reading field)
      : statements_(std::move(statements)), element_(std::move(element)), field_(std::move(field)) {}

  const std::vector<Snippet>& ReadingFor(syntax::NodeRef parent) const;

  Reading statements_;
  Reading element_;
  Reading field_;
};

}  // namespace oxbow::edit
