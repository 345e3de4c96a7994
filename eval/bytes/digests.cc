#include "eval/bytes/digests.h"

#include <md5.h>
#include <sha1.h>
#include <sha2.h>
#include <xxhash.h>
#include <zlib.h>

#include <array>
#include <bit>
#include <utility>

namespace oxbow::eval {
namespace {

const std::uint8_t* Unsigned(std::string_view bytes) {
  return reinterpret_cast<const std::uint8_t*>(bytes.empty() ? "" : bytes.data());
}

template <typename Context>
std::string RunLibmd(std::string_view bytes, std::size_t size, void (*start)(Context*),
                     void (*update)(Context*, const std::uint8_t*, std::size_t),
                     void (*finish)(std::uint8_t*, Context*)) {
  Context context;
  start(&context);
  update(&context, Unsigned(bytes), bytes.size());
  std::string digest(size, 0);
  finish(reinterpret_cast<std::uint8_t*>(digest.data()), &context);
  return digest;
}

// SHA-3, which libmd lacks, as FIPS 202 defines it. The lane at (x, y) is at x + 5y.
using Lanes = std::array<std::uint64_t, 25>;

void MixColumns(Lanes& lanes) {
  std::array<std::uint64_t, 5> parity{};
  for (std::size_t at = 0; at < 25; ++at) parity[at % 5] ^= lanes[at];
  for (std::size_t at = 0; at < 25; ++at)
    lanes[at] ^= parity[(at + 4) % 5] ^ std::rotl(parity[(at + 1) % 5], 1);
}

void MoveLanes(Lanes& lanes) {
  std::size_t x = 1;
  std::size_t y = 0;
  std::uint64_t carried = lanes[1];
  for (int step = 1; step <= 24; ++step) {
    x = std::exchange(y, (2 * x + 3 * y) % 5);
    carried = std::exchange(lanes[x + 5 * y], std::rotl(carried, step * (step + 1) / 2));
  }
}

void MixRows(Lanes& lanes) {
  const Lanes old = lanes;
  for (std::size_t at = 0; at < 25; ++at)
    lanes[at] ^= ~old[at - at % 5 + (at + 1) % 5] & old[at - at % 5 + (at + 2) % 5];
}

void PermuteLanes(Lanes& lanes) {
  unsigned shift_register = 1;  // Gives the bits of the round constants.
  for (int round = 0; round < 24; ++round) {
    MixColumns(lanes);
    MoveLanes(lanes);
    MixRows(lanes);
    for (int bit = 0; bit < 7; ++bit) {
      lanes[0] ^= std::uint64_t{shift_register & 1} << ((1 << bit) - 1);
      shift_register = shift_register << 1 ^ (shift_register >> 7) * 0x171;
    }
  }
}

std::string Sha3(std::string_view bytes, std::size_t size) {
  const std::size_t rate = sizeof(Lanes) - 2 * size;
  Lanes lanes{};
  const auto absorb = [&](std::size_t at, std::uint64_t byte) { lanes[at / 8] ^= byte << (at % 8 * 8); };
  std::size_t filled = 0;
  for (const char byte : bytes) {
    absorb(filled, static_cast<unsigned char>(byte));
    if (++filled < rate) continue;
    PermuteLanes(lanes);
    filled = 0;
  }
  absorb(filled, 0x06);
  absorb(rate - 1, 0x80);
  PermuteLanes(lanes);
  std::string digest;
  for (std::size_t at = 0; at < size; ++at) digest += static_cast<char>(lanes[at / 8] >> (at % 8 * 8));
  return digest;
}

}  // namespace

std::string Md5(std::string_view bytes) {
  return RunLibmd(bytes, MD5_DIGEST_LENGTH, MD5Init, MD5Update, MD5Final);
}

std::string Sha1(std::string_view bytes) {
  return RunLibmd(bytes, SHA1_DIGEST_LENGTH, SHA1Init, SHA1Update, SHA1Final);
}

std::string Sha256(std::string_view bytes) {
  return RunLibmd(bytes, SHA256_DIGEST_LENGTH, SHA256Init, SHA256Update, SHA256Final);
}

std::string Sha512(std::string_view bytes) {
  return RunLibmd(bytes, SHA512_DIGEST_LENGTH, SHA512Init, SHA512Update, SHA512Final);
}

std::string Sha3Of256Bits(std::string_view bytes) { return Sha3(bytes, 32); }

std::string Sha3Of512Bits(std::string_view bytes) { return Sha3(bytes, 64); }

std::string Hmac(Digest digest, std::size_t block_size, std::string_view key, std::string_view bytes) {
  std::string block = key.size() > block_size ? digest(key) : std::string(key);
  block.resize(block_size);
  const auto keyed = [&](char mask, std::string_view message) {
    std::string whole = block;
    for (char& byte : whole) byte = static_cast<char>(byte ^ mask);
    return digest(whole.append(message));
  };
  return keyed(0x5C, keyed(0x36, bytes));
}

std::uint64_t XxHash64(std::string_view bytes) { return XXH64(Unsigned(bytes), bytes.size(), 0); }

std::uint32_t Fnv32(std::string_view bytes) {
  std::uint32_t hash = 2'166'136'261;
  for (const char byte : bytes) hash = hash * 16'777'619 ^ static_cast<unsigned char>(byte);
  return hash;
}

std::uint32_t Crc32(std::string_view bytes, CrcPolynomial polynomial) {
  if (polynomial == CrcPolynomial::kIeee)
    return static_cast<std::uint32_t>(crc32_z(0, Unsigned(bytes), bytes.size()));
  std::uint32_t remainder = ~0U;
  for (const char byte : bytes) {
    remainder ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit)
      remainder = remainder >> 1 ^ (remainder & 1) * static_cast<std::uint32_t>(polynomial);
  }
  return ~remainder;
}

std::string BigEndian(std::uint64_t number, int count) {
  std::string bytes;
  while (count-- > 0) bytes += static_cast<char>(number >> (8 * count));
  return bytes;
}

}  // namespace oxbow::eval
