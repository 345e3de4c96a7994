// The only file that includes CLI11, which is slow to compile.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>

#include "syntax/alloy/spelling.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/suggest.h"
#include "tools/cli/invocation.h"
#include "workspace/settings.h"

namespace oxbow::cli {
namespace {

constexpr const char* kMainFooter = R"(Examples:
  oxbow fmt config.alloy     print the file, formatted
  oxbow fmt -w .             format every config below this folder
  oxbow fmt --check .        in CI: list the files that are not formatted
  oxbow eval -e '2 ^ 10'     try an expression

Run `oxbow COMMAND --help` for a command's options.
Exit status: 0 success; 1 a finding; 2 bad usage, bad settings or an unusable file.)";

constexpr const char* kFormatFooter = R"(Examples:
  oxbow fmt config.alloy                  print the file, formatted
  oxbow fmt -w .                          format every config below this folder
  oxbow fmt --check .                     list the files that would change
  oxbow fmt --diff . | git apply          the same changes, as a patch
  oxbow fmt --stdin-filename a.alloy      for editors: standard input to standard output

Folders are searched for .alloy, .river and .rvr files, less those in hidden folders and those that
.gitignore or `exclude` names. Settings come from the nearest .oxbow.toml above each file; flags win.)";

constexpr const char* kTreeFooter = R"(Examples:
  oxbow tree config.alloy
  echo 'a = 1 + 2' | oxbow tree --json

Broken input has a tree too; its errors go to standard error, and the exit status is 1.)";

constexpr const char* kEvalFooter = R"-(Examples:
  oxbow eval -e '60 * 60 * 24'
  oxbow eval -e 'string.split(hosts, ",")' --var 'hosts="a,b"' --json
  oxbow eval -e 'coalesce(sys.env("LEVEL"), "info")' --env LEVEL=debug --raw
  oxbow eval -e '"Bearer " + token' --secret token=abc123
  oxbow eval -e '["90m", "1500ms"]' --as 'list(duration)'
  oxbow eval config.alloy --env SITE=oslo

A config is printed with each value filled in that is known without running a component.

A TYPE is any, string, bool, number, int, uint, secret, duration, function, array, object, list(TYPE),
map(TYPE) or capsule("NAME"). A secret prints as (secret). Warnings, on standard error, say where Alloy
would surprise you.)-";

// A flag whose value `parse` converts, or refuses by returning nothing.
template <typename Value>
CLI::Option* AddParsed(CLI::App& command, const std::string& name, std::optional<Value>& target,
                       std::optional<Value> (*parse)(std::string_view), const char* wants,
                       const std::string& help) {
  const auto assign = [&target, parse, name, wants](const std::string& text) {
    target = parse(text);
    if (!target) throw UsageError(Compose("`{}` must be {}, not {}", name, wants, syntax::Cite(text)));
  };
  return command.add_option_function<std::string>(name, assign, help);
}

void AddInputFlags(CLI::App& command, InputFlags& flags, const char* paths_help) {
  command.add_option("PATH", flags.paths, paths_help)->type_name("");
  command.add_option("--stdin-filename", flags.stdin_name, "The path that standard input stands for")
      ->type_name("NAME");
  command.add_option("--lang", flags.language, "The language, whatever the extension")->type_name("alloy");
}

void RequireKnownLanguage(const InputFlags& flags) {
  if (flags.language.empty() || flags.language == "alloy") return;
  throw UsageError(
      Compose("`--lang` must be `alloy`, which covers River too, not {}", syntax::Cite(flags.language)));
}

struct DispositionFlags {
  bool write = false;
  bool list = false;
  bool diff = false;

  void AddTo(CLI::App& command) {
    command.add_flag("-w,--write", write, "Save the result in each file");
    command.add_flag("-t,--check,--test", list, "List the files that would change; exit 1 if any");
    command.add_flag("--diff", diff, "Print the changes as a patch; exit 1 if any");
  }

