// Explains why an address selects nothing, and what was likely meant.
#pragma once

#include <string>

#include "edit/address.h"
#include "edit/bad_text.h"
#include "edit/selection.h"

namespace oxbow::edit {

// What the files without a match have to offer.
class NearMiss {
 public:
  NearMiss() = default;
  NearMiss(const syntax::Tree& tree, const Address& address);

  // Keeps the better of the two, and of equals this one.
  void Merge(NearMiss other);

  BadText Explain(const Address& address) const;

 private:
  Frontier frontier_;
  std::string suggestion_;  // An address that does match, or empty.
};

}  // namespace oxbow::edit
