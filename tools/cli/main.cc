#include <algorithm>
#include <exception>
#include <new>
#include <string>
#include <vector>

#include "edit/bad_text.h"
#include "platform/process.h"
#include "syntax/buffer.h"
#include "syntax/compose.h"
#include "syntax/render.h"
#include "tools/cli/arguments.h"
#include "tools/cli/console.h"
#include "workspace/folders.h"

namespace oxbow::cli {
namespace {

ExitStatus RunCommandLine(int argc, const char* const* argv, Console& console) {
  try {
    const std::vector<std::string> arguments = platform::ProgramArguments(argc, argv);
    std::vector<const char*> words(arguments.size());
    std::ranges::transform(arguments, words.begin(), [](const std::string& word) { return word.c_str(); });
    const Invocation invocation = ParseArguments(static_cast<int>(words.size()), words.data());
    if (invocation.command != nullptr) return invocation.command->run(invocation.arguments, console);
    console.Out(invocation.text);
    return ExitStatus::kSuccess;
  } catch (const UsageError& error) {
    console.Error(
        Compose("oxbow: error: {}\nhelp: run `oxbow --help`, or `oxbow COMMAND --help`\n", error.what()));
  } catch (const edit::BadText& error) {
    console.Error(Render(error.diagnostics, error.name, error.source, console.error_colour()));
    const syntax::Code code = error.diagnostics.front().code;
    if (code != syntax::Code::kAddress && code != syntax::Code::kPlan) return ExitStatus::kFinding;
  } catch (const workspace::SettingsError& error) {
    console.Error(Render(error.diagnostics, error.path, error.source, console.error_colour()));
  } catch (const std::exception& error) {
    console.Error(Compose("oxbow: error: {}\n", error.what()));
  }
  return ExitStatus::kTrouble;
}

}  // namespace
}  // namespace oxbow::cli

int main(int argc, char** argv) {
  using namespace oxbow::cli;
  oxbow::platform::PrepareProcess();
  std::set_new_handler([] { throw oxbow::syntax::OutOfMemory(); });
  Console console;
  const ExitStatus status = RunCommandLine(argc, argv, console);
  return static_cast<int>(console.Close() ? status : ExitStatus::kTrouble);
}