  Disposition Chosen() const {
    if (write && (list || diff)) throw UsageError("`--write` cannot be combined with `--check` or `--diff`");
    if (write) return Disposition::kWrite;
    if (diff) return Disposition::kDiff;
    return list ? Disposition::kList : Disposition::kPrint;
  }
};

// No message quotes a value of these flags: after a slip in the command line, any may be a secret.
struct EvalFlags {
  EvalCommand command;
  std::vector<std::string> variables;
  std::vector<std::string> secrets;
  std::vector<std::string> environment;
  std::string type = "any";

  void AddTo(CLI::App& app) {
    const auto add_repeated = [&](const char* name, std::vector<std::string>& target, const char* form,
                                  const char* help) {
      app.add_option(name, target, help)->type_name(form)->allow_extra_args(false)->take_all();
    };
    app.footer(kEvalFooter);
    app.add_option_function<std::string>(
           "-e,--expression", [this](const std::string& text) { command.expression = text; },
           "What to evaluate")
        ->type_name("EXPR");
    app.add_flag("--json", command.json, "Print JSON rather than Alloy");
    app.add_flag("--raw", command.raw, "Print a string's bytes, with no quotes or line end");
    add_repeated("--var", variables, "NAME=EXPR", "Set a variable; EXPR sees only the library");
    add_repeated("--secret", secrets, "NAME=TEXT", "Set a variable to a secret");
    add_repeated("--env", environment, "NAME=TEXT", "Add to the environment that sys.env reads");
    app.add_option("--as", type, "Convert as assigning to this type would")->type_name("TYPE");
    AddInputFlags(app, command.inputs, "One config, in place of -e; none, or -, for standard input");
  }

  static std::vector<Binding> Split(const std::vector<std::string>& words, std::string_view flag) {
    std::vector<Binding> bindings;
    for (const std::string& word : words) {
      const std::size_t equals = word.find('=');
      if (equals == 0 || equals == std::string::npos) {
        throw UsageError(Compose("`{}` needs a name, then `=`, then its value", flag));
      }
      bindings.push_back({word.substr(0, equals), word.substr(equals + 1)});
      if (flag != "--env" && !syntax::alloy::IsIdentifier(bindings.back().name)) {
        throw UsageError(Compose("the name before `=` in `{}` must be an identifier", flag));
      }
    }
    return bindings;
  }

  EvalCommand Chosen() && {
    command.variables = Split(variables, "--var");
    command.secrets = Split(secrets, "--secret");
    command.environment = Split(environment, "--env");
    if (command.expression && command.expression->starts_with("--secret=")) {
      throw UsageError("give an expression, as in `oxbow eval -e '1 + 2'`");
    }
    if (command.inputs.paths.size() > (command.expression ? 0U : 1U)) {
      throw UsageError(
          "unexpected argument; give `-e EXPR` or one file, and quote each value that has spaces");
    }
    if (!command.expression && (command.raw || type != "any"))
      throw UsageError("`--raw` and `--as` need `-e EXPR`");
    RequireKnownLanguage(command.inputs);
    if (command.json && command.raw) throw UsageError("`--json` cannot be combined with `--raw`");
    const std::optional<eval::Type> parsed = eval::Type::Parse(type);
    if (!parsed) throw UsageError("`--as` must be a type, such as `int`, `duration` or `list(string)`");
    command.type = *parsed;
    return std::move(command);
  }
};

std::optional<unsigned> ParseThreads(std::string_view text) {
  constexpr unsigned kMostThreads = 1024;
  unsigned count = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, count);
  return stop == end && error == std::errc() ? std::optional(std::min(count, kMostThreads)) : std::nullopt;
}

UsageError UnknownWord(const char* what, const std::string& word, const std::vector<std::string>& known) {
  const std::vector<std::string_view> names(known.begin(), known.end());
  const std::string name = word.substr(0, word.find('='));  // What follows may be a secret.
  const std::optional<std::string_view> nearest = syntax::NearestName(name, names);
  return UsageError(Compose("unknown {} {}{}", what, syntax::Cite(name),
                            nearest ? Compose("; did you mean `{}`?", *nearest) : ""));
}

