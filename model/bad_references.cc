#include "model/bad_references.h"

#include <algorithm>
#include <ranges>

#include "eval/alloy/misnomers.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"

namespace oxbow::model {
namespace {

using syntax::Cite;
using syntax::Code;
using syntax::NodeRef;

// More than any real id has.
constexpr std::size_t kMostParts = 8;
// Ids that are searched for a suggestion, so that many bad references in a large file stay cheap.
constexpr std::size_t kMostCandidates = 64;

// The ids that sort next to `written`, which share the most of its start.
void AddNeighbours(const Module& module, const std::string& written, std::vector<std::string_view>& ids) {
  auto id = module.by_id.lower_bound(written);
  for (std::size_t step = 0; step < kMostCandidates / 2 && id != module.by_id.begin(); ++step) --id;
  for (std::size_t step = 0; step < kMostCandidates && id != module.by_id.end(); ++step, ++id)
    ids.emplace_back(id->first);
}

// Where the block is, if it exists beyond a boundary that references cannot cross.
std::string WhyOutOfScope(const Module& module, NodeRef name, NodeRef chain) {
  for (const Module* outer = module.outer_definitions(); outer != nullptr;
       outer = outer->outer_definitions()) {
    if (outer->FindTarget(name, chain)) {
      return "it is outside this `declare`, and a module sees only its own components; pass it in as an "
             "`argument`";
    }
  }
  std::size_t searched = 0;
  for (auto id = module.by_id.lower_bound("declare.");
       id != module.by_id.end() && searched++ < kMostCandidates; ++id) {
    const Entity& holder = *id->second;
    if (holder.body && holder.body->FindTarget(name, chain)) {
      return Compose("it is inside {}, and cannot be seen from outside{}", Cite(holder.id),
                     holder.role == Entity::Role::kDeclare ? "; pass it out with an `export`" : "");
    }
  }
  return {};
}

std::string ListNames(const std::vector<std::string_view>& names, std::string_view introduction) {
  std::string list(introduction);
  for (std::size_t index = 0; index < std::min(names.size(), kMostParts); ++index)
    list += (index == 0 ? " " : ", ") + Cite(names[index]);
  if (names.empty()) list += " none";
  return names.size() > kMostParts ? list + " and more" : list;
}

// The ids of the components in sight that have one of `parts` as their label.
std::vector<std::string_view> IdsLabelled(const Module& module, std::span<const std::string_view> parts) {
  constexpr std::size_t kMostSearched = 16 * kMostCandidates;
  if (parts.size() > 2) parts = parts.first(parts.size() - 1);  // The last is an export.
  std::vector<std::string_view> ids;
  for (const Module* seen = &module; seen != nullptr; seen = seen->outer_components()) {
    for (const Entity& entity : seen->entities | std::views::take(kMostSearched)) {
      const bool is_component =
          entity.role == Entity::Role::kBuiltIn || entity.role == Entity::Role::kInstance;
      if (is_component && std::ranges::find(parts, entity.label) != parts.end()) ids.emplace_back(entity.id);
    }
  }
  return ids;
}

// `loki.write.my-logs.receiver`, where the label is `my_logs`.
std::optional<Failure> ExplainDash(const Module& module, NodeRef name) {
  std::string word(eval::alloy::DashedWord(name.first_token()));
  const std::size_t dash = word.find('-');
  std::ranges::replace(word, '-', '_');
  for (std::size_t end = dash; end < word.size();) {
    end = word.find('.', end + 1);
    for (const Module* seen = &module; seen != nullptr; seen = seen->outer_components()) {
      if (seen->Find(word.substr(0, end)) != nullptr)
        return Failure(Code::kReference, "a reference cannot contain a dash, which subtracts",
                       "write " + Cite(word));
    }
  }
  return std::nullopt;
}

std::vector<std::string_view> IdsAround(const Module& module, std::span<const std::string_view> parts) {
  std::vector<std::string_view> ids;
  for (const Module* seen = &module; seen != nullptr; seen = seen->outer_components())
    AddNeighbours(*seen, JoinParts(parts), ids);
  return ids;
}

std::string SuggestTarget(const Module& module, std::span<const std::string_view> parts) {
  const std::vector<std::string_view> ids = IdsAround(module, parts);
  // The id is followed by an export, by one and its field, or by nothing.
  for (const std::size_t following : {1U, 2U, 0U}) {
    if (parts.size() < following + 2) continue;
    const std::string written = JoinParts(parts.first(parts.size() - following));
    const std::optional<std::string_view> nearest = syntax::NearestDottedName(written, ids);
    if (nearest && (following == 1 || !nearest->starts_with(written)))
      return Compose("did you mean {}?", Cite(*nearest));
  }
  for (std::size_t size = parts.size(); size > 0; --size) {
    const std::string name = JoinParts(parts.first(size)) + '.';
    std::vector<std::string_view> labels;
    for (const std::string_view id : ids) {
      if (id.starts_with(name) && id.rfind('.') < name.size()) labels.push_back(id.substr(name.size()));
    }
    if (!labels.empty())
      return ListNames(labels, Compose("the labels of {} here are", Cite(JoinParts(parts.first(size)))));
  }
  if (const std::vector<std::string_view> labelled = IdsLabelled(module, parts); !labelled.empty())
    return ListNames(labelled, "that label belongs to");
  if (parts.size() > 1 && parts[1] == "env") return "read the environment with `sys.env(\"NAME\")`";
  return "define that block; a reference is its name, its label and an export. If this is text, put it in "
         "quotes";
}

}  // namespace

std::string NearestOrAll(std::string_view written, const std::vector<std::string_view>& names,
                         std::string_view introduction) {
  if (const std::optional<std::string_view> nearest = syntax::NearestName(written, names)) {
    return Compose("did you mean {}?", Cite(*nearest));
  }
  return ListNames(names, introduction);
}

Failure ExplainUnresolved(const Module& module, NodeRef name, NodeRef chain) {
  const std::vector<std::string_view> parts = DottedParts(name, chain, kMostParts);
  if (std::optional<Failure> dash = ExplainDash(module, name)) return std::move(*dash).At(parts.size() - 1);
  // The last part is most likely an export.
  const std::span id =
      std::span(parts).first(std::max(parts.size() - 1, std::min<std::size_t>(parts.size(), 2)));
  const std::string why = WhyOutOfScope(module, name, chain);
  Failure failure(
      Code::kReference,
      Compose("{} {}", Cite(JoinParts(id)), why.empty() ? "does not exist" : "is out of scope here"),
      why.empty() ? SuggestTarget(module, parts) : why);
  failure.operand = id.size() - 1;
  if (why.empty() && id.size() < parts.size())
    failure.guess = syntax::NearestDottedName(JoinParts(id), IdsAround(module, parts)).value_or("");
  return failure;
}

Failure ExplainHiddenLibrary(NodeRef name, NodeRef chain) {
  return {Code::kField,
          Compose("{} is missing, as a block hides the library's {}",
                  Cite(JoinParts(DottedParts(name, chain, 2))), Cite(name.text())),
          "give that block's `declare` or import another label"};
}

Failure ExplainBareArgument(const Entity& argument) {
  return {Code::kUnknownName, "unknown name " + Cite(argument.label),
          "an argument is read as " + Cite(argument.id + ".value")};
}

std::optional<Failure> ExplainBareLabel(const Module& module, NodeRef name) {
  const std::string_view label = name.text();
  const std::vector<std::string_view> ids = IdsLabelled(module, {&label, 1});
  if (ids.empty()) return std::nullopt;
  return Failure(Code::kUnknownName, "unknown name " + Cite(label),
                 ListNames(ids, "a reference starts with the component's name, as in") +
                     ". If this is text, put it in quotes");
}

Failure ExplainMissingExport(std::string_view id, std::size_t members, const Value& exports,
                             std::string_view wanted) {
  std::vector<std::string_view> names;
  for (const eval::Field& field : exports.fields().first(std::min(exports.fields().size(), kMostCandidates)))
    names.emplace_back(field.key);
  Failure failure(Code::kExport, Compose("{} has no export {}", Cite(id), Cite(wanted)),
                  NearestOrAll(wanted, names, "it exports"));
  failure.operand = members + 1;
  failure.guess = syntax::NearestName(wanted, names).value_or("");
  return failure;
}

}  // namespace oxbow::model
