#include "workspace/toml_limit.h"

#include "eval/text/reading.h"
#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::workspace {
namespace {

// False if no string starts here.
bool TakeTomlString(eval::Cursor& cursor) {
  for (const std::string_view quotes : {R"(""")", "'''", "\"", "'"}) {
    if (!cursor.Take(quotes)) continue;
    while (!cursor.at_end() && !cursor.Take(quotes)) {
      if (quotes[0] == '"') cursor.Take('\\');
      if (!cursor.at_end()) cursor.Skip(1);
    }
    // Its text may end in a quote or two.
    if (quotes.size() > 1) cursor.TakeWhile([&](char byte) { return byte == quotes[0]; });
    return true;
  }
  return false;
}

}  // namespace

std::optional<syntax::Diagnostic> DiagnoseTooManyKeys(std::string_view toml) {
  constexpr int kMostParts = 5000;
  int parts = 0;
  for (eval::Cursor cursor(toml); !cursor.at_end();) {
    if (TakeTomlString(cursor)) continue;
    if (syntax::IsOneOf(cursor.Peek(), ".=[") && ++parts > kMostParts) {
      return syntax::Diagnostic(
          syntax::Code::kSettings, syntax::Range::At(cursor.offset(), 1),
          Compose("the settings are over the limit of {} keys, parts of keys and lists", kMostParts));
    }
    if (cursor.Take('#')) {
      cursor.TakeWhile([](char byte) { return byte != '\n'; });
    } else {
      cursor.Skip(1);
    }
  }
  return std::nullopt;
}

}  // namespace oxbow::workspace
