#include "check/alloy/unknown_names.h"

#include <algorithm>

#include "catalog/traits.h"
#include "model/bad_references.h"
#include "syntax/strings.h"
#include "syntax/suggest.h"

namespace oxbow::check::alloy {
namespace {

bool HasName(const BodySchema& schema, std::string_view name) {
  return schema.attributes.Find(name) != nullptr || schema.blocks.Find(name) != nullptr;
}

// The way down to a nested block that takes `name`, outermost first; empty if there is none so near.
std::vector<const BlockSchema*> FindBelow(const BodySchema& schema, std::string_view name) {
  for (const BlockSchema& child : schema.blocks) {
    if (HasName(*child.body, name)) return {&child};
  }
  for (const BlockSchema& child : schema.blocks) {
    for (const BlockSchema& grandchild : child.body->blocks) {
      if (HasName(*grandchild.body, name)) return {&child, &grandchild};
    }
  }
  return {};
}

// As `interval` is of `scrape_interval`, and `json` of `stage.json`.
bool IsLastWordOf(std::string_view word, std::string_view name) {
  if (name.size() <= word.size() || !name.ends_with(word)) return false;
  const char before = name[name.size() - word.size() - 1];
  return before == '_' || before == '.';
}

// A name of this body that is spelled nearly so. One of the same sort comes first.
std::string_view FindNear(std::string_view name, bool is_block, const BodySchema& schema) {
  std::vector<std::string_view> names = is_block ? schema.blocks.Names() : schema.attributes.Names();
  const std::vector<std::string_view> others = is_block ? schema.attributes.Names() : schema.blocks.Names();
  names.insert(names.end(), others.begin(), others.end());
  return syntax::NearestName(name, names).value_or("");
}

// A name of this body that says the same in other words.
std::string_view FindAlike(std::string_view name, bool is_block, const BodySchema& schema) {
  for (const std::string_view meant : catalog::StatementSynonyms(name)) {
    if (HasName(schema, meant)) return meant;
  }
  std::vector<std::string_view> names = is_block ? schema.blocks.Names() : schema.attributes.Names();
  std::erase_if(names, [&](std::string_view other) {
    return !IsLastWordOf(name, other) && !IsLastWordOf(other, name);
  });
  const auto dotted = std::ranges::find_if(
      names, [&](std::string_view other) { return other.substr(other.find('.') + 1) == name; });
  return dotted != names.end() ? *dotted : names.size() == 1 ? names.front() : "";
}

// `stage "json" { ... }` and `stage { json { ... } }`, for `stage.json`.
std::string_view FindJoined(Block block, std::string_view name, const BodySchema& schema) {
  const syntax::TokenRef label = block.header().label;
  if (!label && block.statements().empty()) return {};
  const std::string_view rest =
      label ? syntax::alloy::Unquoted(label.text()) : block.statements().front().first_token().text();
  const BlockSchema* joined = schema.blocks.Find(Compose("{}.{}", name, rest));
  return joined != nullptr ? std::string_view(joined->name) : "";
}

// The names in a block that only wraps what `schema` takes itself, as YAML's `protocols` does. Else none.
std::vector<std::string_view> FindWrapped(Block block, const BodySchema& schema) {
  std::vector<std::string_view> names;
  for (const NodeRef statement : block.statements()) {
    names.push_back(statement.tree().source().Slice(NameRange(statement)));
    if (!HasName(schema, names.back())) return {};
  }
  return names;
}

// The unset object of a small block, whose keys are easily written as the block's attributes.
std::string_view FindSoleObject(const Body& body) {
  constexpr std::ptrdiff_t kMostAttributes = 4;
  const auto& rows = body.schema.attributes;
  const auto is_object = [](const AttributeSchema& row) { return row.type.Is(Type::Kind::kMap); };
  if (std::ranges::distance(rows) > kMostAttributes || std::ranges::count_if(rows, is_object) != 1) return {};
  const std::string_view name = std::ranges::find_if(rows, is_object)->name;
  return body.Find(name) == nullptr ? name : "";
}

// Prometheus and Promtail relabel inside a job, but Alloy in a component of its own. Empty for other names.
std::string FindRelabeller(std::string_view name, const Body& body, const Catalog& catalog) {
  if (!syntax::IsOneOf(name,
                       {"rule", "relabel", "relabel_config", "relabel_configs", "metric_relabel_configs"}) ||
      body.outer != nullptr || !FindBelow(body.schema, "write_relabel_config").empty())
    return {};
  const bool is_for_targets = name.starts_with("relabel_") && HasName(body.schema, "targets");
  const std::string& own = body.entry.name;
  const std::string relabeller = (is_for_targets ? "discovery" : own.substr(0, own.find('.'))) + ".relabel";
  return catalog.Find(relabeller) != nullptr ? relabeller : "";
}

std::string Suggest(std::string_view meant, bool is_block, const BodySchema& schema) {
  const bool meant_block = schema.blocks.Find(meant) != nullptr;
  return Compose("did you mean {}`{}`?",
                 meant_block == is_block ? ""
                 : meant_block           ? "the block "
                                         : "the attribute ",
                 meant);
}

struct Guess {
  std::string help;
  std::vector<std::string_view> meant;
  bool is_outside = false;
  bool is_misspelt = false;  // Whether `meant` can take the name's place, with no other change.
};

// What was meant, in this body or below it. The likelier causes come first.
Guess GuessWithin(NodeRef statement, std::string_view name, const Body& body, const Catalog& catalog) {
  const bool is_block = Block::Fits(statement);
  const BodySchema& schema = body.schema;
  if (const std::string_view joined = is_block ? FindJoined(Block(statement), name, schema) : "";
      !joined.empty())
    return {Compose("its name is one dotted word: write `{} {{ ... }}`", joined), {joined}};
  const std::string_view near = FindNear(name, is_block, schema);
  const std::string_view meant = near.empty() ? FindAlike(name, is_block, schema) : near;
  if (const std::string relabeller = FindRelabeller(name, body, catalog);
      meant.empty() && !relabeller.empty())
    return {Compose("relabel with the `rule` blocks of a `{}` component", relabeller)};
  const std::vector<const BlockSchema*> below = FindBelow(schema, name);
  if (!below.empty() && (below.size() == 1 || meant.empty())) {
    const std::string inner = below.size() == 1 ? "" : Compose("`{}`, inside ", below.back()->name);
    const std::string other = near.empty() ? "" : "; or " + Suggest(near, is_block, schema);
    return {Compose("it belongs in the block {}`{}`{}", inner, below.front()->name, other),
            {near.empty() ? std::string_view(below.front()->name) : near},
            near.empty()};
  }
  if (!meant.empty())
    return {
        Suggest(meant, is_block, schema), {meant}, false, is_block == (schema.blocks.Find(meant) != nullptr)};
  if (is_block) {
    if (std::vector<std::string_view> wrapped = FindWrapped(Block(statement), schema); !wrapped.empty())
      return {Compose("remove it and its braces: its contents go directly in `{}`", body.name),
              std::move(wrapped)};
  } else if (const std::string_view object = FindSoleObject(body); !object.empty()) {
    return {"if it is a key, write " + Cite(Compose("{} = {{ {} = ... }}", object, name)), {object}, true};
  }
  const std::vector<std::string_view> names = is_block ? schema.blocks.Names() : schema.attributes.Names();
  const std::string all = names.empty() ? Compose("it takes no {}", is_block ? "blocks" : "attributes")
                                        : model::NearestOrAll(name, names, "it takes");
  return {body.entry.docs_url.empty() ? all : all + "; see " + body.entry.docs_url};
}

std::string_view FindNearComponent(std::string_view name, std::span<const std::string_view> known) {
  for (const std::string_view meant : catalog::ComponentSynonyms(name)) {
    if (std::ranges::find(known, meant) != known.end()) return meant;
  }
  if (const std::optional<std::string_view> nearest = syntax::NearestDottedName(name, known)) return *nearest;
  // The right family and the right last part: `loki.file`, `otelcol.exporter.batch`.
  const std::string_view family = name.substr(0, name.find('.') + 1);
  const auto is_kin = [&](std::string_view other) {
    return !family.empty() && other.starts_with(family) && other.ends_with(name.substr(name.rfind('.')));
  };
  return std::ranges::count_if(known, is_kin) == 1 ? *std::ranges::find_if(known, is_kin) : "";
}

Guess GuessComponent(const Entity& entity, const Catalog& catalog) {
  constexpr std::size_t kMostDefinitions = 256;
  std::vector<std::string_view> known = catalog.Names();
  std::vector<std::string_view> labels;
  for (const Module* module = entity.module; module != nullptr; module = module->outer_definitions()) {
    for (auto row = module->definitions.begin();
         row != module->definitions.end() && labels.size() < kMostDefinitions; ++row)
      labels.emplace_back(row->first);
  }
  const auto has_block = [&](std::string_view name) {
    return entity.label.empty() && catalog.Find(name)->body.blocks.Find(entity.name) != nullptr;
  };
  if (const auto owner = std::ranges::find_if(known, has_block); owner != known.end()) {
    return {Compose(
        "it is a block of components such as `{}`, and must stand inside one; is a `}}` too early?", *owner)};
  }
  const std::size_t dot = std::min(entity.name.find('.'), entity.name.size());
  const std::size_t last_dot = std::min(entity.name.rfind('.'), entity.name.size());
  const std::string_view start = std::string_view(entity.name).substr(0, last_dot);
  if (start == "declare" && !entity.label.empty()) {
    return {"an instance is named by its `declare`'s label alone: write " +
            Cite(entity.name.substr(last_dot + 1))};
  }
  if (entity.label.empty() && catalog.Find(start) != nullptr) {
    return {"a label goes in quotes, after a space: write " +
            Cite(Compose("{} \"{}\"", start, entity.name.substr(last_dot + 1)))};
  }
  if (const std::string_view near = FindNearComponent(entity.name, known); !near.empty())
    return {Compose("did you mean `{}`?", near), {near}, false, true};
  if (const std::optional<std::string_view> label = syntax::NearestName(entity.name.substr(0, dot), labels))
    return {Compose("did you mean {}?", Cite(std::string(*label) + entity.name.substr(dot)))};
  const std::string family = entity.name.substr(0, entity.name.rfind('.') + 1);
  std::erase_if(known, [&](std::string_view name) { return family.empty() || !name.starts_with(family); });
  for (std::string_view& name : known) name.remove_prefix(family.size());
  if (!known.empty())
    return {model::NearestOrAll(entity.name.substr(family.size()), known,
                                Compose("after `{}` may come", family))};
  return {Compose("it is not built in, and no `declare` or import in scope is labelled {}",
                  Cite(entity.name.substr(0, dot)))};
}

}  // namespace

UnknownName ExplainUnknownStatement(NodeRef statement, std::string_view name, const Body& body,
                                    const Catalog& catalog) {
  const bool is_block = Block::Fits(statement);
  Diagnostic diagnostic(
      is_block ? Code::kUnknownBlock : Code::kUnknownAttribute, NameRange(statement),
      Compose("`{}` has no {} {}", body.name, is_block ? "block" : "attribute", Cite(name)));
  const auto explain = [&](Guess guess, const Body& in) {
    if (guess.is_misspelt) diagnostic.guess = guess.meant.front();
    return UnknownName{std::move(diagnostic).Help(std::move(guess.help)), std::move(guess.meant), &in.schema,
                       guess.is_outside};
  };
  if (HasName(body.schema, name)) {
    diagnostic.message = Compose("`{}` is {}, not {}", name, is_block ? "an attribute" : "a block",
                                 is_block ? "a block" : "an attribute");
    return explain({is_block ? Compose("write `{} = ...`; the fields of an object are parted by commas", name)
                             : Compose("write `{} {{ ... }}`, with no `=` and no commas", name)},
                   body);
  }
  if (is_block && Block(statement).header().label && catalog.Find(name) != nullptr) {
    if (HasName(body.schema, "template"))
      return explain({"components belong in its `template` block", {"template"}}, body);
    return explain(
        {Compose("`{}` cannot stand inside another component: move it out, and refer to its exports", name)},
        body);
  }
  for (const Body* outer = body.outer; outer != nullptr; outer = outer->outer) {
    if (is_block ? outer->schema.blocks.Find(name) != nullptr
                 : outer->schema.attributes.Find(name) != nullptr)
      return explain({Compose("it belongs to `{}`: move it out of `{}`", outer->name, body.name), {name}},
                     *outer);
  }
  return explain(GuessWithin(statement, name, body, catalog), body);
}

Diagnostic ExplainUnknownComponent(const Entity& entity, const Catalog& catalog) {
  if (const catalog::RemovedComponent* removed = catalog.FindRemoved(entity.name)) {
    const bool from_agent = removed->from == catalog::RemovedComponent::From::kAgent;
    return Diagnostic(Code::kRemovedComponent, NameRange(entity.node),
                      Compose("`{}` was removed{}", removed->name,
                              from_agent ? ": only Grafana Agent has it" : " from Alloy"))
        .Help(removed->replacement.empty() ? "" : Compose("use `{}`", removed->replacement));
  }
  Diagnostic diagnostic(Code::kUnknownComponent, NameRange(entity.node),
                        "unknown component " + Cite(entity.name));
  Guess guess = GuessComponent(entity, catalog);
  if (guess.is_misspelt) diagnostic.guess = guess.meant.front();
  return std::move(diagnostic).Help(std::move(guess.help));
}

bool ResemblesBuiltIn(std::string_view name, const Catalog& catalog) {
  const std::vector<std::string_view> known = catalog.Names();
  const std::string_view family = name.substr(0, name.find('.') + 1);
  if (family.empty()) return false;
  return catalog.FindRemoved(name) != nullptr || !FindNearComponent(name, known).empty() ||
         std::ranges::any_of(known, [&](std::string_view other) { return other.starts_with(family); });
}

}  // namespace oxbow::check::alloy
