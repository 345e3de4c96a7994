// Finds the call that is being written. It goes by tokens alone, as such a call seldom parses yet, and so
// serves Alloy, Bloblang and OTTL alike.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ide/answers.h"
#include "syntax/tree.h"

namespace oxbow::ide {

struct OpenCall {
  std::string_view name;
  std::optional<std::string_view> before_dot;  // The token before `.name`, if there is a dot.
  std::size_t position = 0;                    // Of the cursor's argument.
  std::string_view argument_name;              // If it has one.
  std::vector<std::string_view> named_before;
};

// The spellings of those that end before the cursor, or at it.
std::vector<std::string_view> TokensBefore(const syntax::Tree& tree, std::uint32_t offset);

// The innermost that is open after `tokens`. `naming_mark` follows the name of an argument; it may be empty.
std::optional<OpenCall> FindOpenCall(std::span<const std::string_view> tokens, std::string_view naming_mark);

// `function.declaration` is a signature that lists `parameters`, in brackets and with commas between.
CallHelp HelpWith(const OpenCall& call, Description function, std::span<const std::string_view> parameters,
                  bool repeats_last);

}  // namespace oxbow::ide
