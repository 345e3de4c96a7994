// The flags that say what the collector allows, for `check` and for the check after an edit.
#pragma once

#include "check/options.h"
#include "tools/cli/flags.h"

namespace oxbow::cli {

inline constexpr Flag kCheckFragment{"--fragment", "",
                                     "Allow references to components that are defined elsewhere"};
inline constexpr Flag kCheckStability{"--stability.level", "generally-available|public-preview|experimental",
                                      "Minimum stability level to allow, as in Alloy"};
inline constexpr Flag kCheckCommunity{"--feature.community-components.enabled", "",
                                      "Allow community components"};

struct CheckFlags {
  // Throws `UsageError`.
  explicit CheckFlags(const Arguments& arguments)
      : stability(arguments.Choice<check::StabilityLevel>(kCheckStability)),
        community(arguments.Has(kCheckCommunity)),
        fragment(arguments.Has(kCheckFragment)) {}

  void operator()(check::Options& options) const {
    options.stability = stability.value_or(options.stability);
    options.community = options.community || community;
    if (fragment) options.extent = check::Extent::kFragment;
  }

  std::optional<check::StabilityLevel> stability;
  bool community;
  bool fragment;
};

}  // namespace oxbow::cli
