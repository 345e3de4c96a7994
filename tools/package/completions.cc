#include <algorithm>

#include "syntax/compose.h"
#include "tools/cli/commands.h"
#include "tools/package/manuals.h"

namespace oxbow::package {
namespace {

using cli::Command;
using cli::Flag;

constexpr Flag kHelpFlag{"-h,--help", "", "Print the help and exit"};

std::string Joined(std::span<const std::string_view> words, std::string_view separator) {
  std::string text;
  for (const std::string_view word : words) text.append(text.empty() ? "" : separator).append(word);
  return text;
}

std::string Spellings(const Command& command, std::string_view separator) {
  return Compose("{}{}{}", command.name, command.alias.empty() ? "" : separator, command.alias);
}

std::vector<Flag> OptionsOf(const Command& command) {
  std::vector<Flag> options = {kHelpFlag};
  std::ranges::copy_if(command.flags, std::back_inserter(options),
                       [](const Flag& flag) { return !flag.is_operand(); });
  return options;
}

// The words that a flag takes as they are. Placeholders are in capitals.
std::string ChoicesOf(const Flag& flag) {
  std::vector<std::string_view> choices = cli::SplitAt('|', flag.value);
  std::erase_if(choices, [](std::string_view word) { return word.empty() || word.front() < 'a'; });
  return Joined(choices, " ");
}

bool TakesFile(const Flag& flag) {
  return flag.value.starts_with("FILE") || flag.value.starts_with("PATH") || flag.names.ends_with("filename");
}

std::string WithBackslashes(std::string_view text, std::string_view special) {
  std::string out;
  for (const char byte : text) out.append(special.find(byte) != std::string_view::npos ? "\\" : "") += byte;
  return out;
}

std::string ZshQuoted(std::string_view text) {
  std::string out = "'";
  for (const char byte : text) out += byte == '\'' ? std::string_view("'\\''") : std::string_view(&byte, 1);
  return out + '\'';
}

std::string FishQuoted(std::string_view text) { return '\'' + WithBackslashes(text, "\\'") + '\''; }

}  // namespace

std::string BashCompletions() {
  std::string commands, cases;
  for (const Command* command : cli::kCommands) {
    commands += Compose("{} ", command->name);
    std::string names, by_flag;
    for (const Flag& flag : OptionsOf(*command)) {
      const std::vector<std::string_view> spellings = cli::SplitAt(',', flag.names);
      names += Compose("{}{}", names.empty() ? "" : " ", Joined(spellings, " "));
      if (flag.value.empty()) continue;
      by_flag += Compose("        {}) {} ;;\n", Joined(spellings, " | "),
                         TakesFile(flag) ? "return" : Compose("words='{}'", ChoicesOf(flag)));
    }
    cases += Compose(
        "    {})\n      case $previous in\n{}        *) [[ $word == -* ]] || return 0; words='{}' ;;\n      "
        "esac\n      ;;\n",
        Spellings(*command, " | "), by_flag, names);
  }
  return Compose(R"sh(# Completions of oxbow for bash. Where this offers nothing, bash offers files.
_oxbow() {{
  local word=$2 previous=$3 words=
  # bash splits `--flag=value` at the sign.
  [[ $previous != = ]] || previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  [[ $word != = ]] || word=
  ((COMP_CWORD > 1)) || words='{}--help --version'
  ((COMP_CWORD == 1)) || case ${{COMP_WORDS[1]}} in
{}  esac
  compopt +o default 2>/dev/null
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}}
complete -o default -F _oxbow oxbow
)sh",
                 commands, cases);
}

std::string ZshCompletions() {
  std::string commands, cases;
  for (const Command* command : cli::kCommands) {
    commands += Compose("  {}\n", ZshQuoted(Compose("{}:{}", command->name, command->summary)));
    cases += Compose("  {})\n    _arguments -s -S \\\n", Spellings(*command, "|"));
    for (const Flag& flag : OptionsOf(*command)) {
      const std::string choices = ChoicesOf(flag);
      const std::string value = Compose(":{}:{}", WithBackslashes(flag.value, ":"),
                                        TakesFile(flag)   ? "_files"
                                        : choices.empty() ? " "
                                                          : '(' + choices + ')');
      for (const std::string_view name : cli::SplitAt(',', flag.names)) {
        const std::string help = WithBackslashes(flag.help, "\\[]");
        cases += Compose("      {} \\\n",
                         ZshQuoted(flag.value.empty() ? Compose("{}[{}]", name, help)
                                                      : Compose("*{}{}[{}]{}", name,
                                                                name.size() > 2 ? '=' : '+', help, value)));
      }
    }
    cases += "      '*:file:_files'\n    ;;\n";
  }
  return Compose(R"sh(#compdef oxbow
local -a subcommands=(
{})
if ((CURRENT == 2)); then
  _describe command subcommands || compadd -- --help --version
  return
fi
shift words
((CURRENT--))
case $words[1] in
{}esac
)sh",
                 commands, cases);
}

std::string FishCompletions() {
  std::string script =
      "# Completions of oxbow for fish.\n"
      "complete -c oxbow -n __fish_use_subcommand -l help -l version\n";
  for (const Command* command : cli::kCommands) {
    script += Compose("\ncomplete -c oxbow -n __fish_use_subcommand -f -a {} -d {}\n", command->name,
                      FishQuoted(command->summary));
    for (const Flag& flag : OptionsOf(*command)) {
      script +=
          Compose("complete -c oxbow -n 'contains -- (commandline -opc)[2] {}'", Spellings(*command, " "));
      for (const std::string_view name : cli::SplitAt(',', flag.names))
        script += name.size() > 2 ? Compose(" -l {}", name.substr(2)) : Compose(" -s {}", name.substr(1));
      if (!flag.value.empty()) script += TakesFile(flag) ? " -r" : Compose(" -x -a '{}'", ChoicesOf(flag));
      script += Compose(" -d {}\n", FishQuoted(flag.help));
    }
  }
  return script;
}

}  // namespace oxbow::package
