// An exporter's own YAML, in an attribute.
#pragma once

#include "check/alloy/rules/subject.h"

namespace oxbow::check::alloy {

// The word of a record names one of the shapes of inner/yaml.
void CheckInlineYaml(const Subject& subject, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
