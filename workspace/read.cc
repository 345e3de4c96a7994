#include "workspace/read.h"

#include <algorithm>

#include "syntax/limits.h"

namespace oxbow::workspace {
namespace {

void RequireWithinLimit(std::size_t size) {
  if (size > syntax::kMaxSourceSize) throw FileError("cannot read: it is larger than the limit of 256 MiB");
}

}  // namespace

Reader::Reader(const std::string& path) : Reader(platform::InputFile(path), true) {}

Reader Reader::OfStandardInput() { return {platform::InputFile::StandardInput(), false}; }

Reader::Reader(platform::InputFile file, bool seekable)
    : file_(std::move(file)), seekable_(seekable), size_(file_.Size()) {
  RequireWithinLimit(size_);
}

std::string_view Reader::From(std::size_t offset, std::size_t count) {
  if (offset < window_offset_ || offset + count > window_offset_ + window_.size()) {
    constexpr std::size_t kReadAhead = 128 << 10;
    const std::size_t wanted = std::min(count + kReadAhead, size_ - std::min(offset, size_));
    window_offset_ = offset;
    window_.Truncate(0);
    for (std::size_t got = 1; got != 0 && window_.size() < wanted;) {
      const std::size_t missing = wanted - window_.size();
      char* const end = window_.Room(missing);
      got = file_.ReadAt(offset + window_.size(), {end, missing}).size();
      window_.SetEnd(end + got);
    }
  }
  return std::string_view(window_.begin(), window_.size()).substr(offset - window_offset_);
}

syntax::Source Reader::ReadAll() {
  constexpr std::size_t kPipeSize = 1 << 16;
  // It is closed on return, as Windows does not let an open file be replaced.
  const platform::InputFile file = std::move(file_);
  syntax::Buffer<char> bytes;
  bytes.Room((size_ > 0 ? size_ : kPipeSize) + syntax::Source::kPadding);
  while (true) {
    char* const end = bytes.Room(1);
    const std::size_t got = file.ReadSome({end, bytes.spare()}).size();
    bytes.SetEnd(end + got);
    RequireWithinLimit(bytes.size());
    // If it had room for more and gave just its size, asking again would only say so.
    if (got == 0 || bytes.size() == size_) break;
  }
  return syntax::Source(std::move(bytes));
}

}  // namespace oxbow::workspace
