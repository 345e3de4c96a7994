#include "ide/alloy/catalog_descriptions.h"

#include <algorithm>

#include "catalog/lifetime.h"
#include "catalog/manual.h"
#include "catalog/summaries.h"
#include "catalog/upgrades.h"
#include "eval/alloy/print.h"
#include "ide/alloy/descriptions.h"
#include "ide/alloy/rule_sentences.h"
#include "syntax/compose.h"
#include "syntax/strings.h"

namespace oxbow::ide::alloy {

using catalog::AttributeSchema;
using catalog::BlockSchema;
using catalog::BodySchema;
using catalog::Catalog;
using catalog::CatalogEntry;
using catalog::Release;
using catalog::Releases;
using catalog::SchemaPath;
using catalog::Stability;

namespace {

constexpr std::size_t kMostRules = 8;

void AppendItem(std::string_view item, std::string& list) { (list += list.empty() ? "" : ", ") += item; }

std::string Paragraphs(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) {
    if (!part.empty()) (text += text.empty() ? "" : "\n\n") += part;
  }
  return text;
}

std::string RequiredParts(const BodySchema& body) {
  std::string names;
  for (const AttributeSchema& attribute : body.attributes) {
    if (attribute.required) AppendItem(Compose("`{}`", attribute.name), names);
  }
  for (const BlockSchema& block : body.blocks) {
    if (block.required) AppendItem(Compose("`{}`", block.name), names);
  }
  return names.empty() ? "" : Compose(" Needs {}.", names);
}

// A component, or an attribute or a block of one, as one catalog has it.
class Topic {
 public:
  Topic(const Catalog& catalog, SchemaPath owner, const std::string& name)
      : catalog_(catalog), path_(owner.begin(), owner.end()) {
    path_.push_back(name);
    if (catalog.is_built_in()) lifetime_ = catalog::LifetimeOf(path_);
    if (const Releases having = catalog.releases() & lifetime_.present; !having.empty())
      release_ = having.oldest();
  }

  const catalog::Lifetime& lifetime() const { return lifetime_; }

  std::string Rules() const {
    const std::vector<std::string> sentences = RuleSentences(catalog_, path_, release_);
    const std::size_t shown = sentences.size() > kMostRules ? kMostRules - 1 : sentences.size();
    std::string list;
    for (const std::string& sentence : std::span(sentences).first(shown))
      list += Compose("{}- {}", list.empty() ? "" : "\n", sentence);
    return shown < sentences.size() ? Compose("{}\n- And {} more rules.", list, sentences.size() - shown)
                                    : list;
  }

  // Of a part. One that has always been in its component has nothing to add to that.
  std::string History() const {
    if (lifetime_.present.empty()) return {};
    std::string text;
    if (lifetime_.present != catalog::LifetimeOf(SchemaPath(path_).first(1)).present)
      text = InReleases(lifetime_.present);
    if (lifetime_.deprecated.empty()) return text;
    const catalog::Replacement* replacement = catalog::FindReplacement(path_);
    return Compose("{}{}Deprecated in {}{}.", text, text.empty() ? "" : " ",
                   lifetime_.deprecated.Description(),
                   replacement != nullptr ? ": " + replacement->help : "");
  }

  // To the section of the block that the first `depth` names lead to, or else to `fallback`.
  std::string Link(std::size_t depth, std::string_view fallback) const {
    const bool is_unreleased = catalog_.is_built_in() && release_ == Release::Main();
    const CatalogEntry* entry = (is_unreleased ? Catalog::BuiltIn(release_) : catalog_).Find(path_.front());
    if (entry == nullptr || entry->docs_url.empty()) return {};
    // Nothing is known of the pages of a catalog file.
    if (!catalog_.is_built_in()) return entry->docs_url;
    const std::string_view anchor = catalog::AnchorOf(SchemaPath(path_).first(depth), release_);
    return Compose("{}#{}", entry->docs_url, anchor.empty() ? fallback : anchor);
  }

 private:
  const Catalog& catalog_;
  std::vector<std::string> path_;
  catalog::Lifetime lifetime_;
  Release release_ = Release::Main();  // Whose rules and manual hold.
};

std::string DescribeStability(const CatalogEntry& entry, const catalog::Lifetime& lifetime) {
  if (entry.stability == Stability::kCommunity)
    return "A community component: Alloy needs `--feature.community-components.enabled`.";
  const Releases stable = lifetime.generally_available;
  if (entry.stability == Stability::kGenerallyAvailable) {
    return stable.empty() || stable == lifetime.present
               ? "Generally available."
               : Compose("Generally available in {}.", stable.Description());
  }
  const bool is_preview = entry.stability == Stability::kPublicPreview;
  return Compose("{}: Alloy needs `--stability.level={}`.{}", is_preview ? "Public preview" : "Experimental",
                 is_preview ? "public-preview" : "experimental",
                 stable.empty() ? "" : Compose(" Generally available in {}.", stable.Description()));
}

std::string FactsOf(const AttributeSchema& attribute) {
  std::string facts = attribute.required ? "Required." : "Optional.";
  if (attribute.deprecated) facts += " Deprecated.";
  if (!attribute.default_value.Is(eval::Kind::kNull))
    facts += Compose(" Default: `{}`.", ShowValue(attribute.default_value));
  std::string values;
  for (const std::string& value : attribute.values)
    AppendItem(Compose("`{}`", eval::alloy::Quote(value)), values);
  if (!values.empty()) facts += Compose(" One of {}.", values);
  if (attribute.format == AttributeSchema::Format::kRegex)
    facts += attribute.anchored ? " A regular expression (RE2) that must match the whole text."
                                : " A regular expression (RE2).";
  if (attribute.format == AttributeSchema::Format::kBytesSize) facts += " A size, such as `\"4MiB\"`.";
  return facts;
}

}  // namespace

