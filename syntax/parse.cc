#include "syntax/parse.h"

#include "syntax/alloy/parse.h"
#include "syntax/bloblang/parse.h"

namespace oxbow::syntax {

Tree Parse(const Source& source, Language language, Diagnostics& diagnostics, std::vector<TextEdit>* repairs,
           bloblang::Dialect dialect) {
  return language == Language::kAlloy ? alloy::Parse(source, diagnostics, repairs)
                                      : bloblang::Parse(source, diagnostics, repairs, {dialect});
}

}  // namespace oxbow::syntax
