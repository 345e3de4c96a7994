// What only Bento has: subscripts, caches and a few more rows.
#include <algorithm>
#include <optional>

#include "eval/bloblang/comparison.h"
#include "eval/bloblang/library/rows.h"
#include "eval/failure.h"
#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"

namespace oxbow::eval::bloblang::library {
namespace {

Result RefuseSubscripted(const Value& target) { return Mismatch("an array or a string before `[`", target); }

Result RunSubscript(const Call& call) {
  const Value& target = call.target();
  if (!call[0].is_number()) return Mismatch("a number as the index", call[0]);
  if (!target.is_text() && !target.Is(Kind::kArray)) return RefuseSubscripted(target);
  const std::int64_t size = target.is_text() ? std::ssize(target.string()) : std::ssize(target.items());
  const std::int64_t index = Truncate(call[0]);
  if (index < -size || index >= size)
    return Fail(Compose("index {} is out of range for length {}", index, size));
  const auto place = static_cast<std::size_t>(index < 0 ? index + size : index);
  if (target.Is(Kind::kArray)) return target.items()[place];
  const auto byte = static_cast<unsigned char>(target.string()[place]);
  if (target.Is(Kind::kBytes)) return Value::Sized(NumberForm::kUint8, Value::Int(byte));
  std::string character;
  syntax::AppendUtf8(byte, character);
  return Value::String(std::move(character));
}

struct SliceBounds {
  // The places that it selects among `size`, as Python's slices do.
  template <typename Visit>
  void ForEachPlace(std::int64_t size, Visit visit) const {
    const std::int64_t stride = std::clamp<std::int64_t>(step.value_or(1), -size - 1, size + 1);
    const std::int64_t lowest = stride > 0 ? 0 : -1;
    const std::int64_t highest = lowest + size;
    const auto place = [&](std::int64_t bound) {
      return std::clamp(bound < 0 ? bound + size : bound, lowest, highest);
    };
    const std::int64_t stop = end ? place(*end) : stride > 0 ? highest : lowest;
    std::int64_t at = start ? place(*start) : stride > 0 ? lowest : highest;
    for (; stride > 0 ? at < stop : at > stop; at += stride) visit(static_cast<std::size_t>(at));
  }

