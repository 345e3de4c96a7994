// Many components may name one large list. That costs no memory, and must not cost each of them a walk of it.
#pragma once

#include <map>
#include <string_view>
#include <tuple>

#include "eval/value.h"
#include "syntax/tree.h"

namespace oxbow::eval::alloy {

class SharedValues {
 public:
  // Notes that `attribute`, of a block named `owner`, has `value`. True if that very array or object is
  // large, and has been given to such an attribute so often that there is nothing more to learn from it.
  bool IsWellKnown(const Value& value, std::string_view owner, syntax::NodeRef attribute);

 private:
  struct Uses {
    Value value;  // Keeps its address from being taken by another.
    int count = 0;
  };

  std::map<std::tuple<const void*, std::string_view, std::string_view>, Uses> uses_;
};

}  // namespace oxbow::eval::alloy
