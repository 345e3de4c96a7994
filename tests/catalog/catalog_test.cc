#include "catalog/catalog.h"

#include <gtest/gtest.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace oxbow::catalog {
namespace {

// A file of format 1 that uses every key. Users keep such files, so never edit it to make a test pass.
constexpr std::string_view kFormatOne = R"json({
  "format": 1,
  "source": {"repo": "acme/collector", "commit": "abc123", "license": "MIT"},
  "docs_base": "https://example.com/",
  "config_blocks": {
    "tuning": {"label": false, "stability": "experimental", "scope": "root", "open": "config"}},
  "components": {
    "acme.vault": {"label": true, "stability": "public-preview", "docs": "vault/",
      "attributes": {
        "size": {"type": "string", "format": "bytes-size", "default": "4MiB", "deprecated": true},
        "mode": {"type": "string", "required": true, "values": ["fast", "safe"], "ignore_case": true},
        "hide": {"type": "bool", "default": false},
        "peers": {"type": "list(map(any))", "fields": "peer"}},
      "blocks": {
        "step.group": {"shape": "group", "repeatable": true, "enum": "step"},
        "peer": {"shape": "peer", "required": true, "label": true, "deprecated": true}},
      "exports": {"text": "optional_secret", "keys": "map(optional_secret)", "in": "capsule(\"Sink\")"},
      "secret_when": {"text": "hide", "keys": "always"}},
    "acme.extra": {"label": true, "stability": "community", "community": true}},
  "shapes": {
    "group": {"blocks": {"step.group": {"shape": "group"}, "peer": {"shape": "peer"}}},
    "peer": {"open": "attributes", "attributes": {"match": {"type": "string", "format": "regex"}}}},
  "removed": {"acme.safe": {"from": "agent", "replacement": "acme.vault"}, "acme.old": {"from": "alloy"}}
})json";

using Names = std::vector<std::string_view>;

// Fails the test, rather than crashing it, if there is no such row.
template <typename Row>
const Row& Get(const NameTable<Row>& table, std::string_view name) {
  const Row* const row = table.Find(name);
  if (row == nullptr) throw std::out_of_range("no " + std::string(name));
  return *row;
}

std::string ErrorOf(std::string_view json_text) {
  try {
    Catalog::Parse(json_text);
  } catch (const CatalogError& error) {
    return error.what();
  }
  return "no error";
}

class FormatOneTest : public testing::Test {
 protected:
  Catalog catalog = Catalog::Parse(kFormatOne);
  const CatalogEntry& vault = Get(catalog.entries(), "acme.vault");
};

TEST_F(FormatOneTest, ReadsEntries) {
  EXPECT_EQ(catalog.Names(), (Names{"acme.extra", "acme.vault", "tuning"}));
  EXPECT_EQ(catalog.Find("acme.vault"), &vault);
  for (const char* absent : {"", "acme", "acme.vault.x", "zebra"}) EXPECT_EQ(catalog.Find(absent), nullptr);
  EXPECT_EQ(catalog.source().commit, "abc123");

  EXPECT_TRUE(vault.is_component && vault.labelled);
  EXPECT_EQ(vault.stability, Stability::kPublicPreview);
  EXPECT_EQ(vault.scope, CatalogEntry::Scope::kAny);
  EXPECT_EQ(vault.docs_url, "https://example.com/vault/");
  EXPECT_EQ(Get(catalog.entries(), "acme.extra").stability, Stability::kCommunity);

  const CatalogEntry& tuning = Get(catalog.entries(), "tuning");
  EXPECT_FALSE(tuning.is_component || tuning.labelled);
  EXPECT_EQ(tuning.stability, Stability::kExperimental);
  EXPECT_EQ(tuning.scope, CatalogEntry::Scope::kRoot);
  EXPECT_EQ(tuning.body.open, BodySchema::Open::kConfig);
  EXPECT_EQ(tuning.docs_url, "");
}

