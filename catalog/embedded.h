// The data files of this folder, as the build compiles them in. Internal to the catalog.
#pragma once

#include <string_view>

namespace oxbow::catalog {

extern const std::string_view kReleasesText;
extern const std::string_view kTraitsText;
extern const std::string_view kLabelsText;
extern const std::string_view kUpgradesText;
extern const std::string_view kSummariesText;
extern const std::string_view kAnchorsText;

}  // namespace oxbow::catalog
