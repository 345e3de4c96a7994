// Each row here takes the name of a scheme, which is looked up once.
#include <algorithm>

#include "eval/bloblang/library/rows.h"
#include "eval/bytes/base85.h"
#include "eval/bytes/binary_text.h"
#include "eval/bytes/deflate.h"
#include "eval/bytes/digests.h"
#include "eval/bytes/uuid.h"
#include "eval/failure.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang::library {
namespace {

// The index of the choice called `name`.
template <typename Choice, std::size_t kCount>
Result Choose(const Choice (&choices)[kCount], std::string_view name, std::string_view subject) {
  const Choice* found = std::ranges::find(choices, name, &Choice::name);
  if (found != std::end(choices)) return Value::Int(found - choices);
  std::string known;
  for (const Choice& choice : choices) known += Compose("{}`{}`", known.empty() ? "" : ", ", choice.name);
  return Fail(Compose("there is no {} {}: choose from {}", subject, syntax::Cite(name), known));
}

struct Scheme {
  std::string_view name;
  std::string (*encode)(std::string_view);
  std::string (*decode)(std::string_view);
};

template <Base64Alphabet kAlphabet>
constexpr Scheme Base64Scheme(std::string_view name) {
  return {name, [](std::string_view bytes) { return EncodeBase64(bytes, kAlphabet); },
          [](std::string_view text) { return DecodeBase64(text, kAlphabet); }};
}

constexpr Scheme kSchemes[] = {
    Base64Scheme<Base64Alphabet::kStandard>("base64"),
    Base64Scheme<Base64Alphabet::kUrl>("base64url"),
    Base64Scheme<Base64Alphabet::kUnpaddedUrl>("base64rawurl"),
    {"hex", EncodeHex, DecodeHex},
    {"ascii85", EncodeAscii85, DecodeAscii85},
    {"z85", EncodeZ85, DecodeZ85},
};

Result ChooseScheme(const Call& call) { return Choose(kSchemes, call.String(0), "scheme"); }

struct Compression {
  std::string_view name;
  DeflateWrapper wrapper;
};

constexpr Compression kCompressions[] = {{"gzip", DeflateWrapper::kGzip},
                                         {"pgzip", DeflateWrapper::kGzip},
                                         {"zlib", DeflateWrapper::kZlib},
                                         {"flate", DeflateWrapper::kNone}};

Result ChooseCompression(const Call& call) {
  constexpr std::string_view kNotBuilt[] = {"bzip2", "lz4", "snappy", "zstd"};
  if (std::ranges::count(kNotBuilt, call.String(0)) > 0)
    throw Failure(syntax::Code::kUnsupported,
                  Compose("the algorithm `{}` is not built into oxbow", call.String(0)));
  return Choose(kCompressions, call.String(0), "algorithm");
}

DeflateWrapper ChosenWrapper(const Call& call) { return kCompressions[call.prepared().as_int()].wrapper; }

struct HashAlgorithm {
  std::string_view name;
  Digest digest;                    // Null for the checksum, which has a polynomial.
  std::size_t hmac_block_size = 0;  // 0 if it takes no key.
};

constexpr HashAlgorithm kHashAlgorithms[] = {
    {"md5", Md5},
    {"sha1", Sha1},
    {"sha256", Sha256},
    {"sha512", Sha512},
    {"sha3_256", Sha3Of256Bits},
    {"sha3_512", Sha3Of512Bits},
    {"hmac_sha1", Sha1, 64},
    {"hmac_sha256", Sha256, 64},
    {"hmac_sha512", Sha512, 128},
    {"xxhash64", [](std::string_view bytes) { return std::to_string(XxHash64(bytes)); }},
    {"fnv32", [](std::string_view bytes) { return std::to_string(Fnv32(bytes)); }},
    {"crc32", nullptr},
};

struct NamedPolynomial {
  std::string_view name;
  CrcPolynomial polynomial;
};

constexpr NamedPolynomial kPolynomials[] = {{"IEEE", CrcPolynomial::kIeee},
                                            {"Castagnoli", CrcPolynomial::kCastagnoli},
                                            {"Koopman", CrcPolynomial::kKoopman}};

Result ChooseHash(const Call& call) {
  std::string name(call.String(0));
  if (name.starts_with("hmac-")) name[4] = '_';
  Result chosen = Choose(kHashAlgorithms, name, "algorithm");
  const bool has_key = call.Has(1) && !call.String(1).empty();
  if (chosen && kHashAlgorithms[chosen->as_int()].hmac_block_size > 0 && !has_key)
    return Fail(Compose("`{}` needs a key", name));
  return chosen;
}

Result HashBytes(const Call& call) {
  const HashAlgorithm& algorithm = kHashAlgorithms[call.prepared().as_int()];
  const std::string_view bytes = call.target().string();
  if (algorithm.hmac_block_size > 0)
    return Value::Bytes(Hmac(algorithm.digest, algorithm.hmac_block_size, call.String(1), bytes));
  if (algorithm.digest != nullptr) return Value::Bytes(algorithm.digest(bytes));
  Result chosen = Choose(kPolynomials, call.String(2), "polynomial");
  return chosen ? Value::Bytes(BigEndian(Crc32(bytes, kPolynomials[chosen->as_int()].polynomial), 4))
                : chosen;
}

Result MakeNameUuid(const Call& call) {
  if (call.target().Is(Kind::kNull)) return Value();
  if (!call.target().is_text()) return Mismatch("a string or bytes", call.target());
  std::optional<std::string> space = call.Has(0) ? ParseUuidNamespace(call.String(0)) : std::string(16, 0);
  if (!space)
    return Fail(
        Compose("expected `dns`, `url`, `oid`, `x500` or a UUID, found {}", syntax::Cite(call.String(0))));
  return Value::String(FormatUuid(Sha1(space->append(call.target().string())), 5));
}

constexpr Builtin kEncodingRows[] = {
    {.name = "compress",
     .target = kString,
     .takes = {{{"algorithm", kString}, {"level", kInteger, "-1"}}},
     .summary = "Compresses with `gzip`, `pgzip`, `zlib` or `flate`, at a level from 0 to 9.",
     .example = {R"(root = "a".repeat(1000).compress("zlib").length() < 30)", "true"},
     .prepare = ChooseCompression,
     .run = [](const Call& call) -> Result {
       return Value::Bytes(Deflate(call.target().string(), ChosenWrapper(call), call.Integer(1)));
     }},
    {.name = "decode",
     .target = kText,
     .takes = {{{"scheme", kString}}},
     .summary = "The bytes that `encode` made the text from.",
     .example = {R"(root = "aGk=".decode("base64").string())", R"("hi")"},
     .prepare = ChooseScheme,
     .run = [](const Call& call) -> Result {
       return Value::Bytes(kSchemes[call.prepared().as_int()].decode(call.target().string()));
     }},
    {.name = "decompress",
     .target = kString,
     .takes = {{{"algorithm", kString}}},
     .summary = "The bytes that `compress` made these from.",
     .example = {R"(root = "hi".compress("gzip").decompress("gzip").string())", R"("hi")"},
     .prepare = ChooseCompression,
     .run = [](const Call& call) -> Result {
       return Value::Bytes(Inflate(call.target().string(), ChosenWrapper(call)));
     }},
    {.name = "decrypt_aes",
     .target = kText,
     .takes = {{{"scheme", kString}, {"key", kString}, {"iv", kString}}},
     .summary = "Decrypts with AES."},
    {.name = "encode",
     .target = kText,
     .takes = {{{"scheme", kString}}},
     .summary = "A string in `base64`, `base64url`, `base64rawurl`, `hex`, `ascii85` or `z85`.",
     .example = {R"(root = "hi".encode("hex"))", R"("6869")"},
     .prepare = ChooseScheme,
     .run = [](const Call& call) -> Result {
       return Value::String(kSchemes[call.prepared().as_int()].encode(call.target().string()));
     }},
    {.name = "encrypt_aes",
     .target = kText,
     .takes = {{{"scheme", kString}, {"key", kString}, {"iv", kString}}},
     .summary = "Encrypts with AES."},
    {.name = "hash",
     .target = kText,
     .takes = {{{"algorithm", kString}, Optional("key", kString), {"polynomial", kString, R"("IEEE")"}}},
     .summary =
         "The bytes of `md5`, `sha1`, `sha256`, `sha512`, `sha3_256`, `sha3_512` or `crc32`; with a key, of "
         "`hmac_sha1`, `hmac_sha256` or `hmac_sha512`. `xxhash64` and `fnv32` give decimal digits.",
     .example = {R"(root = "abc".hash("md5").encode("hex"))", R"("900150983cd24fb0d6963f7d28e17f72")"},
     .prepare = ChooseHash,
     .run = HashBytes},
    {.name = "uuid_v5",
     .takes = {{Optional("ns", kString)}},
     .summary = "The UUID of a name in a namespace: `dns`, `url`, `oid`, `x500` or a UUID.",
     .example = {R"(root = "example.com".uuid_v5("dns"))", R"("cfbff0d1-9375-5685-968c-48ce8b15ae17")"},
     .run = MakeNameUuid},
};

}  // namespace

std::span<const Builtin> EncodingRows() { return kEncodingRows; }

}  // namespace oxbow::eval::bloblang::library
