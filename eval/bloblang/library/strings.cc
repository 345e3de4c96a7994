// Most of these take a string or bytes, and give the same.
#include <algorithm>

#include "eval/bloblang/library/rows.h"
#include "eval/printf/printf.h"
#include "eval/text/text.h"
#include "syntax/compose.h"
#include "syntax/sizes.h"

namespace oxbow::eval::bloblang::library {
namespace {

template <char32_t (*Map)(char32_t)>
Result ChangeCase(const Call& call) {
  return TextLikeTarget(call, MapCharacters(call.target().string(), Map));
}

Result RequireTexts(const Value& array) {
  const auto other = std::ranges::find_if_not(array.items(), &Value::is_text);
  return other == array.items().end() ? Value() : Mismatch("only strings in the array", *other);
}

Result JoinItems(const Call& call) {
  if (Result checked = RequireTexts(call.target()); !checked) return checked;
  return Value::String(JoinText(call.target().items(), call.Has(0) ? call.String(0) : ""));
}

Result JoinFilePath(const Call& call) {
  if (Result checked = RequireTexts(call.target()); !checked) return checked;
  return Value::String(JoinPath(call.target().items()));
}

Result SplitFilePath(const Call& call) {
  const std::string_view path = call.target().string();
  const std::size_t name = path.rfind('/') + 1;
  return Value::Array({StringOf(path.substr(0, name)), StringOf(path.substr(name))});
}

Result IndexOfText(const Call& call) {
  const std::size_t index = FindText(call.target().string(), call.String(0));
  return index == std::string_view::npos ? Value::Int(-1) : IntegerOf(index);
}

Result RepeatText(const Call& call) {
  const std::string_view text = call.target().string();
  const std::size_t size = syntax::CappedProduct(text.size(), syntax::CappedSize(call.Integer(0)));
  RequireWeight(size);
  std::string repeated;
  repeated.reserve(size);
  while (repeated.size() < size) repeated += text;
  return TextLikeTarget(call, std::move(repeated));
}

Result CheckPairs(const Call& call) {
  return call[0].items().size() % 2 == 0
             ? RequireTexts(call[0])
             : Fail("each old text needs a new one, but the array's length is odd");
}

Result ReplaceEachPair(const Call& call) {
  std::string text(call.target().string());
  for (std::span<const Value> pairs = call[0].items(); !pairs.empty(); pairs = pairs.subspan(2)) {
    call.budget().Spend(text.size());
    text = ReplaceText(text, pairs[0].string(), pairs[1].string());
  }
  return TextLikeTarget(call, std::move(text));
}

Result ReverseText(const Call& call) {
  const bool is_bytes = call.target().Is(Kind::kBytes);
  std::string text = is_bytes ? std::string(call.target().string())
                              : MapCharacters(call.target().string(), [](char32_t same) { return same; });
  // Each character is reversed twice, and so keeps the order of its bytes.
  for (auto start = text.begin(); !is_bytes && start != text.end();) {
    const auto end = std::find_if_not(start + 1, text.end(), syntax::IsContinuationByte);
    std::reverse(std::exchange(start, end), end);
  }
  std::ranges::reverse(text);
  return TextLikeTarget(call, std::move(text));
}

template <Value (*Make)(std::string)>
Value NullIfEmpty(std::string piece) {
  return piece.empty() ? Value() : Make(std::move(piece));
}

template <Value (*Make)(std::string)>
Value SplitInto(const Call& call) {
  return SplitText(call.target().string(), call.String(0), call.Bool(1) ? NullIfEmpty<Make> : Make);
}

Result TrimText(const Call& call) {
  const std::string_view text = call.target().string();
  return TextLikeTarget(
      call, std::string(call.Has(0) ? TrimCharacters(text, call.String(0)) : TrimWhiteSpace(text)));
}

Result DropPrefix(const Call& call) {
  std::string_view text = call.target().string();
  if (text.starts_with(call.String(0))) text.remove_prefix(call.String(0).size());
  return TextLikeTarget(call, std::string(text));
}

Result DropSuffix(const Call& call) {
  std::string_view text = call.target().string();
  if (text.ends_with(call.String(0))) text.remove_suffix(call.String(0).size());
  return TextLikeTarget(call, std::string(text));
}

constexpr Builtin kReplaceAll = {
    .name = "replace_all",
    .target = kText,
    .takes = {{{"old", kString}, {"new", kString}}},
    .summary = "Replaces each `old` with `new`.",
    .example = {R"(root = "a-b-c".replace_all("-", "+"))", R"("a+b+c")"},
    .run = [](const Call& call) -> Result {
      return TextLikeTarget(call, ReplaceText(call.target().string(), call.String(0), call.String(1)));
    }};

constexpr Builtin kReplaceAllMany = {
    .name = "replace_all_many",
    .target = kText,
    .takes = {{{"values", kArray}}},
    .summary = "Takes old and new texts in turn, and replaces one pair after another.",
    .example = {R"(root = "1 < 2".replace_all_many(["<", "is under", "2", "two"]))", R"("1 is under two")"},
    .prepare = CheckPairs,
    .run = ReplaceEachPair};

constexpr Builtin kStringRows[] = {
    {.name = "capitalize",
     .target = kText,
     .summary = "Capitalises each word, and lower-cases its other letters.",
     .example = {R"(root = "o'neil's BAR-grill".capitalize())", R"("O'neil's Bar-Grill")"},
     .run = [](const Call& call) -> Result {
       return TextLikeTarget(call, ToTitleCase(call.target().string()));
     }},
    {.name = "filepath_join",
     .target = kArray,
     .summary = "Joins an array of strings with `/`, and resolves `.` and `..`.",
     .example = {R"(root = ["/var/log", "..", "lib/"].filepath_join())", R"("/var/lib")"},
     .run = JoinFilePath},
    {.name = "filepath_split",
     .target = kString,
     .summary = "A path's folder, with its last `/`, and the name after it.",
     .example = {R"(root = "/etc/hosts".filepath_split())", R"(["/etc/","hosts"])"},
     .run = SplitFilePath},
    {.name = "format",
     .target = kString,
     .takes = {{AnyNumberOf("values", kAny)}},
     .summary = "Fills the verbs of a Go format. To it, a number read from the message is text: use `%v`, or "
                "`.number()` first.",
     .example = {R"(root = "%s costs %.2f".format("tea", this.price.number()))", R"("tea costs 2.50")",
                 R"({"price":2.5})"},
     .run = [](const Call& call) -> Result {
       return Value::String(Sprintf(call.target().string(), call.arguments(), "int64").text);
     }},
    {.name = "has_prefix",
     .target = kText,
     .takes = {{{"value", kString}}},
     .summary = "Whether the text starts with `value`.",
     .example = {R"(root = "v1.2".has_prefix("v"))", "true"},
     .run = [](const Call& call) -> Result {
       return Value::Bool(call.target().string().starts_with(call.String(0)));
     }},
    {.name = "has_suffix",
     .target = kText,
     .takes = {{{"value", kString}}},
     .summary = "Whether the text ends with `value`.",
     .example = {R"(root = "a.json".has_suffix(".csv"))", "false"},
     .run = [](const Call& call) -> Result {
       return Value::Bool(call.target().string().ends_with(call.String(0)));
     }},
    {.name = "index_of",
     .target = kText,
     .takes = {{{"value", kString}}},
     .summary = "The number of bytes before the first `value`, or -1.",
     .example = {R"(root = "key=value".index_of("="))", "3"},
     .run = IndexOfText},
    {.name = "join",
     .target = kArray,
     .takes = {{Optional("delimiter", kString)}},
     .summary = "Joins an array of strings, with `delimiter` between them.",
     .example = {R"(root = ["a", "b"].join(", "))", R"("a, b")"},
     .run = JoinItems},
    {.name = "lowercase",
     .target = kText,
     .summary = "The text in lower case.",
     .example = {R"(root = "ÉTÉ".lowercase())", R"("été")"},
     .run = ChangeCase<syntax::ToLower>},
    {.name = "repeat",
     .target = kText,
     .takes = {{{"count", kInteger}}},
     .summary = "The text, `count` times over.",
     .example = {R"(root = "ab".repeat(3))", R"("ababab")"},
     .prepare =
         [](const Call& call) {
           return call.Integer(0) < 0 ? Fail("the count cannot be negative") : Value();
         },
     .run = RepeatText},
    kReplaceAll,
    Synonym("replace", kReplaceAll),
    kReplaceAllMany,
    Synonym("replace_many", kReplaceAllMany),
    {.name = "reverse",
     .target = kText,
     .summary = "The characters of a string, or bytes, from last to first.",
     .example = {R"(root = "café".reverse())", R"("éfac")"},
     .run = ReverseText},
    {.name = "split",
     .target = kText,
     .takes = {{{"delimiter", kString}, {"empty_as_null", kBool, "false"}}},
     .summary = "The pieces between delimiters. An empty delimiter gives the characters.",
     .example = {R"(root = "a,,b".split(","))", R"(["a","","b"])"},
     .run = [](const Call& call) -> Result {
       return call.target().Is(Kind::kBytes) ? SplitInto<Value::Bytes>(call) : SplitInto<Value::String>(call);
     }},
    {.name = "trim",
     .target = kText,
     .takes = {{Optional("cutset", kString)}},
     .summary = "Drops white space, or the characters of `cutset`, from both ends.",
     .example = {R"(root = [" a ".trim(), "--a-b*".trim("*-")])", R"(["a","a-b"])"},
     .run = TrimText},
    {.name = "trim_prefix",
     .target = kText,
     .takes = {{{"prefix", kString}}},
     .summary = "Drops `prefix` from the start, if it is there.",
     .example = {R"(root = "v1.2".trim_prefix("v"))", R"("1.2")"},
     .run = DropPrefix},
    {.name = "trim_suffix",
     .target = kText,
     .takes = {{{"suffix", kString}}},
     .summary = "Drops `suffix` from the end, if it is there.",
     .example = {R"(root = "a.json".trim_suffix(".json"))", R"("a")"},
     .run = DropSuffix},
    {.name = "uppercase",
     .target = kText,
     .summary = "The text in upper case.",
     .example = {R"(root = "été".uppercase())", R"("ÉTÉ")"},
     .run = ChangeCase<syntax::ToUpper>},
};

}  // namespace

std::span<const Builtin> StringRows() { return kStringRows; }

}  // namespace oxbow::eval::bloblang::library
