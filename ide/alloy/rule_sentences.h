// The catalog's rules in plain words. A check words a rule for the values that break it; this has no values.
#pragma once

#include <string>
#include <vector>

#include "catalog/history.h"

namespace oxbow::ide::alloy {

// In Markdown, each once. For an attribute they are the rules that name it. A component or a block also has
// those that tie its parts together.
std::vector<std::string> RuleSentences(const catalog::Catalog& catalog, catalog::SchemaPath path,
                                       catalog::Release release);

}  // namespace oxbow::ide::alloy