  std::optional<std::int64_t> start, end, step;
};

// A string is cut by characters.
Value SliceTextBy(const Call& call, const SliceBounds& bounds) {
  const std::string_view text = call.target().string();
  call.budget().Spend(text.size() * sizeof(std::uint32_t));
  std::vector<std::uint32_t> starts = {0};
  while (starts.back() < text.size()) {
    const bool by_bytes = call.target().Is(Kind::kBytes);
    starts.push_back(starts.back() +
                     (by_bytes ? 1U : syntax::FirstCharacter(text.substr(starts.back())).size));
  }
  std::string slice;
  bounds.ForEachPlace(std::ssize(starts) - 1,
                      [&](std::size_t at) { slice += text.substr(starts[at], starts[at + 1] - starts[at]); });
  return TextLikeTarget(call, std::move(slice));
}

Result RunSliceSubscript(const Call& call) {
  std::array<std::optional<std::int64_t>, 3> parts;
  for (std::size_t index = 0; index < parts.size(); ++index) {
    if (!call.Has(index)) continue;
    if (!call[index].is_number()) return Mismatch("a number in a slice", call[index]);
    parts[index] = Truncate(call[index]);
  }
  const SliceBounds bounds{parts[0], parts[1], parts[2]};
  if (bounds.step == 0) return Fail("the step of a slice cannot be 0");
  if (bounds.start && bounds.end && !bounds.step && *bounds.start > *bounds.end)
    return Fail(Compose("a slice cannot start at {} and end at {}", *bounds.start, *bounds.end));
  if (call.target().is_text()) return SliceTextBy(call, bounds);
  if (!call.target().Is(Kind::kArray)) return RefuseSubscripted(call.target());
  const std::span<const Value> items = call.target().items();
  ArrayBuilder slice;
  bounds.ForEachPlace(std::ssize(items), [&](std::size_t at) { slice.Add(items[at]); });
  return slice.Finish();
}

Result SplitTextOrArray(const Call& call) {
  const Value& target = call.target();
  if (target.is_text()) {
    if (!call[0].is_text()) return Mismatch("a string as the delimiter", call[0]);
    return SplitText(target.string(), call.String(0), target.Is(Kind::kBytes) ? Value::Bytes : Value::String);
  }
  if (!target.Is(Kind::kArray)) return Mismatch("a string or an array", target);
  ArrayBuilder runs;
  ArrayBuilder run;
  for (const Value& item : target.items()) {
    Alike(item, call[0]) ? runs.Add(std::exchange(run, ArrayBuilder()).Finish()) : run.Add(item);
  }
  runs.Add(run.Finish());
  return runs.Finish();
}

Cache& CacheOf(const Call& call) {
  if (Cache* cache = call.FindCache(call.String(0))) return *cache;
  throw Failure(syntax::Code::kUnsupported,
                Compose("oxbow cannot reach the cache {}, only one that the pipeline keeps in memory",
                        syntax::Cite(call.String(0))));
}

Result GetFromCache(const Call& call) {
  const Cache& cache = CacheOf(call);
  const auto found = cache.find(call.String(1));
  return found != cache.end() ? Value::Bytes(found->second) : Fail("key does not exist");
}

Result SetInCache(const Call& call) {
  CacheOf(call).insert_or_assign(std::string(call.String(1)), call.String(2));
  return Value();
}

Result AddToCache(const Call& call) {
  return CacheOf(call).emplace(call.String(1), call.String(2)).second ? Value() : Fail("key already exists");
}

Result DeleteFromCache(const Call& call) {
  CacheOf(call).erase(std::string(call.String(1)));
  return Value();
}

constexpr Builtin CacheRow(std::string_view name, std::string_view summary, bool takes_value,
                           Result (*run)(const Call&)) {
  Builtin row = Listed(Form::kFunction, name, summary, {{{"resource", kString}, {"key", kString}}});
  if (takes_value) row.takes[2] = {"value", kString};
  row.run = run;
  return row;
}

constexpr Builtin SignBentoJwt(std::string_view name) {
  return Listed(Form::kMethod, name, "Signs claims as a JSON Web Token.", {{{"signing_secret", kString}}});
}

constexpr Builtin kBentoRows[] = {
    CacheRow("cache_add", "Sets a key of a cache, and fails if it is set already.", true, AddToCache),
    CacheRow("cache_delete", "Removes a key from a cache.", false, DeleteFromCache),
    CacheRow("cache_get", "The bytes that a cache holds for a key.", false, GetFromCache),
    CacheRow("cache_set", "Sets a key of a cache.", true, SetInCache),
    Listed(Form::kFunction, "cosine_similarity", "The cosine of the angle between two vectors.",
           {{{"a", kAny}, {"b", kAny}}}),
    Listed(Form::kFunction, "error_source_type", "The type of the step that failed."),
    Listed(Form::kFunction, "file_rel_json", "A JSON file beside the mapping, parsed once.",
           {{{"path", kString}}}),
    Listed(Form::kFunction, "flow_id", "The identifier that follows a message through the pipeline."),
    Listed(Form::kMethod, "format_xml", "The target as XML.",
           {{{"indent", kString, R"("    ")"}, {"no_indent", kBool, "false"}}}),
    Listed(Form::kMethod, "parse_big_decimal", "Reads the bytes of a decimal number.",
           {{{"scale", kInteger}}}),
    Listed(Form::kMethod, "set", "The target with `value` at a dotted path.",
           {{{"path", kString}, {"value", kAny}}}),
    {.name = "split",
     .takes = {{{"delimiter", kAny}}},
     .summary = "The pieces of a string, or the runs of an array, between delimiters.",
     .run = SplitTextOrArray},
    Listed(Form::kMethod, "split_by", "The runs between the members that meet `predicate`.",
           {{{"predicate", kQuery}}}),
    SignBentoJwt("sign_jwt_es256"),
    SignBentoJwt("sign_jwt_es384"),
    SignBentoJwt("sign_jwt_es512"),
    SignBentoJwt("sign_jwt_hs256"),
    SignBentoJwt("sign_jwt_hs384"),
    SignBentoJwt("sign_jwt_hs512"),
    SignBentoJwt("sign_jwt_rs256"),
    SignBentoJwt("sign_jwt_rs384"),
    SignBentoJwt("sign_jwt_rs512"),
};

constexpr Builtin kSubscriptRow = {
    .name = "[]", .takes = {{{"index", kAny}}}, .cost = Cost::kConstant, .run = RunSubscript};
constexpr Builtin kSliceSubscriptRow = {
    .name = "[:]",
    .takes = {{Optional("start", kAny), Optional("end", kAny), Optional("step", kAny)}},
    .cost = Cost::kShallow,
    .run = RunSliceSubscript};

}  // namespace

std::span<const Builtin> BentoRows() { return kBentoRows; }

}  // namespace oxbow::eval::bloblang::library

namespace oxbow::eval::bloblang {

const Builtin& SubscriptBuiltin(bool is_slice) {
  return is_slice ? library::kSliceSubscriptRow : library::kSubscriptRow;
}

}  // namespace oxbow::eval::bloblang
