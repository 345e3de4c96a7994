// The only file that includes CLI11, which is slow to compile.
#include "tools/cli/arguments.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"
#include "tools/cli/commands.h"
#include "tools/cli/path_arguments.h"

namespace oxbow::cli {
namespace {

void Declare(const Flag& flag, CLI::App& app, std::vector<std::string>& given) {
  const std::string names(flag.names);
  const std::string help(flag.help);
  if (!flag.is_operand() && flag.value.empty()) {
    app.add_flag_callback(names, [&given] { given.emplace_back(); }, help);
    return;
  }
  // Taking the words as they are keeps CLI11 from reading `[a,b]` as a list.
  const auto keep = [&flag, &given](const CLI::results_t& words) {
    given = ValuesOfWords(flag, words);
    return true;
  };
  CLI::Option& option = *app.add_option(names, keep, help)->type_name(std::string(flag.value));
  if (names == "PATH") option.expected(1, -1)->allow_extra_args();
  if (names == "PATH" || !flag.is_operand()) option.take_all();
}

using Words = std::span<const char* const>;

// Declaring a flag costs as much as formatting ten lines, so those that cannot be meant are left out.
bool MayBeMeant(const Flag& flag, Words words) {
  return flag.is_operand() || std::ranges::any_of(words, [&](std::string_view word) {
           if (!word.starts_with("--")) return word.starts_with('-') && word != "-";
           return word.starts_with("--help") ||
                  flag.names.find(word.substr(0, word.find('='))) != std::string_view::npos;
         });
}

void Declare(const Command& command, Words words, CLI::App& app, Invocation& invocation) {
  std::string summary(command.summary);
  if (!command.alias.empty()) summary += Compose(" (alias: {})", command.alias);
  CLI::App& subcommand = *app.add_subcommand(std::string(command.name), summary)->group("Commands");
  if (!command.alias.empty()) subcommand.alias(std::string(command.alias));
  subcommand.preparse_callback([&, words](std::size_t) {
    invocation.command = &command;
    subcommand.footer(std::string(command.footer));
    for (const Flag& flag : command.flags) {
      if (MayBeMeant(flag, words)) Declare(flag, subcommand, invocation.arguments.Slot(flag));
    }
  });
}

// What sed, gofmt, other tools and our other commands call things.
constexpr syntax::ForeignName kOtherToolsWords[] = {{"-i --in-place --inplace", "--write"},
                                                    {"-l --list --dry-run", "--check"},
                                                    {"-d", "--diff"},
                                                    {"--json", "--format"},
                                                    {"--format", "--json"},
                                                    {"-v version", "--version"},
                                                    {"lint verify", "check"},
                                                    {"rm del delete", "remove"},
                                                    {"mv move", "rename"}};

UsageError UnknownWord(const char* what, const std::string& word, std::span<const std::string_view> known) {
  const std::string name = word.substr(0, word.find('='));  // What follows may be a secret.
  const auto ours = std::ranges::find(known, syntax::Translate(name, kOtherToolsWords));
  const std::optional<std::string_view> nearest =
      ours != known.end() ? *ours : syntax::NearestName(name, known);
  return UsageError(Compose("unknown {} {}{}", what, syntax::Cite(name),
                            nearest ? Compose("; did you mean `{}`?", *nearest) : ""));
}

UsageError ExplainLeftover(const std::string& word, const Command* command) {
  std::vector<std::string_view> known;
  if (command == nullptr) {
    if (word.starts_with('-')) return UnknownWord("option", word, {{"--help", "--version"}});
    for (const Command* each : kCommands) known.push_back(each->name);
    known.emplace_back("--version");
    return UnknownWord("command", word, known);
  }
  // A stray word may be the rest of a secret that lacked quotes.
  if (!word.starts_with('-') || (command == &kEvalCommand && !word.starts_with("--"))) {
    return UsageError(Compose("unexpected argument; {}quote each value that has spaces",
                              command == &kEvalCommand ? "put the expression after `-e`, and " : ""));
  }
  for (const Flag& flag : command->flags) {
    for (const std::string_view name : SplitAt(',', flag.names)) known.push_back(name);
  }
  std::erase_if(known, [](std::string_view name) { return !name.starts_with("--"); });
  known.emplace_back("--help");
  return UnknownWord("option", word, known);
}

// Go programs take `-w=true`, which CLI11 takes only of a long name. It wants the words last first.
std::vector<std::string> InReverseWithLongSwitches(Words given, const Command* command) {
  std::vector<std::string> words(given.begin(), given.end());
  for (std::string& word : words) {
    if (word == "--" || command == nullptr) break;
    if (word.size() < 3 || (word.substr(2) != "=true" && word.substr(2) != "=false")) continue;
    for (const Flag& flag : command->flags) {
      if (flag.value.empty() && flag.names.starts_with(word.substr(0, 2) + ','))
        word.replace(0, 2, flag.long_name());
    }
  }
  std::ranges::reverse(words);
  return words;
}

}  // namespace

Invocation ParseArguments(int argc, const char* const* argv) {
  CLI::App app(std::string(kProgramSummary), "oxbow");
  app.set_version_flag("--version", "oxbow " OXBOW_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1)->footer(std::string(kProgramFooter));
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->column_width(32);

  if (argc > 1 && argv[1] == std::string_view("help")) {
    const char* const asked[] = {
        argv[0], argc > 2 && argv[2] != std::string_view("help") ? argv[2] : "--help", "--help"};
    return ParseArguments(std::size(asked), asked);
  }

  // Declaring only the command that is named keeps start-up short, however many there are.
  Invocation invocation;
  const std::string_view first = argc > 1 ? argv[1] : "";
  const auto is_named = [&](const Command* command) {
    return !first.empty() && (command->name == first || command->alias == first);
  };
  const bool any_named = std::ranges::any_of(kCommands, is_named);
  for (const Command* command : kCommands) {
    if (!any_named || is_named(command)) Declare(*command, {argv, argv + argc}, app, invocation);
  }

  try {
    app.parse(InReverseWithLongSwitches({argv + 1, argv + argc},
                                        any_named ? *std::ranges::find_if(kCommands, is_named) : nullptr));
  } catch (const CLI::CallForVersion& version) {
    return {.text = std::string(version.what()) + '\n'};
  } catch (const CLI::CallForHelp&) {
    return {.text = app.help()};
  } catch (const CLI::ExtrasError&) {
    throw ExplainLeftover(app.remaining(true).front(), invocation.command);
  } catch (const CLI::ParseError& error) {
    throw UsageError(syntax::Printable(error.what()));
  }
  if (invocation.command == nullptr) throw UsageError("name a command, such as `oxbow fmt config.alloy`");
  invocation.arguments.used_alias = first == invocation.command->alias;
  return invocation;
}

}  // namespace oxbow::cli
