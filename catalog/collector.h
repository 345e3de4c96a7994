// Which OpenTelemetry Collector each release of Alloy is built on.
#pragma once

#include "catalog/release.h"

namespace oxbow::catalog {

// The minor version: 153 is v0.153.
int CollectorVersionOf(Release release);

}  // namespace oxbow::catalog
