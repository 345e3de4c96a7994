// Finds credentials by how they are written, where no schema says which values are secret.
#pragma once

#include <string_view>
#include <vector>

#include "syntax/source.h"

namespace oxbow::syntax {

// As `password`, `apiKey` and `Authorization` do.
bool NamesACredential(std::string_view name);

// The strings that such names are given on this line, and the passwords in its URLs.
std::vector<Range> FindCredentials(const Source& source, Range line);

}  // namespace oxbow::syntax
