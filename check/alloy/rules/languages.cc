#include "check/alloy/rules/languages.h"

#include <algorithm>

#include "check/alloy/foreign/inline_yaml.h"
#include "check/alloy/foreign/ottl.h"
#include "check/alloy/rules/forms.h"
#include "check/alloy/stages/languages.h"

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
    {"go-template", CheckGoTemplate},
    {"host-port", CheckHostAndPort},
    {"jmespath", CheckJmesPaths},
    {"label-name", CheckLabelName},
    {"line-pattern", CheckLinePattern},
    {"listen-address", CheckListenAddress},
    {"log-selector", CheckSelector},
    {"objects-with", CheckKeys},
    {"objects-without", CheckKeyTexts},
    {"ottl", CheckOttl},
    {"regex", CheckPattern},
    {"regex-with-group", CheckHasGroup},
    {"replacement", CheckReplacement},
    {"time-layout", CheckTimeLayout},
    {"time-zone", CheckTimeZone},
    {"typed-objects", CheckTypes},
    {"url", CheckUrl},
    {"uuid", CheckUuid},
    {"whole-time", CheckReadsTime},
    {"yaml", CheckInlineYaml},
};
// clang-format on

}  // namespace

LanguageCheck FindLanguage(std::string_view name) {
  const LanguageRow* row = std::ranges::find(kLanguages, name, &LanguageRow::name);
  return row != std::end(kLanguages) ? row->check : nullptr;
}

}  // namespace oxbow::check::alloy
