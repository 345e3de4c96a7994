// Checks of the forms that need no parser of their own. Each is a `LanguageCheck`.
#pragma once

#include <optional>

#include "check/alloy/rules/setting.h"
#include "check/alloy/rules/subject.h"

namespace oxbow::check::alloy {

// Adds what `check(text, range)` finds in each final text.
template <typename Check>
void CheckEachText(const Subject& subject, Diagnostics& diagnostics, Check check) {
  subject.ForEachValue([&](const Value& value, const Place& place) {
    const std::optional<std::string> text = value.Is(Kind::kNull) ? std::nullopt : TextOf(value);
    if (!text) return;
    if (std::optional<Diagnostic> problem = check(*text, place.node.range()))
      diagnostics.Add(std::move(*problem));
  });
}

// In address_forms.cc.

// Go can parse it. The word `absolute` asks for a scheme and a host, and `scheme` for a scheme if it looks
// like an address.
void CheckUrl(const Subject& subject, Diagnostics& diagnostics);
void CheckHostAndPort(const Subject& subject, Diagnostics& diagnostics);
// Likewise, and the port is a number.
void CheckListenAddress(const Subject& subject, Diagnostics& diagnostics);

// In list_forms.cc.

// Each object has one of the words as a key.
void CheckKeys(const Subject& subject, Diagnostics& diagnostics);
// In no object does the key that the first word names have the second word in its text.
void CheckKeyTexts(const Subject& subject, Diagnostics& diagnostics);
// Each object's `type` is one of the words.
void CheckTypes(const Subject& subject, Diagnostics& diagnostics);
// Each component that is listed takes the signal that the attribute is named for.
void CheckConsumers(const Subject& subject, Diagnostics& diagnostics);

// In text_forms.cc.

// Letters, digits and underscores, as before Prometheus 3.
void CheckLabelName(const Subject& subject, Diagnostics& diagnostics);
void CheckPattern(const Subject& subject, Diagnostics& diagnostics);
void CheckReplacement(const Subject& subject, Diagnostics& diagnostics);
// A layout of Go's, or one of the words.
void CheckTimeLayout(const Subject& subject, Diagnostics& diagnostics);
void CheckTimeZone(const Subject& subject, Diagnostics& diagnostics);
void CheckUuid(const Subject& subject, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
