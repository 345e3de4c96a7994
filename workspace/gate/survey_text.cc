// What is written of a survey.
#include "catalog/release.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "workspace/gate/survey.h"
#include "workspace/gate/wording.h"

namespace oxbow::workspace {
namespace {

using syntax::Printable;

constexpr int kUsualBloblangIndent = 2;

std::string IndentSetting(int indent) {
  return indent == printer::kIndentWithTabs ? "indent = \"tab\"\n" : Compose("indent = {}\n", indent);
}

// One `indent` holds for both languages, and with none each has its usual one.
bool SetsIndent(const Survey& survey) {
  return survey.alloy_indent.value_or(printer::kIndentWithTabs) != printer::kIndentWithTabs;
}

std::string FormatSettings(const Survey& survey) {
  std::string text;
  if (SetsIndent(survey))
    text += "\n# Most configs here use this. Without this, `fmt` uses tabs, as Alloy does.\n" +
            IndentSetting(*survey.alloy_indent);
  if (survey.has_crlf) text += "\n# Some files end their lines with CRLF.\nline-ending = \"keep\"\n";
  if (survey.hosts > 0)
    text += Compose("\n# Also read the configs inside YAML and Markdown: {} here.\nembedded = true\n",
                    Counting(survey.hosts, "file"));
  return text;
}

std::string CheckSettings(const Survey& survey) {
  std::string text = "\n[check]\n";
  if (survey.release && catalog::Release::Parse(survey.release->release)) {
    text += Compose("# From the image tag in {}.\nalloy-version = \"{}\"\n", Printable(survey.release->path),
                    survey.release->release);
  } else {
    text += survey.release ? Compose("# {} has Alloy {}, which this oxbow does not know.\n",
                                     Printable(survey.release->path), survey.release->release)
                           : "# No image tag shows which release you run. Name it to check against it.\n";
    text += Compose("# alloy-version = \"{}\"\n", catalog::Release::Newest().Spelling());
  }
  if (!survey.least_stable.empty()) {
    text += Compose(
        "\n# Needed by {}.\n# Alloy must run with the same --stability.level.\nstability = \"{}\"\n",
        Printable(survey.least_stable), check::kStabilityLevels[static_cast<std::size_t>(survey.stability)]);
  }
  if (survey.community)
    text += "\n# Alloy must run with --feature.community-components.enabled.\ncommunity = true\n";
  return text + "\n# Warnings that should fail the check, by code or kind.\n# deny = [\"deprecated\"]\n";
}

std::string Overrides(const Survey& survey) {
  std::string text;
  if (survey.bloblang_indent &&
      *survey.bloblang_indent != (SetsIndent(survey) ? *survey.alloy_indent : kUsualBloblangIndent))
    text += "\n[[override]]\nfiles = [\"*.blobl\"]\n" + IndentSetting(*survey.bloblang_indent);
  for (const auto& [folder, tag] : survey.other_releases) {
    text += Compose(
        "\n# From the image tag in {}.\n[[override]]\nfiles = [\"/{}\"]\ncheck.alloy-version = \"{}\"\n",
        Printable(tag.path), folder, tag.release);
  }
  return text +
         "\n# Generated files can be checked but never formatted:\n# [[override]]\n# files = "
         "[\"generated/\"]\n# format = false\n";
}

// For a command that the user may paste into a shell.
std::string ShellWord(const std::string& path) {
  std::string safe = Printable(path.starts_with('-') ? "./" + path : path);
  if (std::ranges::all_of(
          safe, [](char byte) { return syntax::IsAsciiWordByte(byte) || syntax::IsOneOf(byte, "/.-"); }))
    return safe;
  std::string word = "'";
  for (const char byte : safe) word += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  return word + "'";
}

}  // namespace

std::string SettingsTextOf(const Survey& survey) {
  return "# Settings for oxbow. Flags override them.\n" + FormatSettings(survey) + CheckSettings(survey) +
         Overrides(survey);
}

std::string AdviceOn(const Survey& survey, const std::string& folder) {
  if (survey.files == 0) return "No config was found here yet.\n";
  const std::string path = ShellWord(folder);
  const std::string layout =
      survey.unformatted == 0
          ? ""
          : Compose("`oxbow fmt -w {}` would change {}; `format = false` exempts generated files.\n", path,
                    Counting(survey.unformatted, "file"));
  const std::string found = Compose("{}{} with configs: {}, {}.\n", layout, Counting(survey.files, "file"),
                                    Counting(survey.errors, "error"), Counting(survey.warnings, "warning"));
  if (survey.errors + survey.warnings == 0)
    return Compose("{}In CI, run:\n  oxbow check --deny-warnings {}\n", found, path);
  const std::string baseline = ShellWord((folder == "."           ? ""
                                          : folder.ends_with('/') ? folder
                                                                  : folder + '/') +
                                         "oxbow-baseline.json");
  return Compose(
      "{0}`oxbow check {1}` shows them. To fail only on new ones, record them once, and run the second line "
      "in CI:\n"
      "  oxbow check --write-baseline {2} {1}\n  oxbow check --baseline {2} --deny-warnings {1}\n",
      found, path, baseline);
}

}  // namespace oxbow::workspace
