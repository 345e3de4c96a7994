#include "eval/bytes/deflate.h"

#include <zlib.h>

#include <array>
#include <memory>
#include <new>

#include "eval/failure.h"
#include "eval/text/text.h"
#include "syntax/buffer.h"
#include "syntax/compose.h"

namespace oxbow::eval {
namespace {

// zlib tells the wrappers apart by this number.
int WindowBitsOf(DeflateWrapper wrapper) {
  if (wrapper == DeflateWrapper::kNone) return -MAX_WBITS;
  return wrapper == DeflateWrapper::kGzip ? MAX_WBITS + 16 : MAX_WBITS;
}

z_stream StreamOver(std::string_view bytes) {
  z_stream stream{};
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = static_cast<uInt>(bytes.size());
  return stream;
}

// Runs `step` for as long as it gets on, and gives its last status.
int Drain(z_stream& stream, int (*step)(z_stream*, int), int flush, std::string& out) {
  std::array<char, 16 << 10> buffer;
  int status = Z_OK;
  while (status == Z_OK) {
    stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
    stream.avail_out = buffer.size();
    status = step(&stream, flush);
    AppendWithinLimit({buffer.data(), buffer.size() - stream.avail_out}, out);
  }
  if (status == Z_MEM_ERROR) throw syntax::OutOfMemory();
  return status;
}

}  // namespace

std::string Deflate(std::string_view bytes, DeflateWrapper wrapper, std::int64_t level) {
  constexpr int kHuffmanOnly = -2;
  constexpr int kUsualMemory = 8;
  if (level < kHuffmanOnly || level > Z_BEST_COMPRESSION)
    throw Failure(syntax::Code::kArgument, Compose("the level must be from -2 to 9, not {}", level));
  z_stream stream = StreamOver(bytes);
  if (deflateInit2(&stream, level == kHuffmanOnly ? Z_BEST_SPEED : static_cast<int>(level), Z_DEFLATED,
                   WindowBitsOf(wrapper), kUsualMemory,
                   level == kHuffmanOnly ? Z_HUFFMAN_ONLY : Z_DEFAULT_STRATEGY) != Z_OK)
    throw syntax::OutOfMemory();
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> release(&stream, deflateEnd);
  std::string packed;
  Drain(stream, deflate, Z_FINISH, packed);
  return packed;
}

std::string Inflate(std::string_view bytes, DeflateWrapper wrapper) {
  z_stream stream = StreamOver(bytes);
  if (inflateInit2(&stream, WindowBitsOf(wrapper)) != Z_OK) throw syntax::OutOfMemory();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> release(&stream, inflateEnd);
  std::string unpacked;
  do {
    inflateReset(&stream);
    if (Drain(stream, inflate, Z_NO_FLUSH, unpacked) != Z_STREAM_END) {
      throw Failure(syntax::Code::kDecode, Compose("invalid compressed data: {}",
                                                   stream.msg != nullptr ? stream.msg : "it ends early"));
    }
  } while (wrapper == DeflateWrapper::kGzip && stream.avail_in > 0);
  return unpacked;
}

}  // namespace oxbow::eval
