#include "ide/calls.h"

#include <algorithm>

#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::ide {
namespace {

struct OpenBracket {
  std::size_t opener;  // These two are indices of tokens.
  std::size_t item_start;
  OpenCall call;
};

std::vector<OpenBracket> OpenBrackets(std::span<const std::string_view> tokens,
                                      std::string_view naming_mark) {
  std::vector<OpenBracket> open;
  const auto is_in_braces = [&] { return open.empty() || tokens[open.back().opener] == "{"; };
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const std::string_view token = tokens[at];
    if (syntax::IsOneOf(token, {"(", "[", "{"})) {
      open.push_back({at, at + 1});
    } else if (open.empty()) {
      continue;
    } else if (token == ",") {
      OpenCall& call = open.back().call;
      ++call.position;
      if (!call.argument_name.empty()) call.named_before.push_back(std::exchange(call.argument_name, {}));
      open.back().item_start = at + 1;
    } else if (token == naming_mark && at == open.back().item_start + 1) {
      open.back().call.argument_name = tokens[at - 1];
    } else if (token == ")" || token == "]") {
      if (!is_in_braces()) open.pop_back();
    } else if (token == "=" || token == "}") {
      // A statement has begun or ended, so what an earlier one left open is over.
      while (!is_in_braces()) open.pop_back();
      if (token == "}" && !open.empty()) open.pop_back();
    }
  }
  return open;
}

// A default may be a string with a comma or a bracket in it, and a type may have brackets of its own.
std::vector<syntax::Range> ParametersIn(std::string_view signature) {
  std::vector<syntax::Range> parameters;
  std::size_t start = signature.find('(') + 1;
  int depth = 1;
  bool is_quoted = false;
  for (std::size_t at = start; at < signature.size() && depth > 0; ++at) {
    if (signature[at] == '"') is_quoted = !is_quoted;
    if (is_quoted) continue;
    depth += signature[at] == '(' ? 1 : signature[at] == ')' ? -1 : 0;
    if (at <= start || (depth > 0 && (depth > 1 || signature[at] != ','))) continue;
    parameters.push_back(syntax::Range::At(start, at - start));
    start = at + 2;
  }
  return parameters;
}

}  // namespace

std::vector<std::string_view> TokensBefore(const syntax::Tree& tree, std::uint32_t offset) {
  std::vector<std::string_view> tokens;
  for (const syntax::Token& token : tree.tokens()) {
    if (token.range.end > offset) break;
    if (token.range.size() > 0) tokens.push_back(tree.source().Slice(token.range));
  }
  return tokens;
}

std::optional<OpenCall> FindOpenCall(std::span<const std::string_view> tokens, std::string_view naming_mark) {
  std::vector<OpenBracket> open = OpenBrackets(tokens, naming_mark);
  for (; !open.empty(); open.pop_back()) {
    auto& [opener, item_start, call] = open.back();
    if (tokens[opener] != "(" || opener == 0) continue;
    call.name = tokens[opener - 1];
    if (!syntax::IsAsciiWordByte(call.name.front()) ||
        syntax::HasWord("if match and or not where", call.name)) {
      // Bloblang has methods that are called as OTTL's operators are.
      if (opener < 2 || tokens[opener - 2] != ".") continue;
    }
    if (opener > 2 && tokens[opener - 2] == ".") call.before_dot = tokens[opener - 3];
    return std::move(call);
  }
  return std::nullopt;
}

CallHelp HelpWith(const OpenCall& call, Description function, std::span<const std::string_view> parameters,
                  bool repeats_last) {
  std::size_t active = repeats_last ? std::min(call.position, parameters.size() - 1) : call.position;
  if (!call.argument_name.empty() || !call.named_before.empty()) {
    const auto is_meant = [&](std::string_view name) {
      return call.argument_name.empty() ? std::ranges::count(call.named_before, name) == 0
                                        : name == call.argument_name;
    };
    // Those before the first with a name went by their position.
    const auto first = parameters.begin() + static_cast<std::ptrdiff_t>(std::min(
                                                call.position - call.named_before.size(), parameters.size()));
    active = static_cast<std::size_t>(std::find_if(first, parameters.end(), is_meant) - parameters.begin());
  }
  function.value.clear();  // The example would cover the code that is being written.
  std::vector<syntax::Range> ranges = ParametersIn(function.declaration);
  return {std::move(function), std::move(ranges), active};
}

}  // namespace oxbow::ide
