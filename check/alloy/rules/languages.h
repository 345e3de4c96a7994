// The languages and forms that a record can name with `is`.
#pragma once

#include "check/alloy/rules/subject.h"

namespace oxbow::check::alloy {

// Adds errors, which the record may lower to warnings. Of what is unknown, it assumes the best.
using LanguageCheck = void (*)(const Subject& subject, Diagnostics& diagnostics);

// Null if there is none of that name.
LanguageCheck FindLanguage(std::string_view name);

}  // namespace oxbow::check::alloy
