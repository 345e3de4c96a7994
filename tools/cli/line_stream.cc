#include "tools/cli/line_stream.h"

#include <utility>

#include "eval/bloblang/message_splitter.h"
#include "eval/text/reading.h"
#include "eval/time/typed_time.h"
#include "platform/files.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"

namespace oxbow::cli {

void ForEachLineOf(const std::string& path, Console& console,
                   const std::function<bool(std::size_t, std::string_view)>& visit) {
  const platform::InputFile file =
      path == "-" ? platform::InputFile::StandardInput() : platform::InputFile(path);
  std::string buffer(std::size_t{64} << 10, '\0');
  eval::bloblang::MessageSplitter splitter;
  std::size_t number = 0;
  bool at_start = true;
  for (bool more = true; more && !console.out_failed(); console.Flush()) {
    const std::string_view bytes = file.ReadSome(buffer);
    more = !bytes.empty();
    if (const auto wide = std::exchange(at_start, false) ? syntax::DiagnoseWideText(bytes) : std::nullopt)
      throw platform::FileError(Compose("{}; {}", wide->message, wide->help));
    splitter.Feed(bytes);
    while (const std::optional<std::string_view> line = splitter.Next()) {
      if (!visit(++number, *line)) return;
    }
  }
}

std::optional<eval::Timestamp> NowOf(const Arguments& arguments, const Flag& flag) {
  return arguments.Parsed(flag, eval::ParseTypedTime, "a time such as 2024-05-01T12:00:00Z");
}

std::optional<std::uint64_t> SeedOf(const Arguments& arguments, const Flag& flag) {
  return arguments.Parsed(
      flag, +[](std::string_view text) { return eval::ParseUnsigned(text, 10); },
      "a whole number, 0 or more");
}

}  // namespace oxbow::cli
