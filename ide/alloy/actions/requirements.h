// What a block must have: by the catalog of each release named, and by its component's own rules.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "catalog/history.h"
#include "check/options.h"
#include "syntax/tree.h"

namespace oxbow::ide::alloy {

// Names of blocks that lie one in another, and then perhaps of an attribute.
using Steps = std::vector<std::string>;

class Requirements {
 public:
  explicit Requirements(const check::Options& options);

  // A body in which just the parts to write are `required`, at any depth. It is valid for as long as this is.
  // `schema` is that of the block at `path`, which starts with a component; `written` is that block, or none.
  // Where a rule wants one of several parts, it is `chosen`, or else the first.
  catalog::BodySchema Lacking(const catalog::BodySchema& schema, const Steps& path, syntax::NodeRef written,
                              std::vector<Steps> chosen = {});

  // The parts that a rule of the block may want, on whatever condition.
  std::vector<Steps> Choices(const Steps& path) const;

 private:
  // Each is met by any of its parts. Those that the oldest release lacks are left out.
  std::vector<std::vector<Steps>> DemandsAt(const Steps& path, bool with_conditions) const;
  bool IsRequired(const Steps& path) const;
  bool IsMetUnwritten(const Steps& path, const Steps& part) const;

  const catalog::Catalog& catalog_;
  catalog::Releases named_;
  std::deque<catalog::BodySchema> bodies_;
};

}  // namespace oxbow::ide::alloy
