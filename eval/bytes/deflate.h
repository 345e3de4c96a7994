// Deflate, and its two wrappers. Each throws `Failure`.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace oxbow::eval {

enum class DeflateWrapper : std::uint8_t { kNone, kZlib, kGzip };

// `level` is from 0 to 9, or -1 for the usual one, or -2 for Huffman coding alone.
std::string Deflate(std::string_view bytes, DeflateWrapper wrapper, std::int64_t level);

// Stops as soon as the result is over the limit. Several gzip members in a row are joined.
std::string Inflate(std::string_view bytes, DeflateWrapper wrapper);

}  // namespace oxbow::eval
