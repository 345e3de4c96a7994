// The protocol's names and numbers for each role that a piece of text may have.
#pragma once

#include <cstddef>
#include <string_view>

#include "ide/answers.h"

namespace oxbow::lsp {

struct RoleTerms {
  std::string_view token_type;
  int completion_kind;
  int symbol_kind;
};

// In the order of the enumerators.
inline constexpr RoleTerms kRoleTerms[] = {
    {"namespace", 9, 3},   // Module, Namespace
    {"type", 7, 5},        // Class
    {"struct", 22, 23},    // Struct
    {"variable", 18, 13},  // Reference, Variable
    {"property", 10, 7},   // Property
    {"property", 5, 8},    // Field
    {"parameter", 6, 13},  // Variable
    {"variable", 6, 13},   // Variable
    {"function", 3, 12},   // Function
    {"method", 2, 6},      // Method
    {"keyword", 14, 20},   // Keyword, Key
    {"string", 20, 15},    // EnumMember, String
    {"number", 12, 16},    // Value, Number
    {"operator", 24, 25},  // Operator
    {"comment", 1, 15},    // Text, String
};
static_assert(std::size(kRoleTerms) == static_cast<std::size_t>(ide::Role::kComment) + 1);

constexpr const RoleTerms& TermsOf(ide::Role role) { return kRoleTerms[static_cast<std::size_t>(role)]; }

// The protocol's first version has 18 kinds of each sort. A later one becomes a property, or plain text.
constexpr int CompletionKindOf(ide::Role role, bool all_kinds) {
  if (all_kinds || TermsOf(role).completion_kind <= 18) return TermsOf(role).completion_kind;
  return TermsOf(role == ide::Role::kBlock ? ide::Role::kAttribute : ide::Role::kComment).completion_kind;
}
constexpr int SymbolKindOf(ide::Role role, bool all_kinds) {
  return TermsOf(all_kinds || TermsOf(role).symbol_kind <= 18 ? role : ide::Role::kAttribute).symbol_kind;
}

inline constexpr std::string_view kTokenModifiers[] = {"declaration", "deprecated", "defaultLibrary"};

}  // namespace oxbow::lsp
