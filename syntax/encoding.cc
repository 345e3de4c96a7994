#include "syntax/encoding.h"

#include <algorithm>
#include <array>

#include "syntax/compose.h"
#include "syntax/unicode.h"

namespace oxbow::syntax {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kSampleSize = 512;

// The name that iconv knows the encoding by; empty if it is not UTF-16 or UTF-32.
std::string_view WideEncoding(std::string_view sample) {
  if (sample.starts_with("\xFF\xFE\0\0"sv) || sample.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (sample.starts_with("\xFF\xFE") || sample.starts_with("\xFE\xFF")) return "UTF-16";

  // Without a byte order mark: configs are mostly ASCII, whose high bytes are zero.
  const std::size_t groups = sample.size() / 4;
  std::array<std::size_t, 4> zeros{};
  for (std::size_t at = 0; at < groups * 4; ++at) zeros[at % 4] += sample[at] == '\0' ? 1U : 0U;
  std::string pattern;
  for (const std::size_t count : zeros) pattern += 3 * count > groups ? '0' : 'x';
  if (pattern == "x0x0") return "UTF-16LE";
  if (pattern == "0x0x") return "UTF-16BE";
  if (pattern == "x000") return "UTF-32LE";
  if (pattern == "000x") return "UTF-32BE";
  return {};
}

bool LooksBinary(std::string_view sample) {
  const auto controls = std::ranges::count_if(sample, [](char byte) {
    return IsAscii(byte) && byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
  });
  return sample.find('\0') != std::string_view::npos && controls >= 4;
}

}  // namespace

std::optional<Diagnostic> DiagnoseNonText(std::string_view text) {
  const std::string_view sample = text.substr(0, kSampleSize);
  if (IsAscii(sample.empty() ? ' ' : sample.front()) && sample.find('\0') == std::string_view::npos) {
    return std::nullopt;
  }
  if (const std::string_view encoding = WideEncoding(sample); !encoding.empty()) {
    return Diagnostic(Code::kEncoding, Range::EmptyAt(0),
                      Compose("this file is encoded as {}, but must be UTF-8", encoding.substr(0, 6)))
        .Help(Compose("save it as UTF-8, or convert it with `iconv -f {} -t UTF-8`", encoding));
  }
  if (LooksBinary(sample)) {
    return Diagnostic(Code::kEncoding, Range::EmptyAt(0), "this file contains binary data, not UTF-8 text");
  }
  return std::nullopt;
}

std::optional<Diagnostic> DiagnoseWideText(std::string_view text) {
  const std::string_view sample = text.substr(0, kSampleSize);
  const std::string_view line = sample.substr(0, sample.find('\n'));
  const auto is_printable = [](char byte) {
    return byte == '\0' || byte == '\r' || (byte >= ' ' && byte <= '~');
  };
  const bool is_marked = sample.starts_with("\xFF\xFE") || sample.starts_with("\xFE\xFF") ||
                         sample.starts_with("\0\0\xFE\xFF"sv);
  const bool is_text = sample.size() >= 8 && std::ranges::all_of(line, is_printable);
  return (is_marked || is_text) && !WideEncoding(sample).empty() ? DiagnoseNonText(text) : std::nullopt;
}

std::optional<Diagnostic> DiagnoseInvalidUtf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const Character next = FirstCharacter(text.substr(at));
    if (!next.valid) {
      return Diagnostic(
                 Code::kEncoding, Range::At(at, 1),
                 Compose("byte 0x{:02X} is not valid UTF-8; the file may be in Latin-1 or Windows-1252",
                         static_cast<unsigned char>(text[at])))
          .Help("save it as UTF-8, or convert it with `iconv -f WINDOWS-1252 -t UTF-8`");
    }
    at += next.size;
  }
  return std::nullopt;
}

}  // namespace oxbow::syntax
