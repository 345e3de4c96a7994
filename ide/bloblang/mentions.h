// Says what each name in a mapping is. Hover, navigation, completion and highlighting all read this.
#pragma once

#include <optional>
#include <vector>

#include "eval/bloblang/builtin.h"
#include "ide/answers.h"
#include "syntax/bloblang/views.h"

namespace oxbow::ide::bloblang {

struct Mention {
  syntax::Range range;  // Of a map's name in quotes, without them.
  // A map is a `kLabel`, a key of the metadata a `kAttribute`, and a lambda's name a `kParameter`.
  Role role;
  syntax::TokenRef token;
  bool defines = false;
  // Of a variable, its map or the file. Of a lambda's name, that lambda.
  syntax::NodeRef scope;
  const eval::bloblang::Builtin* builtin = nullptr;  // That it calls, or names an argument of.
};

// In source order.
std::vector<Mention> MentionsOf(const syntax::Tree& tree, eval::bloblang::Dialect dialect);

// What the call's argument names: a map for `apply`, and a variable for `var`.
std::optional<Role> RoleNamedBy(syntax::bloblang::Call call);
// Its first argument, if that is one string.
syntax::TokenRef FirstStringOf(syntax::bloblang::Call call);
// Without any quotes.
syntax::Range NameRangeOf(syntax::TokenRef name);

// Whether both are one map, variable, key of the metadata or lambda's name.
bool AreOneName(const Mention& left, const Mention& right);

}  // namespace oxbow::ide::bloblang
