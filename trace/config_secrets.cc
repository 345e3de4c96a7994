#include "trace/config_secrets.h"

#include "syntax/credentials.h"

namespace oxbow::trace {
namespace {

std::string_view KnownText(const model::Statement* attribute) {
  const bool is_text = attribute != nullptr && attribute->value && attribute->value->Is(eval::Kind::kString);
  return is_text ? attribute->value->string() : std::string_view();
}

void AddCredentialLabels(const model::Statement* labels, SecretTexts& secrets) {
  if (labels == nullptr || !labels->value || !labels->value->Is(eval::Kind::kObject)) return;
  for (const auto& [name, value] : labels->value->fields()) {
    if (syntax::NamesACredential(name) && value.Is(eval::Kind::kString)) secrets.Add(value.string());
  }
}

void AddSecretsOfBlock(const model::Statement& block, const Labels& environment, SecretTexts& secrets) {
  AddCredentialLabels(block.Find(block.name == "stage.static_labels" ? "values" : "external_labels"),
                      secrets);
  if (const std::string_view text = KnownText(block.Find("replacement"));
      syntax::NamesACredential(KnownText(block.Find("target_label"))) && !text.starts_with('$'))
    secrets.Add(text);
  for (const model::Statement& statement : block.body) {
    if (statement.is_block()) AddSecretsOfBlock(statement, environment, secrets);
    if (statement.attribute == nullptr || !statement.attribute->type.Is(eval::Type::Kind::kSecret)) continue;
    for (const auto& [name, text] : environment) {
      if (KnownText(&statement).ends_with(text)) secrets.Add(text);
    }
  }
}

}  // namespace

SecretTexts FindSecretTexts(const model::Instance& top, const Labels& environment) {
  SecretTexts secrets;
  for (const auto& [name, text] : environment) {
    if (syntax::NamesACredential(name)) secrets.Add(text);
  }
  model::ForEachRunning(top, [&](const model::Component& component) {
    AddSecretsOfBlock(component.block, environment, secrets);
  });
  return secrets;
}

}  // namespace oxbow::trace
