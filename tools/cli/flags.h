// Commands and flags as data, which the parser, `--help`, the man page and the completions all read.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/strings.h"

namespace oxbow::cli {

using syntax::SplitAt;

// Of several, the highest is the program's.
enum class ExitStatus : std::uint8_t { kSuccess = 0, kFinding = 1, kTrouble = 2 };

// A command line that makes no sense. `what()` is for the user.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Flag {
  // Short names first, as in "-w,--write". An operand has one name in capitals; `PATH` takes any number.
  std::string_view names;
  // Empty for a switch or an operand. Else a placeholder, or choices: "N", "lf|crlf|keep".
  std::string_view value;
  std::string_view help;

  constexpr bool is_operand() const { return !names.starts_with('-'); }
  // The first name with two dashes.
  std::string_view long_name() const;
};

// `NAME=TEXT`
struct Binding {
  std::string name;
  std::string text;
};

// What a command line gave for each flag. The accessors throw `UsageError` for a malformed value.
class Arguments {
 public:
  std::vector<std::string>& Slot(const Flag& flag) { return given_[flag.names]; }

  bool Has(const Flag& flag) const { return !All(flag).empty(); }
  std::span<const std::string> All(const Flag& flag) const;
  std::optional<std::string> Last(const Flag& flag) const;
  // An operand that must be there.
  std::string Required(const Flag& flag) const;
  std::vector<Binding> Bindings(const Flag& flag) const;

  // `Enum` lists the flag's choices in their order.
  template <typename Enum>
  std::optional<Enum> Choice(const Flag& flag) const {
    return Has(flag) ? std::optional(static_cast<Enum>(ChoiceIndex(flag))) : std::nullopt;
  }

  // `parse` converts the value, or refuses it by returning nothing.
  template <typename Value>
  std::optional<Value> Parsed(const Flag& flag, std::optional<Value> (*parse)(std::string_view),
                              std::string_view wanted) const {
    if (!Has(flag)) return std::nullopt;
    std::optional<Value> value = parse(All(flag).back());
    if (!value) Refuse(flag, wanted);
    return value;
  }

  bool used_alias = false;  // Whether the command was called by its other name.

 private:
  std::size_t ChoiceIndex(const Flag& flag) const;
  [[noreturn]] void Refuse(const Flag& flag, std::string_view wanted) const;

  std::map<std::string_view, std::vector<std::string>> given_;
};

class Console;

struct Command {
  std::string_view name;
  std::string_view alias;
  std::string_view summary;
  std::span<const Flag> flags;
  std::string_view footer;  // Examples, and what the flags leave unsaid.
  // May throw `UsageError`, `SettingsError` or `BadText` before it has changed anything.
  ExitStatus (*run)(const Arguments&, Console&);
};

}  // namespace oxbow::cli
