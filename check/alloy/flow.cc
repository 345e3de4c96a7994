#include "check/alloy/flow.h"

namespace oxbow::check::alloy {

bool NamesAnExport(std::string_view text, const Module& module) {
  const std::size_t dot = text.rfind('.');
  if (dot == std::string_view::npos || !syntax::alloy::IsIdentifier(text.substr(dot + 1))) return false;
  for (const Module* seen = &module; seen != nullptr; seen = seen->outer_components()) {
    if (seen->Find(text.substr(0, dot)) != nullptr) return true;
  }
  return false;
}

}  // namespace oxbow::check::alloy
