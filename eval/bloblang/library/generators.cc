// What differs from call to call. All of it comes from `Call::Now` and `Call::Random`.
#include <algorithm>
#include <limits>
#include <map>
#include <optional>
#include <random>

#include "eval/bloblang/library/rows.h"
#include "eval/bytes/digests.h"
#include "eval/bytes/uuid.h"
#include "eval/text/number_literals.h"
#include "eval/text/text.h"
#include "eval/time/calendar.h"
#include "syntax/compose.h"
#include "syntax/sizes.h"

namespace oxbow::eval::bloblang::library {
namespace {

std::string RandomBytes(const Call& call, int count) {
  std::string bytes;
  for (; count > 0; count -= 8) bytes += BigEndian(call.Random(), std::min(count, 8));
  return bytes;
}

Result EvaluateInteger(const Call& call, std::size_t argument) {
  Result value = call.Query(argument);
  if (!value) return value;
  const std::optional<Value> written = value->is_text() ? ParseIntegerLiteral(value->string()) : std::nullopt;
  return Coerce(kInteger, written.value_or(*value));
}

struct NamedCounts {
  std::map<std::string, std::int64_t, std::less<>> by_name;
  std::size_t weight = 0;
};

Result CountByName(const Call& call) {
  NamedCounts& counts = call.RowState<NamedCounts>();
  const auto found = counts.by_name.find(call.String(0));
  if (found != counts.by_name.end()) return Value::Int(++found->second);
  RequireWeight(counts.weight += kWeightPerValue + call[0].weight());
  return Value::Int(counts.by_name[std::string(call.String(0))] = 1);
}

struct Counter {
  std::int64_t least, greatest, last;
};

Result Count(const Call& call) {
  auto& counter = call.SiteState<std::optional<Counter>>();
  if (!counter) {
    Result least = EvaluateInteger(call, 0);
    Result greatest = least ? EvaluateInteger(call, 1) : least;
    if (!greatest) return greatest;
    if (least->as_int() < 0 || greatest->as_int() <= least->as_int())
      return Fail("`min` must be 0 or more, and less than `max`");
    counter = {least->as_int(), greatest->as_int(), least->as_int() - 1};
  }
  Result set = call.Has(2) ? call.Query(2) : Value::Nothing();
  if (set && !set->is_marker() && !set->Is(Kind::kNull)) set = Coerce(kInteger, *set);
  if (!set) return set;
  if (set->is_number()) {
    counter->last = set->as_int();
  } else if (set->is_marker()) {
    const bool restarts = set->Is(Kind::kDelete) || counter->last >= counter->greatest;
    counter->last = restarts ? counter->least : counter->last + 1;
  }
  return Value::Int(counter->last);
}

Result CheckRandomRange(const Call& call) {
  if (call.Integer(1) < 0 || call.Integer(1) > call.Integer(2)) return Fail("`min` must be from 0 to `max`");
  if (call.Integer(2) == std::numeric_limits<std::int64_t>::max())
    return Fail("`max` must be less than 2^63 - 1");
  return Value();
}

Result RandomInteger(const Call& call) {
  auto& generator = call.SiteState<std::optional<std::mt19937_64>>();
  if (!generator) {
    Result seed = EvaluateInteger(call, 0);
    if (!seed) return seed;
    generator.emplace(seed->as_int() != 0 ? static_cast<std::uint64_t>(seed->as_int()) : call.Random());
  }
  const auto choices = static_cast<std::uint64_t>(call.Integer(2) - call.Integer(1)) + 1;
  return Value::Int(call.Integer(1) + static_cast<std::int64_t>((*generator)() % choices));
}

Result MakeKsuid(const Call& call) {
  constexpr std::int64_t kEpoch = 1'400'000'000;
  constexpr std::string_view kDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  std::string number =
      BigEndian(static_cast<std::uint64_t>(call.Now().seconds - kEpoch), 4) + RandomBytes(call, 16);
  std::string text(27, 0);
  for (std::size_t at = text.size(); at-- > 0;) {
    std::size_t remainder = 0;
    for (char& byte : number) {
      remainder = remainder << 8 | static_cast<unsigned char>(byte);
      byte = static_cast<char>(remainder / kDigits.size());
      remainder %= kDigits.size();
    }
    text[at] = kDigits[remainder];
  }
  return Value::String(std::move(text));
}

Result MakeNanoid(const Call& call) {
  constexpr std::string_view kUsualAlphabet =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-";
  const std::int64_t length = call.Has(0) ? call.Integer(0) : 21;
  if (length < (call.Has(1) ? 1 : 0)) return Fail(Compose("an identifier cannot have the length {}", length));
  RequireWeight(syntax::CappedSize(length));
  const std::string_view alphabet = call.Has(1) ? call.String(1) : kUsualAlphabet;
  if (alphabet.empty() || alphabet.size() > 255) return Fail("the alphabet must have from 1 to 255 bytes");
  std::vector<std::string_view> letters;
  ForEachPiece(alphabet, "", [&](std::string_view letter) { letters.push_back(letter); });
  std::string text;
  for (std::int64_t count = 0; count < length; ++count)
    AppendWithinLimit(letters[call.Random() % letters.size()], text);
  return Value::String(std::move(text));
}

Result MakeTimeUuid(const Call& call) {
  const std::int64_t milliseconds = UnitsSinceEpoch(call.Has(0) ? call[0].timestamp() : call.Now(), 1000);
  return Value::String(
      FormatUuid(BigEndian(static_cast<std::uint64_t>(milliseconds), 6) + RandomBytes(call, 10), 7));
}

template <std::uint32_t kPerSecond>
Result ReadClock(const Call& call) {
  return Value::Int(UnitsSinceEpoch(call.Now(), kPerSecond));
}

constexpr Builtin kGeneratorRows[] = {
    {.name = "count",
     .form = Form::kFunction,
     .takes = {{{"name", kString}}},
     .is_deprecated = true,
     .replacement = "counter",
     .summary = "1, then 2 and so on, for each name.",
     .example = {R"(root = [count("a"), count("a"), count("b")])", "[1,2,1]"},
     .run = CountByName},
    {.name = "counter",
     .form = Form::kFunction,
     .takes = {{{"min", kQuery, "1"}, {"max", kQuery, "9223372036854775807"}, Optional("set", kQuery)}},
     .summary = "Counts calls from `min` to `max`, then starts again. For `set`, a number sets the count, "
                "null reads it and `deleted()` resets it.",
     .example = {"root = range(0, 4).map_each(counter(max: 3))", "[1,2,3,1]"},
     .run = Count},
    {.name = "ksuid",
     .form = Form::kFunction,
     .summary = "A random identifier of 27 characters that sorts by time.",
     .example = {"root = ksuid().length()", "27"},
     .run = MakeKsuid},
    {.name = "nanoid",
     .form = Form::kFunction,
     .takes = {{Optional("length", kInteger), Optional("alphabet", kString)}},
     .summary = "A random identifier, of 21 characters unless a length is given.",
     .example = {R"(root = nanoid(4, "x"))", R"("xxxx")"},
     .prepare =
         [](const Call& call) {
           return call.Has(1) && !call.Has(0) ? Fail("an alphabet needs a length") : Value();
         },
     .run = MakeNanoid},
    {.name = "now",
     .form = Form::kFunction,
     .summary = "The time, as a string in the form of RFC 3339.",
     .example = {"root = now().type()", R"("string")"},
     .run = [](const Call& call) -> Result { return Value::String(ToRfc3339(call.Now())); }},
    {.name = "random_int",
     .form = Form::kFunction,
     .takes = {{{"seed", kQuery, "0"},
                Fixed({"min", kInteger, "0"}),
                Fixed({"max", kInteger, "9223372036854775806"})}},
     .summary = "A random integer from `min` to `max`. A seed other than 0 fixes the sequence, which is not "
                "that of Benthos.",
     .example = {"root = random_int(min: 1, max: 6) <= 6", "true"},
     .prepare = CheckRandomRange,
     .run = RandomInteger},
    {.name = "timestamp_unix",
     .form = Form::kFunction,
     .summary = "The time, in seconds since 1970.",
     .example = {"root = timestamp_unix().type()", R"("number")"},
     .run = ReadClock<1>},
    {.name = "timestamp_unix_micro",
     .form = Form::kFunction,
     .summary = "The time, in microseconds since 1970.",
     .example = {"root = timestamp_unix_micro().type()", R"("number")"},
     .run = ReadClock<1'000'000>},
    {.name = "timestamp_unix_milli",
     .form = Form::kFunction,
     .summary = "The time, in milliseconds since 1970.",
     .example = {"root = timestamp_unix_milli().type()", R"("number")"},
     .run = ReadClock<1000>},
    {.name = "timestamp_unix_nano",
     .form = Form::kFunction,
     .summary = "The time, in nanoseconds since 1970.",
     .example = {"root = timestamp_unix_nano().type()", R"("number")"},
     .run = ReadClock<1'000'000'000>},
    {.name = "uuid_v4",
     .form = Form::kFunction,
     .summary = "A random UUID.",
     .example = {"root = uuid_v4().length()", "36"},
     .run = [](const Call& call) -> Result { return Value::String(FormatUuid(RandomBytes(call, 16), 4)); }},
    {.name = "uuid_v7",
     .form = Form::kFunction,
     .takes = {{Optional("time", kTimestamp)}},
     .summary = "A random UUID that starts with `time`, or else with the clock's.",
     .example = {R"(root = uuid_v7("2024-05-01T00:00:00Z").slice(0, 15))", R"("018f3173-7000-7")"},
     .run = MakeTimeUuid},
};

}  // namespace

std::span<const Builtin> GeneratorRows() { return kGeneratorRows; }

}  // namespace oxbow::eval::bloblang::library
