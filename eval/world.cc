#include "eval/world.h"

#include "syntax/encoding.h"

namespace oxbow::eval {

std::string WhyUnreadable(const SourceFile& file) {
  const std::optional<syntax::Diagnostic> not_text = syntax::DiagnoseNonText(file.source.text());
  return not_text ? not_text->message : file.read_error;
}

}  // namespace oxbow::eval
