// Where the rules send what they find.
#pragma once

#include <functional>

#include "syntax/diagnostic.h"

namespace oxbow::check::bloblang {

using Warn = std::function<void(syntax::Diagnostic)>;

}  // namespace oxbow::check::bloblang
