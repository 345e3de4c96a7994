#include "platform/files.h"
#include "platform/process.h"
#include "tools/cli/commands.h"
#include "tools/cli/input_flags.h"
#include "tools/lsp/real_disk.h"
#include "tools/lsp/server.h"

namespace oxbow::cli {
namespace {

constexpr Flag kLspFlags[] = {
    kAlloyVersion,
    {"--stdio", "", "Accepted because some editors pass it; stdio is the only transport"},
    {"--clientProcessId", "PID", "Accepted and ignored; the server exits when its input is closed"}};

// As much as a pipe holds, so that edits which queued up during a check are checked together.
constexpr std::size_t kLspReadSize = std::size_t{64} << 10;

ExitStatus RunLsp(const Arguments& arguments, Console& /*console*/) {
  bool is_heard = true;
  const lsp::RealDisk disk(ReleasesOf(arguments));
  lsp::Server server(disk, [&](std::string_view bytes) {
    is_heard = is_heard && !platform::Write(platform::Stream::kOut, bytes);
  });
  const platform::InputFile input = platform::InputFile::StandardInput();
  std::string buffer(kLspReadSize, '\0');
  while (is_heard && !server.has_exited()) {
    const std::string_view bytes = input.ReadSome(buffer);
    if (bytes.empty()) break;
    server.Receive(bytes);
  }
  return server.is_shut_down() ? ExitStatus::kSuccess : ExitStatus::kFinding;
}

}  // namespace

constexpr Command kLspCommand{
    .name = "lsp",
    .summary = "Run the language server",
    .flags = kLspFlags,
    .footer = R"(Editors start this command and talk to it with LSP 3.17 over standard input and output.
Settings come from the nearest .oxbow.toml above each file.
Exit status: 0 if the editor sent a shutdown request before exiting, otherwise 1.)",
    .run = RunLsp};

}  // namespace oxbow::cli
