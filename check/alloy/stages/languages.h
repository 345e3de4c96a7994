// Checks of the text that log stages take. Each is a `LanguageCheck`.
//
// What Alloy refuses is an error. What it loads, and can never work, is a warning.
#pragma once

#include "check/alloy/rules/subject.h"

namespace oxbow::check::alloy {

void CheckSelector(const Subject& subject, Diagnostics& diagnostics);
void CheckGoTemplate(const Subject& subject, Diagnostics& diagnostics);
// Of a map, in which an empty value stands for its key. The word `original` asks for that edition.
void CheckJmesPaths(const Subject& subject, Diagnostics& diagnostics);
void CheckLinePattern(const Subject& subject, Diagnostics& diagnostics);
// A regular expression with at least one group.
void CheckHasGroup(const Subject& subject, Diagnostics& diagnostics);
// A Go layout that reads a whole time, and each part of it once.
void CheckReadsTime(const Subject& subject, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