TEST_F(FormatOneTest, ReadsAttributes) {
  EXPECT_EQ(vault.body.attributes.Names(), (Names{"hide", "mode", "peers", "size"}));
  const AttributeSchema& mode = Get(vault.body.attributes, "mode");
  EXPECT_TRUE(mode.required && mode.ignore_case && !mode.deprecated);
  EXPECT_EQ(mode.values, (std::vector<std::string>{"fast", "safe"}));
  EXPECT_TRUE(mode.default_value.Is(eval::Kind::kNull));
  EXPECT_EQ(mode.fields, nullptr);

  const AttributeSchema& size = Get(vault.body.attributes, "size");
  EXPECT_TRUE(size.deprecated && !size.required);
  EXPECT_EQ(size.format, AttributeSchema::Format::kBytesSize);
  EXPECT_EQ(size.default_value.string(), "4MiB");

  const AttributeSchema& peers = Get(vault.body.attributes, "peers");
  EXPECT_EQ(peers.type.Spelling(), "list(map(any))");
  ASSERT_NE(peers.fields, nullptr);
  EXPECT_EQ(peers.fields->open, BodySchema::Open::kAttributes);
  EXPECT_EQ(Get(peers.fields->attributes, "match").format, AttributeSchema::Format::kRegex);
}

TEST_F(FormatOneTest, SharedAndRecursiveShapesSurviveAMove) {
  const Catalog moved = std::move(catalog);
  EXPECT_EQ(moved.Find("acme.vault"), &vault);
  const BlockSchema& peer = Get(vault.body.blocks, "peer");
  EXPECT_TRUE(peer.required && peer.labelled && peer.deprecated && !peer.repeatable);
  const BlockSchema& group = Get(vault.body.blocks, "step.group");
  EXPECT_TRUE(group.repeatable);
  EXPECT_EQ(group.enum_group, "step");
  EXPECT_EQ(Get(group.body->blocks, "step.group").body, group.body);
  EXPECT_EQ(Get(group.body->blocks, "peer").body, peer.body);
}

TEST_F(FormatOneTest, ReadsExports) {
  EXPECT_EQ(Get(vault.exports, "in").type, eval::Type::Capsule("Sink"));
  EXPECT_EQ(Get(vault.exports, "in").secret_when, "");
  EXPECT_EQ(Get(vault.exports, "text").secret_when, "hide");
  EXPECT_FALSE(Get(vault.exports, "text").always_secret);
  EXPECT_TRUE(Get(vault.exports, "keys").always_secret);
}

TEST_F(FormatOneTest, ReadsRemovedComponents) {
  EXPECT_EQ(catalog.FindRemoved("acme.vault"), nullptr);
  EXPECT_EQ(catalog.Find("acme.safe"), nullptr);
  EXPECT_EQ(Get(catalog.removed(), "acme.safe").from, RemovedComponent::From::kAgent);
  EXPECT_EQ(Get(catalog.removed(), "acme.safe").replacement, "acme.vault");
  EXPECT_EQ(Get(catalog.removed(), "acme.old").replacement, "");
}

TEST(CatalogTest, OnlyTheFormatIsNeeded) {
  EXPECT_TRUE(Catalog::Parse(R"({"format": 1})").entries().empty());
}

TEST(CatalogTest, IgnoresUnknownKeysAtEveryLevel) {
  const Catalog catalog = Catalog::Parse(R"({"x-a": [], "format": 1, "source": {"x-b": 1},
    "components": {"c": {"x-c": {}, "docs": null, "attributes": {"a": {"type": "int", "x-d": 2}},
                         "blocks": {"b": {"shape": "s", "x-e": 3}}}},
    "shapes": {"s": {"x-f": 4}}, "removed": {"r": {"x-g": 5}}})");
  EXPECT_EQ(Get(Get(catalog.entries(), "c").body.attributes, "a").type, eval::Type(eval::Type::Kind::kInt));
  EXPECT_NE(catalog.FindRemoved("r"), nullptr);
}

