#include "catalog/catalog.h"

#include <optional>
#include <unordered_map>
#include <utility>

#include "catalog/entry_loader.h"
#include "catalog/json_place.h"
#include "catalog/spellings.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "syntax/compose.h"

namespace oxbow::catalog {
namespace {

using ShapesByName = std::unordered_map<std::string_view, const BodySchema*>;

eval::Value ParseDocument(std::string_view json_text) {
  try {
    return eval::ParseJson(json_text, eval::JsonNumbers::kExactIntegers);
  } catch (const eval::Failure& failure) {
    throw CatalogError(Compose("the catalog cannot be read as JSON: {}", failure.what()));
  }
}

void RequireKnownFormat(const JsonPlace& format) {
  if (!format.present())
    format.Fail(Compose("missing; a catalog must have `\"format\": {}`", Catalog::kFormat));
  const eval::Value number = format.value();
  if (!number.Is(eval::Kind::kInt) || number.as_int() < 1) format.Fail("expected a whole number, 1 or more");
  if (number.as_int() > Catalog::kFormat) {
    format.Fail(Compose("format {} needs a newer oxbow; this one reads up to format {}", number.as_int(),
                        Catalog::kFormat));
  }
}

template <typename Read>
auto ReadTable(const JsonPlace& table, Read read_row) {
  using Row = decltype(read_row(table));
  std::vector<Row> rows;
  rows.reserve(table.Fields().size());
  for (const eval::Field& field : table.Fields()) rows.push_back(read_row(table[field]));
  return NameTable<Row>(std::move(rows));
}

eval::Type ReadType(const JsonPlace& place) {
  const std::string_view spelling = place.RequiredText();
  std::optional<eval::Type> type = eval::Type::Parse(spelling);
  if (!type) place.Fail(Compose("`{}` is not a type", spelling));
  return std::move(*type);
}

const BodySchema* ReadShapeName(const JsonPlace& place, const ShapesByName& shapes) {
  const std::string_view name = place.RequiredText();
  const auto shape = shapes.find(name);
  if (shape == shapes.end()) place.Fail(Compose("`shapes` has no `{}`", name));
  return shape->second;
}

AttributeSchema ReadAttribute(const JsonPlace& place, const ShapesByName& shapes) {
  const JsonPlace fields = place["fields"];
  return {.name = std::string(place.key()),
          .type = ReadType(place["type"]),
          .required = place["required"].Flag(),
          .deprecated = place["deprecated"].Flag(),
          .default_value = place["default"].value(),
          .values = place["values"].Texts(),
          .ignore_case = place["ignore_case"].Flag(),
          .format = place["format"].Choice(kFormats, AttributeSchema::Format::kNone),
          .anchored = place["anchored"].Flag(),
          .fields = fields.present() ? ReadShapeName(fields, shapes) : nullptr};
}

BlockSchema ReadBlock(const JsonPlace& place, const ShapesByName& shapes) {
  return {.name = std::string(place.key()),
          .body = ReadShapeName(place["shape"], shapes),
          .required = place["required"].Flag(),
          .repeatable = place["repeatable"].Flag(),
          .labelled = place["label"].Flag(),
          .deprecated = place["deprecated"].Flag(),
          .enum_group = place["enum"].Text()};
}

BodySchema ReadBody(const JsonPlace& place, const ShapesByName& shapes) {
  const auto read_attribute = [&](const JsonPlace& row) { return ReadAttribute(row, shapes); };
  const auto read_block = [&](const JsonPlace& row) { return ReadBlock(row, shapes); };
  return {.attributes = ReadTable(place["attributes"], read_attribute),
          .blocks = ReadTable(place["blocks"], read_block),
          .open = place["open"].Choice(kOpenings, BodySchema::Open::kNo)};
}

// Every body gets its address before any is read, as shapes may refer to later ones and to themselves.
ShapesByName ReadShapes(const JsonPlace& table, std::vector<BodySchema>& bodies) {
  const std::span<const eval::Field> fields = table.Fields();
  bodies.resize(fields.size());
  ShapesByName shapes(fields.size());
  for (std::size_t i = 0; i < fields.size(); ++i) shapes.emplace(fields[i].key, &bodies[i]);
  for (std::size_t i = 0; i < fields.size(); ++i) bodies[i] = ReadBody(table[fields[i]], shapes);
  return shapes;
}

NameTable<ExportSchema> ReadExports(const JsonPlace& entry, const BodySchema& body) {
  const JsonPlace conditions = entry["secret_when"];
  NameTable<ExportSchema> exports = ReadTable(entry["exports"], [&](const JsonPlace& row) {
    ExportSchema schema{.name = std::string(row.key()), .type = ReadType(row)};
    const JsonPlace condition = conditions[row.key()];
    if (!condition.present()) return schema;
    schema.always_secret = condition.RequiredText() == "always";
    if (schema.always_secret) return schema;
    schema.secret_when = condition.Text();
    const AttributeSchema* const argument = body.attributes.Find(schema.secret_when);
    if (argument == nullptr || !argument->type.Is(eval::Type::Kind::kBool))
      condition.Fail(Compose("`{}` is neither `always` nor a bool attribute", schema.secret_when));
    return schema;
  });
  // Left alone, a misspelt name would let a secret pass as plain text.
  for (const eval::Field& field : conditions.Fields()) {
    if (exports.Find(field.key) == nullptr) conditions[field].Fail("there is no such export");
  }
  return exports;
}

CatalogEntry ReadEntry(const JsonPlace& place, const ShapesByName& shapes, const std::string& docs_base) {
  const std::string page = place["docs"].Text();
  CatalogEntry entry{.name = std::string(place.key()),
                     .labelled = place["label"].Flag(),
                     .stability = place["stability"].Choice(kStabilities, Stability::kGenerallyAvailable),
                     .scope = place["scope"].Choice(kScopes, CatalogEntry::Scope::kAny),
                     .docs_url = page.empty() ? page : docs_base + page,
                     .body = ReadBody(place, shapes)};
  if (place["community"].Flag()) entry.stability = Stability::kCommunity;
  entry.exports = ReadExports(place, entry.body);
  return entry;
}

NameTable<CatalogEntry> ReadEntries(const JsonPlace& root, const ShapesByName& shapes) {
  const std::string docs_base = root["docs_base"].Text();
  const JsonPlace components = root["components"];
  const JsonPlace config_blocks = root["config_blocks"];
  std::vector<CatalogEntry> entries;
  entries.reserve(components.Fields().size() + config_blocks.Fields().size());
  for (const eval::Field& field : config_blocks.Fields()) {
    entries.push_back(ReadEntry(config_blocks[field], shapes, docs_base));
  }
  for (const eval::Field& field : components.Fields()) {
    if (config_blocks.present() && config_blocks.value().Find(field.key) != nullptr)
      components[field].Fail("a config block has the same name");
    entries.push_back(ReadEntry(components[field], shapes, docs_base));
    entries.back().is_component = true;
  }
  return NameTable<CatalogEntry>(std::move(entries));
}

RemovedComponent ReadRemoved(const JsonPlace& place) {
  return {.name = std::string(place.key()),
          .from = place["from"].Choice(kProducts, RemovedComponent::From::kAlloy),
          .replacement = place["replacement"].Text()};
}

CatalogSource ReadSource(const JsonPlace& place) {
  return {.repo = place["repo"].Text(), .commit = place["commit"].Text(), .license = place["license"].Text()};
}

}  // namespace

bool AttributeSchema::takes_secrets() const {
  eval::Type inner = type;
  while (inner.Is(eval::Type::Kind::kList) || inner.Is(eval::Type::Kind::kMap)) inner = inner.element();
  return inner.Is(eval::Type::Kind::kSecret) || inner.Is(eval::Type::Kind::kOptionalSecret);
}

Catalog::Catalog() = default;
Catalog::Catalog(Catalog&& other) noexcept = default;
Catalog& Catalog::operator=(Catalog&& other) noexcept = default;
Catalog::~Catalog() = default;

const CatalogEntry* Catalog::Find(std::string_view name) const {
  return loader_ ? loader_->Find(name) : entries_.Find(name);
}

std::vector<std::string_view> Catalog::Names() const { return loader_ ? loader_->Names() : entries_.Names(); }

const NameTable<CatalogEntry>& Catalog::entries() const { return loader_ ? loader_->All() : entries_; }

Catalog Catalog::Parse(std::string_view json_text) {
  const eval::Value document = ParseDocument(json_text);
  const JsonPlace root(document);
  RequireKnownFormat(root["format"]);

  Catalog catalog;
  const ShapesByName shapes = ReadShapes(root["shapes"], catalog.shapes_);
  catalog.entries_ = ReadEntries(root, shapes);
  catalog.removed_ = ReadTable(root["removed"], ReadRemoved);
  catalog.source_ = ReadSource(root["source"]);
  return catalog;
}

}  // namespace oxbow::catalog
