// A mistake in text that an edit was given, rather than in a file.
#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include "syntax/diagnostic.h"

namespace oxbow::edit {

class BadText : public std::runtime_error {
 public:
  // `role` stands where a file's name would, as in "<address>".
  BadText(std::string role, syntax::Source text, syntax::Diagnostics found)
      : std::runtime_error(found.front().message),
        name(std::move(role)),
        source(std::move(text)),
        diagnostics(std::move(found)) {}
  BadText(std::string role, syntax::Source text, syntax::Diagnostic found)
      : std::runtime_error(found.message), name(std::move(role)), source(std::move(text)) {
    diagnostics.Add(std::move(found));
  }

  std::string name;
  syntax::Source source;
  syntax::Diagnostics diagnostics;
};

}  // namespace oxbow::edit
