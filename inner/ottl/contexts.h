// OTTL's contexts: what a statement runs on, and so which paths and enums it has.
#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace oxbow::inner::ottl {

// Each list is of words.
struct Context {
  bool Sees(std::string_view prefix) const;
  bool HasEnum(std::string_view symbol) const;

  std::string_view name;
  std::string_view signal;  // `log`, `metric` or `trace`. Empty if all three have it.
  std::string_view sees;    // The other prefixes that a path may have.
  std::string_view fields;  // `[]` ends one that takes keys, and `[1]` one that takes a single key.
  std::string_view enums;
  int since = 0;
};

// Those of a signal, in the order in which inference tries them.
std::vector<const Context*> ContextsOf(std::string_view signal, int version);
// Every context that a statement can run in.
std::span<const Context> AllContexts();

// Null for any other name.
const Context* FindContext(std::string_view name);
// What a path that starts with `prefix` reads. That may be an alias, or `otelcol`.
const Context* FindPrefix(std::string_view prefix);

}  // namespace oxbow::inner::ottl
