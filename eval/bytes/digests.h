// Hashes and checksums.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace oxbow::eval {

using Digest = std::string (*)(std::string_view bytes);

// Each gives raw bytes.
std::string Md5(std::string_view bytes);
std::string Sha1(std::string_view bytes);
std::string Sha256(std::string_view bytes);
std::string Sha512(std::string_view bytes);
std::string Sha3Of256Bits(std::string_view bytes);
std::string Sha3Of512Bits(std::string_view bytes);
// `block_size` is that of `digest`, in bytes.
std::string Hmac(Digest digest, std::size_t block_size, std::string_view key, std::string_view bytes);

std::uint64_t XxHash64(std::string_view bytes);
std::uint32_t Fnv32(std::string_view bytes);  // FNV-1.

// With the lowest power in the highest bit.
enum class CrcPolynomial : std::uint32_t {
  kIeee = 0xEDB88320,
  kCastagnoli = 0x82F63B78,
  kKoopman = 0xEB31D82E
};
std::uint32_t Crc32(std::string_view bytes, CrcPolynomial polynomial);

// The last `count` bytes of `number`, highest first.
std::string BigEndian(std::uint64_t number, int count);

}  // namespace oxbow::eval
