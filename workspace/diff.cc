#include "workspace/diff.h"

#include <algorithm>
#include <span>
#include <vector>

#include "syntax/compose.h"
#include "syntax/unicode.h"
#include "workspace/line_matching.h"

namespace oxbow::workspace {
namespace {

constexpr std::size_t kContextLines = 3;

// As git writes it: in C quotes if it holds anything odd, and with a tab after it if it holds a space.
std::string HeaderPath(std::string_view side, std::string_view path) {
  std::string escaped;
  for (const char byte : path) {
    if (byte == '"' || byte == '\\') escaped += '\\';
    const bool control = syntax::IsAscii(byte) && !syntax::IsPrintable(static_cast<char32_t>(byte));
    escaped += control ? Compose("\\{:03o}", static_cast<int>(byte)) : std::string(1, byte);
  }
  if (escaped != path) return Compose("\"{}/{}\"", side, escaped);
  return Compose("{}/{}{}", side, path, path.find(' ') != std::string_view::npos ? "\t" : "");
}

class Patch {
 public:
  Patch(std::string_view before, std::string_view after, syntax::Colour colour)
      : before_(SplitLines(before)), after_(SplitLines(after)), coloured_(colour == syntax::Colour::kOn) {}

  std::string Write(std::string_view path) {
    out_ = Compose("--- {}\n+++ {}\n", HeaderPath("a", path), HeaderPath("b", path));
    const std::vector<Change> changes = FindChanges(before_, after_);
    for (auto first = changes.begin(); first != changes.end();) {
      auto end = first + 1;
      while (end != changes.end() && end->before_start - end[-1].before_end <= 2 * kContextLines) ++end;
      WriteHunk({first, end});
      first = end;
    }
    return std::move(out_);
  }

 private:
  void WriteHunk(std::span<const Change> changes) {
    const std::size_t leading = std::min(kContextLines, changes.front().before_start);
    const std::size_t trailing = std::min(kContextLines, before_.size() - changes.back().before_end);
    const auto extent = [&](std::size_t start, std::size_t end) {
      const std::size_t count = end + trailing - (start - leading);
      return Compose("{},{}", start - leading + (count > 0 ? 1 : 0), count);
    };
    WriteLine("36", "",
              Compose("@@ -{} +{} @@\n", extent(changes.front().before_start, changes.back().before_end),
                      extent(changes.front().after_start, changes.back().after_end)));
    std::size_t line = changes.front().before_start - leading;
    for (const Change& change : changes) {
      for (; line < change.before_start; ++line) WriteLine("", " ", before_[line]);
      for (; line < change.before_end; ++line) WriteLine("31", "-", before_[line]);
      for (std::size_t added = change.after_start; added < change.after_end; ++added)
        WriteLine("32", "+", after_[added]);
    }
    for (const std::size_t end = line + trailing; line < end; ++line) WriteLine("", " ", before_[line]);
  }

  void WriteLine(std::string_view style, std::string_view mark, std::string_view line) {
    const bool painted = coloured_ && !style.empty();
    const bool ended = line.ends_with('\n');
    if (painted) out_ += Compose("\x1B[{}m", style);
    out_.append(mark).append(line.substr(0, line.size() - (ended ? 1 : 0)));
    out_ += painted ? "\x1B[0m\n" : "\n";
    if (!ended) out_ += "\\ No newline at end of file\n";
  }

  std::vector<std::string_view> before_;
  std::vector<std::string_view> after_;
  bool coloured_;
  std::string out_;
};

}  // namespace

std::string UnifiedDiff(std::string_view path, std::string_view before, std::string_view after,
                        syntax::Colour colour) {
  return before == after ? std::string() : Patch(before, after, colour).Write(path);
}

}  // namespace oxbow::workspace
