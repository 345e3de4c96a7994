#include "ide/alloy/string_choices.h"

#include <algorithm>

#include "eval/alloy/print.h"
#include "ide/alloy/allowed_strings.h"
#include "ide/alloy/import_choices.h"
#include "ide/alloy/name_choices.h"
#include "ide/alloy/ottl_choices.h"
#include "ide/cursor.h"
#include "syntax/templates/markup.h"

namespace oxbow::ide::alloy {

Completions StringChoices(const StringSpot& spot, const Wanted& wanted) {
  std::optional<Completions> found = OttlChoices(spot);
  if (!found && IsString(spot.token.kind())) found = ImportChoices(spot);
  if (!found && wanted.schema != nullptr && wanted.type.Is(eval::Type::Kind::kString))
    found = NameChoices(spot);
  if (found) return std::move(*found);
  // These replace the whole string, and must not take a template's tag or a line with it.
  const bool is_plain =
      !syntax::templates::HasTag(spot.nodes.back()) && spot.before.find('\n') == std::string::npos;
  return {spot.content, is_plain ? AllowedStrings(spot, wanted) : std::vector<Completion>()};
}

std::vector<Completion> KeyChoices(const StringSpot& spot, syntax::NodeRef object, bool has_value) {
  std::vector<std::string> keys = NamesForKey(spot);
  for (const std::string_view key : RequiredKeys(spot)) keys.emplace_back(key);
  for (const syntax::NodeRef field : object.children()) {
    if (field != spot.nodes.back())
      std::erase(keys, object.tree().source().Slice(ContentOf(field.first_token())));
  }
  const bool is_quoted = IsString(spot.token.kind());
  std::vector<Completion> choices;
  for (const std::string& key : keys) {
    Completion& choice = choices.emplace_back(Completion{
        .label = is_quoted ? spot.Escaped(key) : eval::alloy::QuoteKey(key), .role = Role::kField});
    if (!is_quoted && !has_value) choice.snippet.Write(choice.label).Write(" = \"").Blank().Write("\"");
  }
  return choices;
}

}  // namespace oxbow::ide::alloy
