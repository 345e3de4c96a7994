#include "fuzz/properties/library_laws.h"

#include <iterator>
#include <string>

#include "eval/bloblang/runner.h"
#include "fuzz/properties/violation.h"

namespace oxbow::properties {
namespace {

// Each must give true. `@a` and `@b` are the two texts, and `@all` is both. What may refuse a text stands in
// a `let`, whose failure ends the check.
constexpr std::string_view kLibraryLaws[] = {
    R"(root = ["base64", "base64url", "base64rawurl", "hex", "ascii85"].all(s -> @all.encode(s).decode(s) == @all))",
    R"(root = @all.repeat(4).encode("z85").decode("z85") == @all.repeat(4))",
    R"(let bytes = @a.decode(@b)
       root = $bytes.encode(@b).decode(@b) == $bytes)",
    R"(root = ["gzip", "zlib", "flate"].all(s -> @all.compress(s, @all.length() % 12 - 2).decompress(s) == @all))",
    R"(let bytes = @all.decompress(["gzip", "zlib", "flate"].index(@all.length() % 3))
       root = $bytes.type() == "bytes")",
    R"(let digest = @a.hash(@b, @a, "Koopman")
       root = $digest != (@a + "x").hash(@b, @a, "Koopman") || $digest.length() < 16)",
    R"(let id = @a.uuid_v5(@b)
       root = @a.uuid_v5($id).re_match("^[0-9a-f]{8}-.{4}-5.{3}-[89ab].{3}-.{12}$"))",
    R"(root = @all.escape_html().unescape_html() == @all && @all.unescape_html().length() <= 2 * @all.length())",
    R"(root = @all.escape_url_path().unescape_url_path() == @all && @all.quote().unquote() == @all)",
    R"(let text = @all.unquote()
       root = $text.quote().unquote() == $text)",
    R"(root = @a.split(@b).join(@b) == @a && @a.replace_all(@b, @b) == @a && @a.contains(@a.trim(@b)))",
    R"(root = @all.capitalize().split(" ").length() == @all.split(" ").length())",
    R"(root = [@all].filepath_join().(path -> [path].filepath_join() == path))",
    R"(let number = @a.number()
       root = $number.string().number().string() == $number.string())",
    R"(let number = @a.int64()
       root = "%#x".format($number).int64() == $number)",
    R"(root = {"k": [@a, {"k": @b}]}.(value -> value.format_yaml().parse_yaml() == value))",
    R"(let value = @all.parse_json()
       root = $value.format_yaml().parse_yaml() == $value && $value.format_json("\t").parse_json() == $value)",
    R"(let rows = @all.parse_csv(false, ",", @all.length() % 2 == 0)
       root = $rows.all(row -> row.length() == $rows.index(0).length()))",
    R"(let pairs = @all.parse_logfmt()
       root = !$pairs.keys().any(key -> key == "" || key.contains("=")))",
    R"(root = ("k=" + @a.escape_url_query() + "&k=" + @b.escape_url_query()).parse_form_url_encoded().k == [@a, @b])",
    R"(let url = @all.parse_url()
       root = @all.contains($url.raw_path) && @all.contains($url.raw_query))",
    R"(let matches = @a.re_find_all_object(@b)
       root = @a.re_replace_all(@b, "${0}") == @a && ($matches == [] || @a.re_match(@b)))",
    R"x(root = @a.re_replace_all("(?P<n>.)(x)?", @b) == "" || @a != "")x",
    R"(let time = @a.ts_parse(@b)
       root = $time.ts_format().ts_sub($time).catch(0).abs() < 60000000000)",
    R"(let time = @a.ts_strptime(@b)
       root = $time.ts_unix().timestamp().ts_strftime("%s") == $time.ts_unix().string())",
    R"(let time = @a.int64().ts_tz("America/St_Johns")
       root = $time.ts_format(@b + "|").has_suffix("|") && $time.ts_strftime(@b + " |").has_suffix("|"))",
    R"(let time = @a.int64().ts_tz("Europe/Dublin").ts_add_iso8601(@b)
       root = $time.ts_round(1000).ts_sub($time).abs() <= 1000000000)",
    R"(let length = @a.parse_duration_iso8601()
       root = @a.has_prefix("P").not() || ("-" + @a).parse_duration_iso8601().catch($length) == 0 - $length)",
};

}  // namespace

std::size_t CountLibraryLaws() { return std::size(kLibraryLaws); }

void CheckLibraryLaws(std::string_view input) {
  using eval::Value;
  if (input.empty()) return;
  const std::string_view law = kLibraryLaws[static_cast<unsigned char>(input.front()) % CountLibraryLaws()];
  const std::string all(input.substr(1));
  const std::size_t cut = all.find('\n');
  const Value texts =
      Value::Object({{"all", Value::String(all)},
                     {"a", Value::String(all.substr(0, cut))},
                     {"b", Value::String(cut == std::string::npos ? "" : all.substr(cut + 1))}});

  const eval::World world;
  syntax::Diagnostics problems;
  const auto mapping = eval::bloblang::Mapping::Load(syntax::Source(law), {.world = &world}, problems);
  Require(mapping.has_value(), "the law loads");
  std::string answer;
  eval::bloblang::Runner runner(*mapping, world, {.metadata = texts});
  const std::optional<eval::bloblang::RuntimeError> error = runner.Run("", answer);
  const bool is_excused = error && (error->diagnostic.range.start < law.find("root") ||
                                    error->diagnostic.code == syntax::Code::kValueLimit);
  Require(is_excused || answer == "true\n", law);
}

}  // namespace oxbow::properties
