#include "catalog/entry_loader.h"

#include <algorithm>

#include "catalog/manual.h"
#include "catalog/spellings.h"
#include "eval/json/json.h"
#include "syntax/strings.h"

namespace oxbow::catalog {
namespace {

// The first enumerator stands for a word that is absent.
template <typename Enum>
Enum Spelled(std::string_view word, std::span<const std::string_view> spellings) {
  const auto found = std::ranges::find(spellings, word);
  return static_cast<Enum>(found != spellings.end() ? found - spellings.begin() : 0);
}

eval::Type TypeOfRow(const TableRow& row) {
  return eval::Type::Parse(row.FirstWord()).value_or(eval::Type());
}

eval::Type EitherType(const eval::Type& older, const eval::Type& newer) {
  const auto is_integer = [](const eval::Type& type) {
    return type.Is(eval::Type::Kind::kInt) || type.Is(eval::Type::Kind::kUint);
  };
  if (older == newer) return newer;
  return is_integer(older) && is_integer(newer) ? eval::Type::Kind::kInt : eval::Type::Kind::kAny;
}

// Each of these makes `newer` allow what `older` does too.
void Widen(AttributeSchema& newer, const AttributeSchema& older) {
  newer.type = EitherType(older.type, newer.type);
  newer.deprecated = newer.deprecated && older.deprecated;
  newer.ignore_case = newer.ignore_case || older.ignore_case;
  if (newer.format != older.format) newer.format = AttributeSchema::Format::kNone;
  if (older.values.empty()) newer.values.clear();
  if (newer.values.empty()) return;
  for (const std::string& value : older.values) {
    if (std::ranges::find(newer.values, value) == newer.values.end()) newer.values.push_back(value);
  }
}

void Widen(BlockSchema& newer, const BlockSchema& older) {
  newer.repeatable = newer.repeatable || older.repeatable;
  newer.deprecated = newer.deprecated && older.deprecated;
}

void Widen(ExportSchema& newer, const ExportSchema& older) {
  newer.type = EitherType(older.type, newer.type);
}

// The rows of one name are adjacent, oldest first. A member is required only if all `releases` require it.
template <typename Load>
auto LoadMembers(std::string_view kind, std::span<const TableRow> rows, Releases releases, Load load) {
  using Member = decltype(load(rows.front()));
  std::vector<Member> members;
  members.reserve(static_cast<std::size_t>(std::ranges::count(rows, kind, &TableRow::kind)));
  Releases requiring;
  for (const TableRow& row : rows) {
    if (row.kind != kind) continue;
    Member member = load(row);
    if (!members.empty() && members.back().name == row.name) {
      Widen(member, members.back());
      members.pop_back();
    } else {
      requiring = {};
    }
    if (row.Has("required")) requiring = requiring | row.releases;
    if constexpr (requires { member.required; }) member.required = requiring.Contains(releases);
    members.push_back(std::move(member));
  }
  return NameTable<Member>(std::move(members));
}

ExportSchema LoadExport(const TableRow& row) {
  const std::string_view condition = row.After("secret_when=");
  return {.name = std::string(row.name),
          .type = TypeOfRow(row),
          .always_secret = condition == "always",
          .secret_when = std::string(condition == "always" ? "" : condition)};
}

}  // namespace

const CatalogEntry* EntryLoader::Find(std::string_view name) {
  const TableSection* section = table_.Find(name);
  if (section == nullptr) return nullptr;
  std::atomic<const CatalogEntry*>& found =
      found_[static_cast<std::size_t>(section - table_.sections().data())];
  if (found == nullptr && IsEntry(*section)) {
    const std::scoped_lock lock(mutex_);
    if (found == nullptr) found = &entries_.emplace_back(LoadEntry(*section));
  }
  return found;
}

std::vector<std::string_view> EntryLoader::Names() const {
  std::vector<std::string_view> names;
  for (const TableSection& section : table_.sections()) {
    if (IsEntry(section)) names.push_back(section.name);
  }
  return names;
}

const NameTable<CatalogEntry>& EntryLoader::All() {
  const std::scoped_lock lock(mutex_);
  if (!all_) {
    std::vector<CatalogEntry> entries;
    for (const TableSection& section : table_.sections()) {
      if (IsEntry(section)) entries.push_back(LoadEntry(section));
    }
    all_.emplace(std::move(entries));
  }
  return *all_;
}

bool EntryLoader::IsEntry(const TableSection& section) const {
  return !syntax::IsOneOf(section.name.front(), "$~") && section.releases().Overlaps(releases_);
}

CatalogEntry EntryLoader::LoadEntry(const TableSection& section) {
  const Releases releases = releases_ & section.releases();
  const std::vector<TableRow> rows = section.Rows(releases);
  CatalogEntry entry{.name = std::string(section.name),
                     .stability = Stability::kCommunity,
                     .body = LoadBody(rows, releases),
                     .exports = LoadMembers("export", rows, releases, LoadExport)};
  for (const TableRow& row : rows) {
    if (row.kind == "docs") entry.docs_url = ManualUrl(row.words, releases);
    if (row.kind != "entry") continue;
    entry.is_component = row.name == "component";
    entry.labelled = row.Has("label");
    entry.stability = std::min(entry.stability, Spelled<Stability>(row.FirstWord(), kStabilities));
    entry.scope = Spelled<CatalogEntry::Scope>(row.After("scope="), kScopes);
  }
  return entry;
}

BodySchema EntryLoader::LoadBody(std::span<const TableRow> rows, Releases releases) {
  const auto load_attribute = [&](const TableRow& row) { return LoadAttribute(row); };
  const auto load_block = [&](const TableRow& row) {
    return BlockSchema{.name = std::string(row.name),
                       .body = LoadShape(row),
                       .repeatable = row.Has("repeatable"),
                       .labelled = row.Has("label"),
                       .deprecated = row.Has("deprecated"),
                       .enum_group = std::string(row.After("enum="))};
  };
  BodySchema body{.attributes = LoadMembers("attribute", rows, releases, load_attribute),
                  .blocks = LoadMembers("block", rows, releases, load_block)};
  for (const TableRow& row : rows) {
    if (row.kind == "open") body.open = Spelled<BodySchema::Open>(row.name, kOpenings);
  }
  return body;
}

// A shape gets its address before it is read, as it may hold itself.
const BodySchema* EntryLoader::LoadShape(const TableRow& user) {
  const std::size_t start = user.words.find('~');  // Its name is the last word.
  if (start == std::string_view::npos) return nullptr;
  const auto [shape, is_new] = shapes_.try_emplace(user.words.substr(start));
  if (is_new) {
    const TableSection& section = *table_.Find(shape->first);
    shape->second = LoadBody(section.Rows(releases_), releases_ & section.releases());
  }
  return &shape->second;
}

AttributeSchema EntryLoader::LoadAttribute(const TableRow& row) {
  AttributeSchema attribute{.name = std::string(row.name), .type = TypeOfRow(row)};
  if (!row.json.empty())
    attribute.default_value = eval::ParseJson(row.json, eval::JsonNumbers::kExactIntegers);
  if (row.words == row.FirstWord()) return attribute;  // As most are.
  attribute.deprecated = row.Has("deprecated");
  attribute.default_is_documented = row.Has("documented");
  attribute.ignore_case = row.Has("ignore_case");
  attribute.format = Spelled<AttributeSchema::Format>(row.After("format="), kFormats);
  attribute.anchored = row.Has("anchored");
  attribute.fields = LoadShape(row);
  if (const std::string_view values = row.After("values="); !values.empty()) {
    for (const std::string_view value : syntax::SplitAt('|', values)) attribute.values.emplace_back(value);
  }
  return attribute;
}

}  // namespace oxbow::catalog
