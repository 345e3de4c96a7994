// The labels and the extracted values that can exist where a relabel rule or a log stage names one.
#pragma once

#include <optional>

#include "ide/alloy/string_spot.h"

namespace oxbow::ide::alloy {

// Nothing if no such name goes there.
std::optional<Completions> NameChoices(const StringSpot& spot);

// For the key of a map that reads the value of the same name, as that of `stage.labels` does.
std::vector<std::string> NamesForKey(const StringSpot& spot);

}  // namespace oxbow::ide::alloy