TEST(CatalogTest, RefusesWhatIsNotACatalogItCanRead) {
  EXPECT_TRUE(ErrorOf("{").starts_with("the catalog cannot be read as JSON: "));
  EXPECT_EQ(ErrorOf("[]"), "the catalog: expected an object, found array");
  EXPECT_EQ(ErrorOf("{}"), R"(format: missing; a catalog must have `"format": 1`)");
  EXPECT_EQ(ErrorOf(R"({"format": "1"})"), "format: expected a whole number, 1 or more");
  EXPECT_EQ(ErrorOf(R"({"format": 0})"), "format: expected a whole number, 1 or more");
  EXPECT_EQ(ErrorOf(R"({"components": 7, "format": 2})"),
            "format: format 2 needs a newer oxbow; this one reads up to format 1");
  EXPECT_EQ(ErrorOf(R"({"format": 1, "components": {"a": {}}, "config_blocks": {"a": {}}})"),
            "components/a: a config block has the same name");
}

TEST(CatalogTest, ErrorsGiveThePathOfKeys) {
  const std::pair<std::string, std::string> cases[] = {
      {"7", ": expected an object, found number"},
      {R"({"label": "yes"})", "/label: expected true or false, found string"},
      {R"({"scope": "top"})", "/scope: expected one of `any`, `root`, `module`, found `top`"},
      {R"({"open": ""})", "/open: expected one of `config`, `attributes`, `all`, found ``"},
      {R"({"attributes": []})", "/attributes: expected an object, found array"},
      {R"({"attributes": {"x": {}}})", "/attributes/x/type: missing; expected a string"},
      {R"({"attributes": {"x": {"type": "text"}}})", "/attributes/x/type: `text` is not a type"},
      {R"({"attributes": {"x": {"type": "string", "values": [1]}}})",
       "/attributes/x/values: expected only strings, found number"},
      {R"({"blocks": {"x": {"shape": "gone"}}})", "/blocks/x/shape: `shapes` has no `gone`"},
      {R"({"secret_when": {"x": "always"}})", "/secret_when/x: there is no such export"},
      {R"({"exports": {"x": "any"}, "secret_when": {"x": "hide"}})",
       "/secret_when/x: `hide` is neither `always` nor a bool attribute"},
  };
  for (const auto& [entry, error] : cases) {
    EXPECT_EQ(ErrorOf(R"({"format": 1, "components": {"a.b": )" + entry + "}}"), "components/a.b" + error);
  }
}

TEST(BuiltInCatalogTest, IsParsedOnce) { EXPECT_EQ(&Catalog::BuiltIn(), &Catalog::BuiltIn()); }

TEST(BuiltInCatalogTest, KnowsAlloy) {
  const NameTable<CatalogEntry>& entries = Catalog::BuiltIn().entries();
  EXPECT_EQ(Get(Get(entries, "local.file").exports, "content").secret_when, "is_secret");
  EXPECT_EQ(Get(entries, "argument").scope, CatalogEntry::Scope::kModule);
  const CatalogEntry& process = Get(entries, "loki.process");
  EXPECT_EQ(Get(process.exports, "receiver").type, eval::Type::Capsule("LogsReceiver"));
  const BodySchema* const match = Get(process.body.blocks, "stage.match").body;
  EXPECT_EQ(Get(match->blocks, "stage.match").body, match);
}

TEST(BuiltInCatalogTest, EveryRemovedComponentIsGoneAndItsReplacementIsNot) {
  const Catalog& catalog = Catalog::BuiltIn();
  ASSERT_FALSE(catalog.removed().empty());
  for (const RemovedComponent& removed : catalog.removed()) {
    EXPECT_EQ(catalog.Find(removed.name), nullptr) << removed.name;
    EXPECT_NE(catalog.Find(removed.replacement), nullptr) << removed.name;
  }
}

}  // namespace
}  // namespace oxbow::catalog
