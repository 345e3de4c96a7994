// The language server for a host that cannot wait for input, such as a page.
#include <new>
#include <string>
#include <tuple>

#include "platform/files.h"
#include "platform/process.h"
#include "syntax/buffer.h"
#include "tools/lsp/real_disk.h"
#include "tools/lsp/server.h"

// Reads what standard input has so far, and answers it. The server lives on from one call to the next.
extern "C" void OxbowServe() {
  using namespace oxbow;
  std::set_new_handler([] { throw syntax::OutOfMemory(); });
  static const lsp::RealDisk disk;
  static lsp::Server server(
      disk, [](std::string_view bytes) { std::ignore = platform::Write(platform::Stream::kOut, bytes); });
  const platform::InputFile input = platform::InputFile::StandardInput();
  std::string buffer(std::size_t{64} << 10, '\0');
  for (std::string_view bytes; !(bytes = input.ReadSome(buffer)).empty();) server.Receive(bytes);
}
