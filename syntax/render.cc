#include "syntax/render.h"

#include <algorithm>

#include "syntax/compose.h"
#include "syntax/credentials.h"
#include "syntax/line_index.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

constexpr std::string_view kBold = "1";
constexpr std::string_view kRed = "1;31";
constexpr std::string_view kYellow = "1;33";
constexpr std::string_view kBlue = "1;34";

// Bytes of a long line that are shown on each side of where a range starts.
constexpr std::uint32_t kContext = 100;

// A syntax error may be about the very characters of a string, and so few give no secret away.
constexpr std::uint32_t kMostShownOfSecret = 3;

// A tab's width depends on the terminal, and the marker below must line up.
std::string Shown(std::string_view text) {
  std::string shown;
  for (std::size_t tab = 0; (tab = text.find('\t')) != std::string_view::npos; text.remove_prefix(tab + 1)) {
    shown += Printable(text.substr(0, tab)) + "    ";
  }
  return shown + Printable(text);
}

std::size_t Width(std::string_view shown) {
  std::size_t width = 0;
  while (!shown.empty()) {
    const Character next = FirstCharacter(shown);
    width += static_cast<std::size_t>(DisplayWidth(next.code_point));
    shown.remove_prefix(next.size);
  }
  return width;
}

class Renderer {
 public:
  Renderer(std::string_view file, const Source& source, Colour colour, std::span<const Range> secrets)
      : file_(PrintablePath(file)),
        source_(source),
        lines_(source.text()),
        colour_(colour),
        secrets_(secrets) {}

  void Write(const Diagnostic& diagnostic) {
    const bool error = diagnostic.is_error();
    const bool is_narrow =
        NameOf(diagnostic.code).starts_with("syntax") && diagnostic.range.size() <= kMostShownOfSecret;
    revealed_ = is_narrow ? diagnostic.range : Range();
    const std::string_view style = error ? kRed : kYellow;
    const Position at = lines_.PositionOf(diagnostic.range.start);
    out_ += Compose("{}:{}:{}: {}: {}\n", file_, at.line, at.column,
                    Paint(style, Compose("{}[{}]", error ? "error" : "warning", NameOf(diagnostic.code))),
                    Paint(kBold, Printable(diagnostic.message)));
    WriteExcerpt(diagnostic.range, '^', style, "");
    if (diagnostic.note)
      WriteExcerpt(diagnostic.note->range, '-', kBlue, " " + Printable(diagnostic.note->message));
    if (!diagnostic.help.empty())
      out_ += Compose("{} {}\n", Paint(kBold, "help:"), Printable(diagnostic.help));
  }

  std::string Take() { return std::move(out_); }

 private:
  std::string Paint(std::string_view style, std::string_view text) const {
    return colour_ == Colour::kOn ? Compose("\x1B[{}m{}\x1B[0m", style, text) : std::string(text);
  }

  // Moves forward to the start of a character, so that shortening a line splits none.
  std::uint32_t Boundary(std::uint32_t offset, std::uint32_t limit) const {
    for (int step = 0; step < 3 && offset < limit && IsContinuationByte(source_.data()[offset]); ++step)
      ++offset;
    return offset;
  }

  void WriteExcerpt(Range range, char mark, std::string_view style, std::string_view label) {
    const std::uint32_t number = lines_.PositionOf(range.start).line;
    Range line = lines_.LineRange(number);
    if (number == 1) line.start = ByteOrderMarkSize(source_.text());
    const std::uint32_t start = std::clamp(range.start, line.start, line.end);
    const std::uint32_t from = start - line.start > kContext ? Boundary(start - kContext, start) : line.start;
    const std::uint32_t to = Boundary(std::min(line.end, start + kContext), line.end);
    const std::uint32_t end = std::clamp(range.end, start, to);

    std::vector<Range> hidden = FindCredentials(source_, {from, to});
    for (auto secret = std::ranges::upper_bound(secrets_, from, {}, &Range::end);
         secret != secrets_.end() && secret->start < to; ++secret)
      hidden.push_back(*secret);
    const auto show = [&](Range part) {
      std::string text(source_.Slice(part));
      for (const Range secret : hidden) {
        for (std::uint32_t at = std::max(part.start, secret.start); at < std::min(part.end, secret.end);
             ++at) {
          if (at < revealed_.start || at >= revealed_.end) text[at - part.start] = '*';
        }
      }
      return Shown(text);
    };
    const std::string before = (from > line.start ? "..." : "") + show({from, start});
    const std::string marked = show({start, end});
    const std::string after = show({end, to}) + (to < line.end ? "..." : "");
    const std::string gutter = Compose("{:>4} |", number);
    const std::string marker = std::string(std::max<std::size_t>(1, Width(marked)), mark).append(label);
    out_ += Compose("{} {}{}{}\n", Paint(kBlue, gutter), before, marked, after);
    out_ += Compose("{} {}{}\n", Paint(kBlue, std::string(gutter.size() - 1, ' ') + '|'),
                    std::string(Width(before), ' '), Paint(style, marker));
  }

  std::string file_;
  Source source_;
  LineIndex lines_;
  Colour colour_;
  std::span<const Range> secrets_;
  Range revealed_;
  std::string out_;
};

}  // namespace

std::string Render(const Diagnostics& diagnostics, std::string_view file, const Source& source, Colour colour,
                   std::span<const Range> secrets) {
  if (diagnostics.empty()) return {};
  Renderer renderer(file, source, colour, secrets);
  for (const Diagnostic& diagnostic : diagnostics) renderer.Write(diagnostic);
  return renderer.Take() + RenderOverflow(diagnostics, file);
}

std::string RenderOverflow(const Diagnostics& diagnostics, std::string_view file) {
  if (!diagnostics.overflowed()) return {};
  return Compose("{}: too many problems; only the first {} are shown\n", PrintablePath(file),
                 diagnostics.limit());
}

}  // namespace oxbow::syntax
