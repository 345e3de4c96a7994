#include "fuzz/properties/planning.h"

#include <algorithm>

#include "edit/plan/plan.h"
#include "edit/selection.h"
#include "fuzz/properties/violation.h"
#include "printer/format.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "workspace/rewriting/edit_files.h"

namespace oxbow::properties {
namespace {

using Texts = std::vector<eval::SourceFile>;

constexpr const char* kPlanModule = R"(declare "ship" {
	argument "to" { }

	loki.process "p" {
		forward_to = argument.to.value
	}

	export "receiver" {
		value = loki.process.p.receiver
	}
}
)";

constexpr const char* kPlanImporter = R"(import.file "lib" { filename = "lib/m.alloy" }
lib.ship "s" { to = [loki.write.w.receiver] }
loki.source.api "in" { forward_to = [lib.ship.s.receiver, loki.write.w.receiver] }
loki.write "w" { }
)";

std::string Quoted(std::string_view text) {
  std::string quoted;
  syntax::AppendJsonString(text, quoted);
  return quoted;
}

// One of the things in the texts, or a pattern.
std::string ChooseAddress(const Texts& texts, fuzz::Choices& choices) {
  if (choices.OneIn(4))
    return std::string(
        choices.Among({"*.*.*", "**.forward_to", "**.loki.*.*", "declare.*", "*.*.*[!forward_to]", "."}));
  const model::File file("", texts[choices.Below(texts.size())].source);
  const edit::Address all = edit::Address::Parse(choices.Among({"**", "*.*.*", "*.*", "declare.*.*.*"}));
  const std::vector<edit::Match> found = Select(file.tree(), all.steps, edit::WithAddresses::kYes);
  return found.empty() ? "." : found[choices.Below(std::min<std::size_t>(found.size(), 256))].address;
}

std::string ChooseStep(const Texts& texts, fuzz::Choices& choices) {
  const std::string address = ChooseAddress(texts, choices);
  const std::string below = Quoted((address == "." ? "" : address + '.') +
                                   std::string(choices.Among({"k", "external_labels.k", "endpoint.url"})));
  switch (choices.Below(7)) {
    case 0:
      return Compose("- set: {}\n  value: {}\n", Quoted(address),
                     Quoted(choices.Among({"1", "[\n2, // c\n]", "env(\"A\")"})));
    case 1:
      return Compose("- set: {}\n  string: x\n  parents: true\n", below);
    case 2:
      return Compose("- add: {}\n  text: {}\n  if-absent: true\n", Quoted(address),
                     Quoted(choices.Among({"k = 1", "k { }"})));
    case 3:
      return Compose("- remove: {}\n  {}: true\n", Quoted(address), choices.Among({"unlink", "force"}));
    case 4:
      return Compose("- rename: {}\n  to: {}\n", Quoted(address), choices.Among({"a", "b", "w"}));
    case 5:
      return Compose("- insert: {}\n  text: {} \"i\" {{ }}\n", Quoted(address),
                     choices.Among({"loki.relabel", "prometheus.relabel", "discovery.relabel",
                                    "otelcol.processor.batch"}));
    default:
      return "- migrate: true\n";
  }
}

// Nothing if it fails.
std::optional<Texts> Applied(Texts texts, const std::string& plan) {
  const workspace::Workspace files(texts);
  const workspace::EditResult result = EditFiles(files, edit::Plan::Parse("", syntax::Source(plan)).steps);
  if (result.failed()) return std::nullopt;
  for (std::size_t index = 0; index < texts.size(); ++index)
    texts[index].source = syntax::Source(result.files[index].after.value().text());
  return texts;
}

bool AreEqual(const std::optional<Texts>& left, const Texts& right) {
  const auto text_of = [](const eval::SourceFile& file) { return file.source.text(); };
  return left && std::ranges::equal(*left, right, {}, text_of, text_of);
}

}  // namespace

void CheckPlanning(std::string_view text, fuzz::Choices choices) {
  syntax::Source source(text);
  if (!model::File("", source).parsed_cleanly()) return;
  syntax::Diagnostics errors;
  if (choices.OneIn(2)) source = printer::Format(source, {}, errors).value_or(source);
  const Texts start = {{"a/a.alloy", source},
                       {"b/b.alloy", syntax::Source(kPlanImporter)},
                       {"lib/m.alloy", syntax::Source(kPlanModule)}};
  Texts now = start;
  std::string plan;
  for (std::size_t count = 2 + choices.Below(6); count > 0; --count) {
    const std::string step = ChooseStep(now, choices);
    const std::optional<Texts> next = Applied(now, step);
    if (!next) {
      Require(plan.empty() || !Applied(start, plan + step), "a step that fails alone fails its plan");
      continue;
    }
    Require(!step.starts_with("- insert") || AreEqual(Applied(*next, step).value_or(*next), *next),
            "an insert is safe to repeat");
    now = *next;
    plan += step;
  }
  Require(plan.empty() || AreEqual(Applied(start, plan), now), "a plan equals its steps");
}

void CheckPlanText(std::string_view bytes) {
  try {
    Require(!edit::Plan::Parse("", syntax::Source(bytes)).steps.empty(), "a plan has a step");
  } catch (const edit::BadText& error) {
    Require(error.diagnostics.size() == 1 && error.diagnostics.front().range.end <= bytes.size(),
            "a bad plan gets one located error");
  }
}

}  // namespace oxbow::properties
