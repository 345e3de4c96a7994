#include "check/alloy/rules/languages.h"

#include <algorithm>

#include "check/alloy/rules/forms.h"

namespace oxbow::check::alloy {
namespace {

struct LanguageRow {
  std::string_view name;
  LanguageCheck check;
};

// One row a line, in order.
// clang-format off
constexpr LanguageRow kLanguages[] = {
    {"consumers", CheckConsumers},
    {"go-template", CheckTemplateBrackets},
    {"host-port", CheckHostAndPort},
    {"label-name", CheckLabelName},
    {"listen-address", CheckListenAddress},
    {"log-selector", CheckSelectorBrackets},
    {"objects-with", CheckKeys},
    {"objects-without", CheckKeyTexts},
    {"ottl", CheckOttlBrackets},
    {"regex", CheckPattern},
    {"replacement", CheckReplacement},
    {"time-layout", CheckTimeLayout},
    {"time-zone", CheckTimeZone},
    {"typed-objects", CheckTypes},
    {"url", CheckUrl},
    {"uuid", CheckUuid},
};
// clang-format on

}  // namespace

LanguageCheck FindLanguage(std::string_view name) {
  const LanguageRow* row = std::ranges::find(kLanguages, name, &LanguageRow::name);
  return row != std::end(kLanguages) ? row->check : nullptr;
}

}  // namespace oxbow::check::alloy
