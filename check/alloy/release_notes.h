// Makes a check's findings speak of releases: the one that adds, removes or promotes a thing.
#pragma once

#include "check/alloy/vocabulary.h"

namespace oxbow::check::alloy {

// `catalog` is the one that found them. Only a finding that a release could explain costs anything.
Diagnostics NoteReleases(const File& file, const Catalog& catalog);

}  // namespace oxbow::check::alloy
