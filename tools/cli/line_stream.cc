#include "tools/cli/line_stream.h"

#include <utility>

#include "eval/text/reading.h"
#include "eval/time/typed_time.h"
#include "syntax/compose.h"
#include "syntax/encoding.h"

namespace oxbow::cli {

LineStream::LineStream(const std::string& path)
    : file_(path == "-" ? platform::InputFile::StandardInput() : platform::InputFile(path)),
      buffer_(std::size_t{64} << 10, '\0') {}

bool LineStream::VisitSome(const LineVisitor& visit) {
  const std::string_view bytes = file_.ReadSome(buffer_);
  if (const auto wide = std::exchange(at_start_, false) ? syntax::DiagnoseWideText(bytes) : std::nullopt)
    throw platform::FileError(Compose("{}; {}", wide->message, wide->help));
  splitter_.Feed(bytes);
  while (const std::optional<std::string_view> line = splitter_.Next()) {
    if (!visit(++number_, *line)) return false;
  }
  return !bytes.empty();
}

void ForEachLineOf(const std::string& path, Console& console, const LineVisitor& visit) {
  LineStream lines(path);
  for (bool more = true; more && !console.out_failed(); console.Flush()) more = lines.VisitSome(visit);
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