UsageError ExplainLeftovers(const CLI::App& app) {
  const std::string word = app.remaining(true).front();
  // A stray word may be the rest of a secret that lacked quotes.
  if (app.got_subcommand("eval") && !word.starts_with("--")) {
    return UsageError(
        "unexpected argument; put the expression after `-e`, and quote each value that has spaces");
  }
  std::vector<std::string> known;
  if (!word.starts_with('-')) {
    for (const CLI::App* command : app.get_subcommands({})) known.push_back(command->get_name());
    return UnknownWord("command", word, known);
  }
  const CLI::App& command = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
  for (const CLI::Option* option : command.get_options()) {
    for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
  }
  return UnknownWord("option", word, known);
}

}  // namespace

Invocation ParseArguments(int argc, const char* const* argv) {
  CLI::App app("Formats Grafana Alloy and River configuration, and never damages a file.", "oxbow");
  app.option_defaults()->take_last();
  app.set_version_flag("--version", "oxbow " OXBOW_VERSION, "Print the version and exit");
  app.require_subcommand(0, 1)->footer(kMainFooter);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->column_width(32);

  FormatCommand format;
  DispositionFlags disposition;
  std::optional<unsigned> threads;
  CLI::App& format_app = *app.add_subcommand("fmt", "Format files as `alloy fmt` does (alias: format)");
  format_app.alias("format")->group("Commands")->footer(kFormatFooter);
  disposition.AddTo(format_app);
  format_app.add_flag("--strict", format.strict,
                      "Refuse a missing trailing comma or \\' rather than repair it");
  AddParsed(format_app, "--indent", format.indent, workspace::ParseIndent, "`tab` or a number from 1 to 16",
            "Indent with tabs (the default) or N spaces")
      ->type_name("tab|N");
  AddParsed(format_app, "--line-ending", format.line_ending, workspace::ParseLineEnding,
            "`lf`, `crlf` or `keep`", "The default is lf; keep follows each file's first line")
      ->type_name("lf|crlf|keep");
  AddParsed(format_app, "--threads", threads, ParseThreads, "a number",
            "The default, 0, is one for each core")
      ->type_name("N");
  AddInputFlags(format_app, format.inputs, "Files and folders; none, or -, for standard input");

  TreeCommand tree;
  CLI::App& tree_app = *app.add_subcommand("tree", "Print a file's lossless syntax tree");
  tree_app.group("Commands")->footer(kTreeFooter);
  tree_app.add_flag("--json", tree.json, "Print JSON rather than an outline");
  AddInputFlags(tree_app, tree.inputs, "One file; none, or -, for standard input");

  // Its flags are set up only when it is named, so that other commands start no slower.
  EvalFlags eval;
  CLI::App& eval_app = *app.add_subcommand("eval", "Evaluate an Alloy expression, or a whole config");
  eval_app.group("Commands")->preparse_callback([&](std::size_t) { eval.AddTo(eval_app); });

  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    return ShowText{std::string(version.what()) + '\n'};
  } catch (const CLI::CallForHelp&) {
    return ShowText{app.help()};
  } catch (const CLI::ExtrasError&) {
    throw ExplainLeftovers(app);
  } catch (const CLI::ParseError& error) {
    throw UsageError(syntax::Printable(error.what()));
  }

  if (eval_app.parsed()) return std::move(eval).Chosen();
  RequireKnownLanguage(tree_app.parsed() ? tree.inputs : format.inputs);
  if (tree_app.parsed()) return tree;
  if (!format_app.parsed()) throw UsageError("name a command, such as `oxbow fmt config.alloy`");
  format.disposition = disposition.Chosen();
  format.inputs.threads = threads.value_or(0);
  return format;
}

}  // namespace oxbow::cli
