#include "ide/alloy/name_choices.h"

#include <algorithm>
#include <map>
#include <set>

#include "catalog/label_facts.h"
#include "check/alloy/losses/follower.h"
#include "eval/alloy/variables.h"
#include "ide/cursor.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::ide::alloy {
namespace {

using catalog::LabelFact;
using check::alloy::losses::PossibleNames;
using syntax::NodeRef;

// A rule sets these to steer what follows it, so they need not exist before it.
constexpr std::string_view kSteeringLabels[] = {
    "__address__",        "__metrics_path__", "__path__", "__scheme__", "__scrape_interval__",
    "__scrape_timeout__", "__tenant_id__",    "instance", "job"};

// Which names an attribute takes, and how it writes them.
struct NameUse {
  enum class Form : std::uint8_t { kWhole, kCommas, kTarget, kRegex, kSelector, kTemplate };

  Form form = Form::kWhole;
  bool takes_labels = false;
  bool takes_extracted = false;
  bool has_keys = false;
  std::vector<std::string_view> own_names;
};

bool IsRelabelRule(const Body& body) {
  return body.AttributeNamed("source_labels") != nullptr && body.AttributeNamed("target_label") != nullptr;
}

std::optional<NameUse> UseInRule(const StringSpot& spot) {
  if (spot.attribute() == "source_labels") return NameUse{NameUse::Form::kWhole, true};
  if (spot.attribute() == "target_label") return NameUse{NameUse::Form::kTarget, true};
  // Its action may not be written yet. Only those that match names have no source.
  if (spot.attribute() == "regex" && !model::FindAttribute(syntax::alloy::Block(spot.block), "source_labels"))
    return NameUse{NameUse::Form::kRegex, true};
  return std::nullopt;
}

std::optional<NameUse> UseByFact(const LabelFact& fact, std::string_view attribute) {
  using enum LabelFact::Verb;
  if (fact.verb == kSelects && fact.words[0] == attribute) return NameUse{NameUse::Form::kSelector, true};
  if (fact.path != attribute) return std::nullopt;
  // A stage that extracts under a name that it is given most often replaces a value.
  const bool may_replace = fact.verb == kExtracts && fact.form == LabelFact::Form::kText;
  const NameUse use{.form = fact.form == LabelFact::Form::kCommas   ? NameUse::Form::kCommas
                            : fact.form == LabelFact::Form::kFields ? NameUse::Form::kTemplate
                                                                    : NameUse::Form::kWhole,
                    .takes_labels = fact.verb == kReadsLabel || fact.verb == kReadsEither ||
                                    fact.verb == kRemoves || fact.verb == kKeeps,
                    .takes_extracted = fact.verb == kReads || fact.verb == kReadsEither || may_replace,
                    .has_keys = fact.form == LabelFact::Form::kSources,
                    .own_names = fact.words};
  return use.takes_labels || use.takes_extracted ? std::optional(use) : std::nullopt;
}

std::optional<NameUse> UseAt(const StringSpot& spot) {
  if (spot.body.path.size() < 2) return std::nullopt;
  if (IsRelabelRule(spot.body)) return UseInRule(spot);
  const std::vector<LabelFact>* facts = catalog::FindLabelFacts(spot.body.path.back());
  if (facts == nullptr) return std::nullopt;
  for (const LabelFact& fact : *facts) {
    if (std::optional<NameUse> use = UseByFact(fact, spot.attribute())) return use;
  }
  return std::nullopt;
}

// If nothing runs the block, it is taken as it is in its `declare` in general.
std::optional<PossibleNames> NamesWithin(const model::Instance& top, NodeRef block) {
  if (std::optional<PossibleNames> names = check::alloy::losses::NamesBefore(top, block)) return names;
  for (const model::Component& component : top.components) {
    const NodeRef holder = component.entity->node;
    if (&holder.tree() == &block.tree() && Touches(holder.range(), block.range().start) &&
        !component.bodies.empty())
      return NamesWithin(*component.bodies.front(), block);
  }
  return std::nullopt;
}

// The data may come from the files beside this one, so they are evaluated with it.
PossibleNames NamesAt(const StringSpot& spot) {
  const Project& project = *spot.body.project;
  std::optional<model::Config> whole;
  if (project.folder().size() > 1) {
    std::vector<eval::SourceFile> files;
    for (const Unit& unit : project.folder())
      files.push_back({unit.file().path, unit.config().documents().front().tree().source()});
    whole.emplace(files, eval::alloy::Variables(), project.surroundings().world, project.catalog());
  }
  const model::Config& config = whole && whole->instance() != nullptr ? *whole : project.own().config();
  const NodeRef block = NodesAt(config.documents().front().tree(), spot.block.range().start).back();
  const std::optional<PossibleNames> names =
      config.instance() != nullptr ? NamesWithin(*config.instance(), block) : std::nullopt;
  return names.value_or(PossibleNames{.labels = {"__*"}});
}

// Those that start with `__`, of all components.
std::vector<std::string> AllInternalLabels() {
  std::vector<std::string> names;
  for (const std::string_view block : catalog::BlocksWithLabelFacts()) {
    for (const LabelFact& fact : *catalog::FindLabelFacts(block)) {
      if (fact.verb != LabelFact::Verb::kGives || fact.form != LabelFact::Form::kListed) continue;
      for (const std::string_view word : fact.words) {
        std::string name =
            std::string(fact.prefix).append(word == "?" ? "*" : word.substr(0, word.find('=')));
        if (name.starts_with("__")) names.push_back(std::move(name));
      }
    }
  }
  return names;
}

// Those that the file's relabel rules read or set, but for the one at the cursor.
void CollectWrittenLabels(NodeRef node, bool is_label, std::uint32_t cursor, std::set<std::string>& names) {
  if (node.Is(syntax::NodeKind::kAttribute)) {
    is_label = syntax::IsOneOf(node.first_token().text(), {"source_labels", "target_label"});
    if (!is_label) return;
  }
  if (is_label && node.Is(syntax::NodeKind::kLiteral) && IsString(node.first_token().kind()) &&
      !Touches(node.range(), cursor)) {
    const std::string_view name = node.tree().source().Slice(ContentOf(node.first_token()));
    if (std::ranges::all_of(name, syntax::IsAsciiWordByte)) names.emplace(name);
  }
  // The strings in any other expression are not whole names.
  if (is_label && !node.Is(syntax::NodeKind::kAttribute) && !node.Is(syntax::NodeKind::kArray)) return;
  for (const NodeRef child : node.children()) CollectWrittenLabels(child, is_label, cursor, names);
}

// Whether one of the names that end in `*` stands for it. Alone, that stands for none that starts with `__`.
bool FitsOpenName(std::string_view name, const std::vector<std::string>& open_names) {
  return std::ranges::any_of(open_names, [&](std::string_view open) {
    return open == "*" ? !name.starts_with("__") : name.starts_with(open.substr(0, open.size() - 1));
  });
}

struct Candidate {
  std::string_view detail;
  Completion::Rank rank;
};

std::map<std::string, Candidate> CandidatesFor(const StringSpot& spot, const NameUse& use) {
  using enum Completion::Rank;
  std::map<std::string, Candidate> candidates;
  const bool is_target = use.form == NameUse::Form::kTarget;
  const auto add = [&](std::string_view name, std::string_view detail, Completion::Rank rank) {
    const bool is_start = name.ends_with('*');
    name.remove_suffix(is_start ? 1 : 0);
    if (name.empty() || name == "__" || (is_target && name.starts_with("__meta_"))) return;
    candidates.emplace(
        name, is_start ? Candidate{"start of a name", std::max(rank, kPossible)} : Candidate{detail, rank});
  };
  const PossibleNames names = NamesAt(spot);
  for (const std::string& name : names.labels) {
    // A pipeline starts with a copy of each label among its extracted values.
    if (use.takes_labels || std::ranges::binary_search(names.extracted, name))
      add(name, "label", use.takes_extracted ? kPossible : kLikely);
  }
  if (use.takes_extracted) {
    for (const std::string& name : names.extracted) add(name, "extracted value", kLikely);
  }
  for (const std::string_view name : use.own_names)
    add(name.substr(0, name.find('=')), "of this stage", kLikely);
  // Only the config can tell which labels its targets and its pods have.
  std::set<std::string> written;
  if (use.takes_labels)
    CollectWrittenLabels(spot.body.project->own().tree().root(), false, spot.offset, written);
  std::vector<std::string> open_names = names.labels;
  std::erase_if(open_names, [](std::string_view name) { return !name.ends_with('*'); });
  for (const std::string& name : written) {
    if (is_target || FitsOpenName(name, open_names)) add(name, "label in another rule", kPossible);
  }
  if (is_target) {
    for (const std::string_view name : kSteeringLabels) add(name, "label", kPossible);
  } else if (IsRelabelRule(spot.body) && std::ranges::binary_search(names.labels, "__*")) {
    // The input is not all known, as in a module or before `targets` is written.
    for (const std::string& name : AllInternalLabels()) add(name, "label of some components", kUnlikely);
  }
  return candidates;
}

bool IsNameByte(char byte) {
  return syntax::IsAsciiWordByte(byte) || !syntax::IsAscii(byte) || syntax::IsOneOf(byte, ".-/:");
}

// Whether a name may follow `before`, which is the string so far.
bool IsPlaceOfName(NameUse::Form form, std::string_view before) {
  const std::string_view trimmed = before.substr(0, before.find_last_not_of(' ') + 1);
  switch (form) {
    case NameUse::Form::kCommas:
      return before.empty() || before.ends_with(',');
    case NameUse::Form::kRegex:
      return before.empty() || syntax::IsOneOf(before.back(), "(|^:");
    case NameUse::Form::kSelector:
      return !trimmed.empty() && syntax::IsOneOf(trimmed.back(), "{,") &&
             std::ranges::count(before, '"') % 2 == 0 && before.find('}') == std::string_view::npos;
    case NameUse::Form::kTemplate:
      return before.size() > 2 && before.ends_with('.') &&
             syntax::IsOneOf(before[before.size() - 2], " {(|$") &&
             before.rfind("{{") + 1 > before.rfind("}}") + 1;
    default:
      return before.empty();
  }
}

}  // namespace

std::optional<Completions> NameChoices(const StringSpot& spot) {
  const std::optional<NameUse> use = UseAt(spot);
  if (!use) return std::nullopt;
  const bool is_in_language = use->form >= NameUse::Form::kRegex;
  Completions completions{spot.Around(is_in_language ? syntax::IsAsciiWordByte : IsNameByte)};
  if (!IsPlaceOfName(use->form, spot.Before(completions.replaced))) return std::nullopt;
  for (const auto& [name, candidate] : CandidatesFor(spot, *use)) {
    if (!is_in_language || std::ranges::all_of(name, syntax::IsAsciiWordByte))
      completions.items.push_back(spot.ChoiceOf(name, candidate.detail, candidate.rank));
  }
  return completions;
}

std::vector<std::string> NamesForKey(const StringSpot& spot) {
  const std::optional<NameUse> use = UseAt(spot);
  std::vector<std::string> names;
  if (!use || !use->has_keys) return names;
  for (const auto& [name, candidate] : CandidatesFor(spot, *use)) names.push_back(name);
  return names;
}

}  // namespace oxbow::ide::alloy
