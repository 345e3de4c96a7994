// `--catalog`, for the commands that need to know components.
#pragma once

#include <optional>

#include "catalog/catalog.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/cli/input_flags.h"
#include "workspace/read.h"

namespace oxbow::cli {

inline constexpr Flag kCatalogFile{"--catalog", "FILE",
                                   "JSON catalog of the components in a custom Alloy build"};

// Nothing if the flag is not given. Throws `std::runtime_error` if the file cannot be used.
inline std::optional<catalog::Catalog> ReadCatalog(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.Last(kCatalogFile);
  if (!path) return std::nullopt;
  if (arguments.Has(kAlloyVersion)) throw UsageError("`--catalog` cannot be combined with `--alloy-version`");
  try {
    return catalog::Catalog::Parse(workspace::ReadFile(*path).text());
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(syntax::Printable(Compose("{}: {}", *path, error.what())));
  }
}

}  // namespace oxbow::cli
