#include "syntax/source.h"

#include <cstring>
#include <utility>

namespace oxbow::syntax {
namespace {

Buffer<char> CopyWithRoomToPad(std::string_view text) {
  Buffer<char> bytes;
  bytes.Room(text.size() + Source::kPadding);
  bytes.Append(text.data(), text.size());
  return bytes;
}

}  // namespace

Source::Source(std::string_view text) : Source(CopyWithRoomToPad(text)) {}

Source::Source(Buffer<char> bytes) {
  std::memset(bytes.Room(kPadding), 0, kPadding);
  text_ = {bytes.begin(), bytes.size()};
  bytes_ = std::make_shared<const Buffer<char>>(std::move(bytes));
}

}  // namespace oxbow::syntax