Description DescribeComponent(const CatalogEntry& entry, const Catalog& catalog) {
  std::string facts = (entry.is_component ? "Component." : "Config block.") + RequiredParts(entry.body);
  std::string exports;
  for (const catalog::ExportSchema& exported : entry.exports)
    AppendItem(Compose("`{} {}`", exported.name, exported.type.Spelling()), exports);
  if (!exports.empty()) facts += Compose(" Exports {}.", exports);
  const Topic topic(catalog, {}, entry.name);
  const Releases present = topic.lifetime().present;
  const std::string history =
      (present.empty() ? "" : InReleases(present) + ' ') + DescribeStability(entry, topic.lifetime());
  return {.declaration = entry.name,
          .summary = Paragraphs(
              {MarkedAsModelWritten(catalog::SummaryOf(entry.name)), facts, topic.Rules(), history}),
          .link = entry.docs_url};
}

Description DescribeBlock(const BlockSchema& block, SchemaPath owner, const Catalog& catalog) {
  const std::string facts = Compose("{} block{}.{}{}", block.required ? "Required" : "Optional",
                                    block.repeatable ? ", which may be repeated" : "",
                                    block.deprecated ? " Deprecated." : "", RequiredParts(*block.body));
  if (owner.empty()) return {.declaration = block.name, .summary = facts};
  const Topic topic(catalog, owner, block.name);
  const std::string_view sentence = SummaryOf(owner, catalog::Part::kBlock, block.name);
  return {.declaration = block.name,
          .summary = Paragraphs({MarkedAsModelWritten(sentence), facts, topic.Rules(), topic.History()}),
          .link = topic.Link(owner.size() + 1, "blocks")};
}

Description DescribeAttribute(const AttributeSchema& attribute, SchemaPath owner, const Catalog& catalog) {
  const std::string declaration = attribute.name + ' ' + attribute.type.Spelling();
  if (owner.empty()) return {.declaration = declaration, .summary = FactsOf(attribute)};
  const Topic topic(catalog, owner, attribute.name);
  const std::string_view sentence = SummaryOf(owner, catalog::Part::kAttribute, attribute.name);
  return {.declaration = declaration,
          .summary = Paragraphs(
              {MarkedAsModelWritten(sentence), FactsOf(attribute), topic.Rules(), topic.History()}),
          .link = topic.Link(owner.size(), owner.size() > 1 ? "blocks" : "arguments")};
}

Description DescribeExport(const CatalogEntry& entry, std::string_view name, const eval::Type& type) {
  const std::string_view sentence = SummaryOf({&entry.name, 1}, catalog::Part::kExport, name);
  return {.declaration = Compose("{} {}", name, type.Spelling()),
          .summary = Paragraphs(
              {MarkedAsModelWritten(sentence), "Export. Only a running collector knows its value."}),
          .link = entry.docs_url.empty() ? "" : entry.docs_url + "#exported-fields"};
}

Description DescribeBuiltin(const eval::alloy::Builtin& builtin, const Catalog& catalog) {
  // Before there were namespaces, each function had a page under its old name.
  const bool has_only_alias = !catalog.library().Has(builtin.name) && catalog.library().Has(builtin.alias);
  const std::string page =
      has_only_alias || builtin.space().empty()
          ? Compose("{}/", has_only_alias ? builtin.alias : builtin.name)
          : Compose("{0}/#{0}{1}", builtin.space(), syntax::InLowerCase(builtin.member()));
  const Releases present = catalog::ReleasesWithName(builtin.name);
  const bool is_had = has_only_alias || present.Overlaps(catalog.releases());
  const Releases manual = catalog.is_built_in() && is_had ? catalog.releases() : Releases::Default();
  const std::string history = has_only_alias ? Compose("Before Alloy {}, its name is `{}`.",
                                                       present.oldest().Spelling(), builtin.alias)
                              : present.empty() || present == Releases::All() ? ""
                                                                              : InReleases(present);
  return {.declaration = Signature(builtin),
          .summary = Paragraphs(
              {Compose("{}{}", builtin.summary, builtin.is_experimental ? " Experimental." : ""), history}),
          .value = Compose("{} // {}", builtin.example.expression, builtin.example.result),
          .link = catalog::ManualUrl("reference/stdlib/" + page, manual)};
}

std::string_view StabilityOf(const CatalogEntry& entry) {
  switch (entry.stability) {
    case Stability::kPublicPreview:
      return "public preview";
    case Stability::kExperimental:
      return "experimental";
    case Stability::kCommunity:
      return "community";
    default:
      return {};
  }
}

std::string InReleases(Releases releases) {
  return releases == Release::Main() ? "Only in Alloy's `main` branch so far."
                                     : Compose("In Alloy {}.", releases.Description());
}

std::string MarkedAsModelWritten(std::string_view sentence) {
  return sentence.empty() ? "" : Compose("{} *(model-written)*", sentence);
}

}  // namespace oxbow::ide::alloy
