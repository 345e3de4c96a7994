// What a check assumes of the collector, and what it keeps quiet about.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/target.h"
#include "check/bloblang/options.h"
#include "syntax/diagnostic.h"

namespace oxbow::check {

// Each level allows those before it.
enum class StabilityLevel : std::uint8_t { kGenerallyAvailable, kPublicPreview, kExperimental };

// As flags and settings spell them, in the order of the enumerators.
inline constexpr std::string_view kStabilityLevels[] = {"generally-available", "public-preview",
                                                        "experimental"};

constexpr std::optional<StabilityLevel> ParseStabilityLevel(std::string_view text) {
  for (std::size_t level = 0; level < std::size(kStabilityLevels); ++level) {
    if (kStabilityLevels[level] == text) return static_cast<StabilityLevel>(level);
  }
  return std::nullopt;
}

// How much of a config the text is. Bloblang has no use for it.
enum class Extent : std::uint8_t {
  kWhole,
  kFileInFolder,  // A name that it lacks may be in an `.alloy` file beside it.
  kFragment,      // A name that it lacks may be anywhere, and it may be the inside of a `declare`.
};

// Gives the diagnostics of a code, or of a kind, another severity.
struct Grade {
  bool operator==(const Grade&) const = default;

  std::string name;
  syntax::Severity severity;
  int rank = 0;  // Of those that cover a code, the highest holds, and of equals the narrowest.
};

struct Options {
  bool operator==(const Options&) const = default;

  // For releases that a flag or a call names, which win over any setting. None change nothing.
  void Retarget(catalog::Releases named) {
    if (named.empty()) return;
    releases = named;
    catalog = nullptr;
  }

  StabilityLevel stability = StabilityLevel::kGenerallyAvailable;
  bool community = false;
  std::vector<std::string> ignore;  // Each is a code, or a kind, which stands for all its codes.
  std::vector<Grade> grades;        // `Regrade` applies them; a `Checker` does not.
  std::map<std::string, std::string, std::less<>>
      environment;  // For the variables that the world does not know.
  Extent extent = Extent::kWhole;
  catalog::Releases releases;                 // A config must load on each. Empty if none is named.
  const catalog::Catalog* catalog = nullptr;  // From a file, in place of the built-in releases. May be null.
  bool wants_warnings = true;                 // If not, the checks that are slow and only warn are left out.
  std::size_t most_diagnostics = syntax::kMaxCheckedDiagnostics;  // Of one file.
  bloblang::Options bloblang;
};

inline catalog::Target TargetOf(const Options& options) { return {options.releases, options.catalog}; }
inline const catalog::Catalog& CatalogFor(const Options& options) { return TargetOf(options).catalog(); }

}  // namespace oxbow::check
