// The attributes of one block, as a rule or a stage needs them.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eval/type.h"
#include "eval/value.h"
#include "inner/problem.h"
#include "trace/sample.h"

namespace oxbow::catalog {
class Catalog;
}
namespace oxbow::eval {
class Regex;
}
namespace oxbow::model {
struct Instance;
struct Statement;
}  // namespace oxbow::model

namespace oxbow::trace {

class PinnedWorld;

// A view of the model. Each accessor throws `Undecided` if the value is not known, and names what it depends
// on.
class Settings {
 public:
  struct Context {
    const model::Instance* instance;
    const catalog::Catalog* catalog;
    const PinnedWorld* world;
  };

  Settings(const model::Statement& block, Context context) : block_(&block), context_(context) {}

  std::string Text(std::string_view name, std::string_view otherwise = {}) const;
  bool Flag(std::string_view name, bool otherwise) const;
  // A negative number counts as 0.
  std::uint64_t Count(std::string_view name, std::uint64_t otherwise) const;

  // These give zero, or nothing, for an attribute that is not written.
  double Number(std::string_view name) const;
  std::int64_t Nanoseconds(std::string_view name) const;
  std::int64_t Size(std::string_view name) const;  // In bytes.
  std::vector<std::string> Texts(std::string_view name) const;
  Labels Map(std::string_view name) const;
  // A map in which an empty value repeats its key.
  Labels Renamings(std::string_view name) const;
  std::shared_ptr<const eval::Regex> Pattern(std::string_view name) const;
  std::vector<Settings> Blocks(std::string_view name) const;

  // These refuse an empty text.
  std::string NeededText(std::string_view name, std::string_view otherwise = {}) const;
  std::shared_ptr<const eval::Regex> NeededPattern(std::string_view name) const;

  // Of a language of inner/.
  template <typename Language>
  Language Parsed(std::string_view name) const {
    inner::Problem problem;
    std::optional<Language> parsed = Language::Parse(Text(name), problem);
    if (!parsed) Refuse(problem.message);
    return std::move(*parsed);
  }

  // Whether the collector is older than Alloy 1.`minor`.
  bool IsBefore(int minor) const;

  // For what Alloy does not load.
  [[noreturn]] static void Refuse(std::string_view reason);

 private:
  // Null if it is not written.
  const eval::Value* Known(std::string_view name) const;

  const model::Statement* block_;
  Context context_;
};

}  // namespace oxbow::trace
