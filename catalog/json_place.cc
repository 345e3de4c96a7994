#include "catalog/json_place.h"

#include "catalog/catalog.h"
#include "syntax/compose.h"

namespace oxbow::catalog {

JsonPlace JsonPlace::operator[](std::string_view key) const {
  return {Holds(eval::Kind::kObject, "an object") ? value_->Find(key) : nullptr, this, key};
}

bool JsonPlace::Flag() const { return Holds(eval::Kind::kBool, "true or false") && value_->as_bool(); }

std::string JsonPlace::Text() const { return present() ? std::string(RequiredText()) : std::string(); }

std::vector<std::string> JsonPlace::Texts() const {
  std::vector<std::string> texts;
  if (!Holds(eval::Kind::kArray, "an array of strings")) return texts;
  for (const eval::Value& item : value_->items()) {
    if (!item.Is(eval::Kind::kString)) Fail(Compose("expected only strings, found {}", eval::TypeName(item)));
    texts.emplace_back(item.string());
  }
  return texts;
}

std::span<const eval::Field> JsonPlace::Fields() const {
  return Holds(eval::Kind::kObject, "an object") ? value_->fields() : std::span<const eval::Field>();
}

std::string_view JsonPlace::RequiredText() const {
  if (!Holds(eval::Kind::kString, "a string")) Fail("missing; expected a string");
  return value_->string();
}

void JsonPlace::Fail(std::string_view problem) const {
  throw CatalogError(Compose("{}: {}", parent_ != nullptr ? Path() : "the catalog", problem));
}

bool JsonPlace::Holds(eval::Kind kind, std::string_view description) const {
  if (!present()) return false;
  if (!value_->Is(kind)) Fail(Compose("expected {}, found {}", description, eval::TypeName(*value_)));
  return true;
}

std::size_t JsonPlace::IndexAmong(std::span<const std::string_view> spellings) const {
  const std::string_view text = RequiredText();
  for (std::size_t index = 0; index < spellings.size(); ++index) {
    if (!text.empty() && spellings[index] == text) return index;
  }
  std::string choices;
  for (const std::string_view spelling : spellings) {
    if (!spelling.empty()) choices += Compose("{}`{}`", choices.empty() ? "" : ", ", spelling);
  }
  Fail(Compose("expected one of {}, found `{}`", choices, text));
}

// Names hold dots, so slashes part the keys.
std::string JsonPlace::Path() const {
  return parent_->parent_ != nullptr ? Compose("{}/{}", parent_->Path(), key_) : std::string(key_);
}

}  // namespace oxbow::catalog
