#include "syntax/compose.h"
#include "tools/cli/commands.h"
#include "tools/package/manuals.h"

namespace oxbow::package {
namespace {

// Text that roff prints as it is, so that an example can be pasted into a shell.
std::string Roff(std::string_view text) {
  constexpr std::pair<char, std::string_view> kGlyphs[] = {{'\\', "\\e"},  {'-', "\\-"},   {'\'', "\\(aq"},
                                                           {'"', "\\(dq"}, {'`', "\\(ga"}, {'^', "\\(ha"},
                                                           {'~', "\\(ti"}};
  std::string out;
  for (const char byte : text) {
    if (byte == '.' && (out.empty() || out.back() == '\n')) out += "\\&";
    std::string_view spelling(&byte, 1);
    for (const auto& [special, glyph] : kGlyphs) spelling = byte == special ? glyph : spelling;
    out += spelling;
  }
  return out;
}

std::string Verbatim(std::string_view text) {
  return text.empty() ? "" : Compose(".PP\n.nf\n{}\n.fi\n", Roff(text));
}

std::string DescribeFlag(const cli::Flag& flag) {
  std::string term;
  for (const std::string_view name : cli::SplitAt(',', flag.names))
    term += Compose("{}\\f{}{}\\fR", term.empty() ? "" : ", ", flag.is_operand() ? 'I' : 'B', Roff(name));
  if (!flag.value.empty()) term += Compose(" \\fI{}\\fR", Roff(flag.value));
  return Compose(".TP\n{}\n{}\n", term, Roff(flag.help));
}

std::string DescribeCommand(const cli::Command& command) {
  std::string text = Compose(".SS oxbow {}\n{}.\n", command.name, Roff(command.summary));
  if (!command.alias.empty()) text += Compose("Alias: \\fB{}\\fR.\n", command.alias);
  for (const cli::Flag& flag : command.flags) text += DescribeFlag(flag);
  return text + Verbatim(command.footer);
}

}  // namespace

std::string ManPage(std::string_view version) {
  std::string page = Compose(R"(.TH OXBOW 1 "" "oxbow {}" "User Commands"
.SH NAME
oxbow \- format, check and rewrite Grafana Alloy configuration and Bloblang
.SH SYNOPSIS
\fBoxbow\fR \fICOMMAND\fR [\fIOPTION\fR]... [\fIOPERAND\fR]...
.br
\fBoxbow\fR \fB\-\-help\fR | \fB\-\-version\fR
.SH DESCRIPTION
{}
{}.SH COMMANDS
)",
                             version, Roff(cli::kProgramSummary), Verbatim(cli::kProgramFooter));
  for (const cli::Command* command : cli::kCommands) page += DescribeCommand(*command);
  return page + R"(.SH ENVIRONMENT
.TP
.B NO_COLOR
Disables coloured output.
.SH FILES
.TP
.I .oxbow.toml
Settings. Each file uses the nearest one in or above its folder. Flags override it.
.TP
.I .oxbow-journal
Exists while several files are being written. If that is interrupted, the next run with \fB\-w\fR or \fB\-\-fix\fR rolls the write back.
.TP
.I share/doc/oxbow/
The full manual, under the installation prefix.
)";
}

}  // namespace oxbow::package
