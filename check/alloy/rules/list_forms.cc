// Lists of objects, such as targets, and lists of components.
#include <algorithm>

#include "check/alloy/flow.h"
#include "check/alloy/rules/forms.h"

namespace oxbow::check::alloy {

void CheckKeys(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachValue([&](const Value& object, const Place& place) {
    const auto has = [&](std::string_view key) { return object.Find(key) != nullptr; };
    if (!object.Is(Kind::kObject) || std::ranges::any_of(subject.words, has)) return;
    diagnostics.Add(
        Diagnostic(Code::kRuleAddress, place.node.range(),
                   Compose("this target is missing the label {}", CiteAll(subject.words, "or")))
            .Help(subject.words[0].starts_with("__") ? "the name has two underscores on each side" : ""));
  });
}

void CheckKeyTexts(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachValue([&](const Value& object, const Place& place) {
    const Value* field = object.Is(Kind::kObject) ? object.Find(subject.words[0]) : nullptr;
    const std::optional<std::string> text = field != nullptr ? TextOf(*field) : std::nullopt;
    if (!text || text->find(subject.words[1]) == std::string::npos) return;
    diagnostics.Add({Code::kRuleAddress, place.node.range(),
                     Compose("`{}` cannot contain `{}`", subject.words[0], subject.words[1])});
  });
}

void CheckTypes(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachValue([&](const Value& object, const Place& place) {
    if (!object.Is(Kind::kObject)) return;
    const Value* type = object.Find("type");
    if (type == nullptr) {
      diagnostics.Add(
          {Code::kRuleIncomplete, place.node.range(), Compose("each of `{}` needs a `type`", subject.name)});
      return;
    }
    const std::optional<std::string> text = TextOf(*type);
    if (!text) return;
    if (std::optional<Diagnostic> problem =
            CheckChoice("type", *text, place.node, {subject.words.begin(), subject.words.end()}, false)) {
      problem->code = Code::kRuleChoice;
      diagnostics.Add(std::move(*problem));
    }
  });
}

void CheckConsumers(const Subject& subject, Diagnostics& diagnostics) {
  subject.ForEachValue([&](const Value& /*consumer*/, const Place& place) {
    const std::optional<Reference> reference = ReferenceAt(place.node, *subject.body.entity.module);
    if (!reference || MayTake(reference->target->name, subject.name) || reference->exported != "input")
      return;
    diagnostics.Add(Diagnostic(Code::kRuleSignal, place.node.range(),
                               Compose("`{}` does not take {}", reference->target->name, subject.name))
                        .Help(Compose("remove it from `{}`", subject.name)));
  });
}

}  // namespace oxbow::check::alloy
