// Addresses in Alloy's manual, of which each release has its own.
#pragma once

#include <string>
#include <string_view>

#include "catalog/history.h"

namespace oxbow::catalog {

// `page` is a path below the manual's top, and `releases` are those that it is wanted for.
std::string ManualUrl(std::string_view page, Releases releases);

// The anchor of the block at `path` in its component's page, or else of the nearest block around it that has
// a section. Empty if none has. The first call reads anchors.txt.
std::string_view AnchorOf(SchemaPath path, Release release);

}  // namespace oxbow::catalog
