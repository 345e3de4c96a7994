// Writes a config from its data form.
#pragma once

#include <optional>

#include "printer/options.h"
#include "syntax/diagnostic.h"

namespace oxbow::edit {

// `data` is JSON or YAML. No string in it becomes syntax, but for an `$expr`, which must be one expression.
// The result is formatted. Nothing, and one error in `diagnostics`, if the data describes no config.
std::optional<syntax::Source> FromDataForm(const syntax::Source& data, const printer::Options& format,
                                           syntax::Diagnostics& diagnostics);

}  // namespace oxbow::edit
