#include "platform/files.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "tools/cli/batch.h"
#include "tools/cli/commands.h"
#include "workspace/gate/survey.h"

namespace oxbow::cli {
namespace {

constexpr Flag kInitFolder{"PATH", "", "The repository's folder; the default is the current folder"};
constexpr Flag kInitFlags[] = {kInitFolder, kThreads};

ExitStatus RunInit(const Arguments& arguments, Console& console) {
  const std::string folder = arguments.Last(kInitFolder).value_or(".");
  if (arguments.All(kInitFolder).size() > 1 || platform::TypeOf(folder) != platform::FileType::kFolder)
    throw UsageError("`init` takes one folder, which must exist");
  const std::string path = (folder == "."           ? ""
                            : folder.ends_with('/') ? folder
                                                    : folder + '/') +
                           std::string(workspace::kSettingsFileName);
  std::string advice;
  const std::string trouble = workspace::TroubleOf([&] {
    if (platform::TypeOf(path) != platform::FileType::kMissing)
      throw platform::FileError("it exists already, and `init` never overwrites settings");
    const workspace::Survey survey = workspace::SurveyFolder(folder, InputFlags(arguments).threads);
    platform::WriteNewFile(path, SettingsTextOf(survey));
    advice = AdviceOn(survey, folder);
  });
  if (!trouble.empty()) {
    console.Error(Trouble(path, trouble).errors);
    return ExitStatus::kTrouble;
  }
  console.Out(Compose("Wrote {}.\n{}", syntax::Printable(path), advice));
  return ExitStatus::kSuccess;
}

}  // namespace

constexpr Command kInitCommand{.name = "init",
                               .summary = "Create an .oxbow.toml that matches the repository",
                               .flags = kInitFlags,
                               .footer = R"(Examples:
  oxbow init
  oxbow init deploy/alloy

Detects the indentation, configs inside YAML and Markdown, the required stability level, and the Alloy
release from image tags. An existing file is never overwritten.)",
                               .run = RunInit};

}  // namespace oxbow::cli
