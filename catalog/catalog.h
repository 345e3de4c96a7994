// What each Alloy component and config block accepts and exports. docs/catalog.md has the file format.
//
// A catalog never changes, so threads may share one. Pointers and views into it are valid for as long as
// it is, even if it is moved.
#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/name_table.h"
#include "catalog/release.h"
#include "eval/library_subset.h"
#include "eval/type.h"
#include "eval/value.h"

namespace oxbow::catalog {

struct BodySchema;
class EntryLoader;

// On a list or a map, `values`, `format` and `fields` describe the elements.
struct AttributeSchema {
  enum class Format : std::uint8_t { kNone, kRegex, kBytesSize };

  // Also in a list or a map.
  bool takes_secrets() const;

  std::string name;
  eval::Type type;
  bool required = false;
  bool deprecated = false;
  eval::Value default_value;           // What it has when it is not set. Null if none is recorded.
  bool default_is_documented = false;  // Taken from the reference pages, which are less sure than the code.
  std::vector<std::string> values;     // Every string allowed. Empty if any is.
  bool ignore_case = false;            // When comparing with `values`.
  Format format = Format::kNone;
  bool anchored = false;               // Of a regex: it is compiled as `^(?s:regex)$`.
  const BodySchema* fields = nullptr;  // What an object must hold, if that is fixed.
};

struct BlockSchema {
  std::string name;  // In full, as `stage.json`.
  // Never null. It may hold this block again, so a walk over the schemas alone must watch for cycles.
  const BodySchema* body = nullptr;
  bool required = false;
  bool repeatable = false;
  bool labelled = false;
  bool deprecated = false;
  std::string enum_group;  // The blocks of one group form one ordered list. Empty if it is in none.
};

struct BodySchema {
  // What the body may hold besides `attributes` and `blocks`.
  enum class Open : std::uint8_t { kNo, kConfig, kAttributes, kAll };

  NameTable<AttributeSchema> attributes;
  NameTable<BlockSchema> blocks;
  Open open = Open::kNo;
};

struct ExportSchema {
  std::string name;
  eval::Type type;
  // When the optional secrets in it are secrets: always, or if the bool argument so named is true.
  bool always_secret = false;
  std::string secret_when;
};

// A community component is enabled by a flag of its own, whatever the stability level.
enum class Stability : std::uint8_t { kGenerallyAvailable, kPublicPreview, kExperimental, kCommunity };

// A component or a config block.
struct CatalogEntry {
  enum class Scope : std::uint8_t {
    kAny,
    kRoot,    // Not inside `declare` or `foreach`.
    kModule,  // Only inside `declare` or an imported module.
  };

  std::string name;
  bool is_component = false;
  bool labelled = false;  // A label is needed if true, and forbidden if false.
  Stability stability = Stability::kGenerallyAvailable;
  Scope scope = Scope::kAny;
  std::string docs_url;  // Empty if it has no page.
  BodySchema body;
  NameTable<ExportSchema> exports;
};

struct RemovedComponent {
  // The last product that had it.
  enum class From : std::uint8_t { kAgent, kAlloy };

  std::string name;
  From from = From::kAlloy;
  std::string replacement;  // Empty if there is none.
};

// Where the facts were read. Each part may be empty.
struct CatalogSource {
  std::string repo;
  std::string commit;
  std::string license;
};

// Says what is wrong and where: a line and column for bad JSON, otherwise the path of keys.
class CatalogError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

class Catalog {
 public:
  // The newest `format` that `Parse` reads. It reads every earlier one too.
  static constexpr int kFormat = 1;

  // Ignores keys that it does not know. Throws `CatalogError`.
  static Catalog Parse(std::string_view json_text);

  // Those compiled into the program, which build each entry when it is first asked for. The first accepts
  // what either the newest release or `main` does.
  static const Catalog& BuiltIn();
  static const Catalog& BuiltIn(Release release);

  // Not copyable, as schemas point at each other.
  Catalog(Catalog&& other) noexcept;
  Catalog& operator=(Catalog&& other) noexcept;
  ~Catalog();

  // By the full dotted name. Null if there is none.
  const CatalogEntry* Find(std::string_view name) const;
  const RemovedComponent* FindRemoved(std::string_view name) const { return removed_.Find(name); }

  // Of components and config blocks, in order.
  std::vector<std::string_view> Names() const;

  bool is_built_in() const { return loader_ != nullptr; }
  const eval::LibrarySubset& library() const { return library_; }

  // What it stands for. With more than one release, it accepts what any of them does, so a demand holds only
  // if its own releases contain these. A catalog from a file stands for `main`.
  Releases releases() const { return releases_; }

  // The first call on a built-in catalog takes milliseconds. These need not be the objects that `Find` gives.
  const NameTable<CatalogEntry>& entries() const;
  const NameTable<RemovedComponent>& removed() const { return removed_; }
  const CatalogSource& source() const { return source_; }

 private:
  Catalog();
  explicit Catalog(Releases releases);

  NameTable<CatalogEntry> entries_;
  NameTable<RemovedComponent> removed_;
  std::vector<BodySchema> shapes_;
  CatalogSource source_;
  Releases releases_ = Release::Main();
  eval::LibrarySubset library_;
  std::unique_ptr<EntryLoader> loader_;  // In place of `entries_` and `shapes_`.
};

}  // namespace oxbow::catalog
