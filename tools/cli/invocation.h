// What the command line asked for.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include "eval/type.h"
#include "printer/options.h"

namespace oxbow::cli {

// Of several, the highest is the program's.
enum class ExitStatus : std::uint8_t { kSuccess = 0, kFinding = 1, kTrouble = 2 };

// A command line that makes no sense. `what()` is for the user.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct InputFlags {
  std::vector<std::string> paths;
  std::string stdin_name = "<stdin>";
  std::string language;  // Empty to go by the extension.
  unsigned threads = 0;  // 0 for one on each core.
};

// What to do with a file's new text.
enum class Disposition : std::uint8_t { kPrint, kWrite, kList, kDiff };

struct FormatCommand {
  InputFlags inputs;
  Disposition disposition = Disposition::kPrint;
  bool strict = false;
  std::optional<int> indent;
  std::optional<printer::LineEnding> line_ending;
};

struct TreeCommand {
  InputFlags inputs;
  bool json = false;
};

// `NAME=TEXT`
struct Binding {
  std::string name;
  std::string text;
};

struct EvalCommand {
  std::optional<std::string> expression;
  InputFlags inputs;  // If there is no expression.
  std::vector<Binding> variables;
  std::vector<Binding> secrets;
  std::vector<Binding> environment;
  eval::Type type;
  bool json = false;
  bool raw = false;
};

// `--help` or `--version`.
struct ShowText {
  std::string text;
};

using Invocation = std::variant<ShowText, EvalCommand, FormatCommand, TreeCommand>;

// Throws `UsageError`.
Invocation ParseArguments(int argc, const char* const* argv);

}  // namespace oxbow::cli
