#include "eval/alloy/library/functions.h"
#include "eval/bytes/binary_text.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "eval/json/json_path.h"
#include "eval/yaml/yaml.h"

namespace oxbow::eval::alloy::library {
namespace {

// Blames that argument for a failure of `decode`.
template <typename Decoder>
auto Decode(const Call& call, std::size_t argument, Decoder decode) {
  try {
    return decode(call.arguments[argument].string());
  } catch (Failure& failure) {
    failure.operand = argument;
    throw;
  }
}

Value FromAlphabet(const Call& call, Base64Alphabet alphabet) {
  return Value::String(Decode(call, 0, [&](std::string_view text) { return DecodeBase64(text, alphabet); }));
}

}  // namespace

Value FromBase64(const Call& call) { return FromAlphabet(call, Base64Alphabet::kStandard); }

Value FromUrlBase64(const Call& call) { return FromAlphabet(call, Base64Alphabet::kUrl); }

Value ToBase64(const Call& call) {
  return Value::String(EncodeBase64(call.arguments[0].string(), Base64Alphabet::kStandard));
}

Value ToUrlBase64(const Call& call) {
  return Value::String(EncodeBase64(call.arguments[0].string(), Base64Alphabet::kUrl));
}

Value UrlDecode(const Call& call) { return Value::String(Decode(call, 0, DecodeUrl)); }

Value UrlEncode(const Call& call) { return Value::String(EncodeUrl(call.arguments[0].string())); }

Value FromJson(const Call& call) {
  return Decode(call, 0, [](std::string_view text) { return ParseJson(text, JsonNumbers::kFloats); });
}

Value FromYaml(const Call& call) { return Decode(call, 0, ParseYaml); }

Value JsonPath(const Call& call) {
  const Value root =
      Decode(call, 0, [](std::string_view text) { return ParseJson(text, JsonNumbers::kExactIntegers); });
  call.budget.Spend(root.weight());
  return Decode(call, 1, [&](std::string_view path) { return QueryJsonPath(root, path); });
}

}  // namespace oxbow::eval::alloy::library
