// What the language's documentation promises, and the rulings where Alloy departs from it.
#include "tests/eval/alloy/support.h"

namespace oxbow::eval::alloy {
namespace {

TEST(DocumentedTest, Arithmetic) {
  ExpectRows({
      {"[8 + 5, 8 - 13, 8 * 5, 8 / 4, 8 % 5, 8 ^ 2]", "[13, -5, 40, 2, 3, 64]"},
      {"[0.5 + 1, 9 / 2.0, -8 % 5, -7.5 % 2, 9 ^ 0.5, 0 ^ 0]", "[1.5, 4.5, -3, -1.5, 3.0, 1]"},
  });
}

TEST(DocumentedTest, PrecedenceAndBrackets) {
  ExpectRows({
      {"[2 + 3 * 4 ^ 2, (2 + 3) * 4, 20 - 5 - 3, 40 / 4 / 2, 2 ^ 2 ^ 3]", "[50, 20, 12, 5, 256]"},
      {"true || false && false", "true"},
      {"1 + 1 == 2 && 3 < 4", "true"},
      {"[4, false, 3 * (2 + 1)]", "[4, false, 9]"},
  });
}

TEST(DocumentedTest, Concatenation) {
  ExpectRows({
      {R"("ox" + "bow")", R"("oxbow")"},
      {R"([password + password, "x" + password, password + "x"])", "[(secret), (secret), (secret)]"},
  });
}

TEST(DocumentedTest, EqualityTakesAnyOperands) {
  ExpectRows({
      {"[true == true, false == false, true != false, null == null]", "[true, true, true, true]"},
      {R"([4 == "4", null == false, [] == {}, sys.env == sys.env])", "[false, false, false, false]"},
      {"[{p = 1, q = [2]} == {q = [2.0], p = 1}, {p = null} == {}, {p = 1} == {q = 1}]",
       "[true, false, false]"},
      {"[[5, 6] == [5, 6], [5, 6] == [6, 5], [5] != [5, 6]]", "[true, false, true]"},
  });
}

TEST(DocumentedTest, OrderingNeedsOneOrderableType) {
  ExpectRows({
      {"[1 < 1.5, 2 <= 2, 2 > 2, 2.5 >= 3]", "[true, true, false, false]"},
      {R"(["Z" < "a", "ab" > "a", "z" < "é", "10" < "9"])", "[true, true, true, true]"},
      {R"(5 < "6")", R"(type at "6")"},
      {"false < true", "type at false"},
      {"[1] <= [2]", "type at [1]"},
  });
}

TEST(DocumentedTest, Logic) {
  ExpectRows({
      {"[true && true, true && false, false || true, false || false, !true]",
       "[true, false, true, false, false]"},
      {R"(true && "yes")", R"(type at "yes")"},
      {"!0", "type at 0"},
  });
}

TEST(DocumentedTest, NullFitsEveryType) {
  ExpectRows({
      {"null", R"("")", "string"},
      {"null", "false", "bool"},
      {"null", "0.0", "number"},
      {"null", "(secret)", "secret"},
      {"null", R"("0s")", "duration"},
      {"null", "[]", "list(int)"},
      {"null", "{}", "map(int)"},
      {"null", "null", "function"},
      {"null", "null", R"(capsule("LogsReceiver"))"},
  });
}

TEST(DocumentedTest, Assignment) {
  ExpectRows({
      {"false", "false", "bool"},
      {"sys.env", R"(function("sys.env"))", "function"},
      {R"([1, "b"])", R"([1, "b"])", "array"},
      {"{p = [1]}", "{p = [1]}", "object"},
      {"[8080, 0.25]", R"(["8080", "0.25"])", "list(string)"},
      {R"({p = "12", q = "1.5e1"})", "{p = 12, q = 15}", "map(int)"},
      {R"("twelve")", R"(type at "twelve")", "int"},
      {"1", "type at 1", "bool"},
      {"{p = true}", "type at true", "map(string)"},
      {"endpoint { }", "syntax/unexpected at endpoint {"},
      {"1, 2", "syntax/unopened-bracket at ,"},
  });
}

TEST(DocumentedTest, Access) {
  ExpectRows({
      {R"([{team = "db"}["team"], {team = "db"}.team, ["p", "q"][1]])", R"(["db", "db", "q"])"},
      {"{outer = {inner = [{leaf = 9}]}}.outer.inner[0].leaf", "9"},
      {R"({team = "db"}["zone"])", "null"},
      {R"({team = "db"}.zone)", "field at zone"},
  });
}

TEST(DocumentedTest, Durations) {
  ExpectRows({
      {R"(["2h15m", "135m", "45s", "20ms", "3ns"])", R"(["2h15m0s", "2h15m0s", "45s", "20ms", "3ns"])",
       "list(duration)"},
      {R"("soon")", R"(duration at "soon")", "duration"},
  });
}

TEST(DocumentedTest, NumbersAreOneType) {
  ExpectRows({
      {"[6 == 6.00, 4.0 == (12 / 3), 1e+3 == 1000, 5e-2 == 0.05]", "[true, true, true, true]"},
      {"[.25, 2., 18446744073709551615, 18446744073709551616]",
       "[0.25, 2.0, 18446744073709551615, 18446744073709552000.0]"},
  });
}

TEST(DocumentedTest, Escapes) {
  ExpectRows({
      {R"("\\\a\b\f\n\r\t\v\"" == "\x5c\x07\x08\x0c\x0a\x0d\x09\x0b\x22")", "true"},
      {R"("\101\x42\u00e9\U0001F600")", R"("ABé😀")"},
      {R"("\377\xfe")", R"("\xff\xfe")"},
  });
}

TEST(DocumentedTest, RawStrings) {
  ExpectRows({
      {R"(`say "hi"\n`)", R"("say \"hi\"\\n")"},
      {R"(`a` + "`" + `b`)", R"("a`b")"},
      {"`one\n  two`", R"("one\n  two")"},
  });
}

TEST(DocumentedTest, ListsNeedCommasAcrossLines) {
  ExpectRows({
      {"[\n7,\n8,\n]", "[7, 8]"},
      {"[\n7,\n8\n]", "syntax/missing-comma at "},
      {"{\ncity = \"Oslo\",\n\"k8s.io/zone\" = \"n\",\n}", R"({city = "Oslo", "k8s.io/zone" = "n"})"},
      {"{\np = 1\nq = 2,\n}", "syntax/missing-comma at "},
      {"{\np = 1\n}", "syntax/missing-comma at "},
  });
}

TEST(DocumentedTest, FunctionsAreValues) {
  ExpectRows({
      {R"([string.to_upper][0](sys.env("REGION")))", R"("EU")"},
      {R"(string["trim_space"](" p "))", R"("p")"},
      {"coalesce()", "null"},
  });
}

TEST(DocumentedTest, SecretsAndCapsules) {
  ExpectRows({
      {R"("plain")", "(secret)", "secret"},
      {"password", "secret at password", "string"},
      {"[receiver]", R"([capsule("MetricsReceiver")])", R"(list(capsule("prometheus.Receiver")))"},
      {"[receiver]", "type at receiver", R"(list(capsule("LogsReceiver")))"},
      {R"("receiver")", R"(type at "receiver")", R"(capsule("MetricsReceiver"))"},
      {"[{to = receiver}.to == receiver, receiver == target]", "[true, false]"},
  });
}

TEST(RulingTest, Literals) {
  ExpectRows({
      {R"("o\'clock")", R"("o'clock" warns syntax/escape)"},
      {"017", "15 warns surprise/leading-zero"},
      {"018", "18.0 warns surprise/leading-zero"},
      {"`p\r\nq`", R"("p\nq" warns surprise/carriage-return)"},
      {"3\n4", "syntax/unexpected at 4"},
  });
}

TEST(RulingTest, Keys) {
  ExpectRows({
      {R"({"p\nq" = 1})", R"({`p\nq` = 1} warns surprise/key)"},
      {R"({"" = 1})", R"({"" = 1} warns surprise/key)"},
      {"{`p q` = 1}", R"({"p q" = 1})"},
      {R"({p = 1, q = 2, "p" = 3})", "{p = 3, q = 2} warns surprise/duplicate-key"},
  });
}

TEST(RulingTest, Arithmetic) {
  ExpectRows({
      {"-3 ^ 2", "9 warns surprise/power-sign"},
      {"[(-3) ^ 2, -3 ^ 3]", "[9, -27]"},
      {"-9 / 4", "-2 warns surprise/integer-division"},
      {"4 ^ -1", "0.25 warns surprise/negative-exponent"},
      {"0 ^ -2", "+Inf warns surprise/negative-exponent"},
      {"(-1) ^ 9000000000000000001", "-1"},
      {"3 ^ 9000000000000000001", "range at 3 ^ 9000000000000000001"},
      {"2 ^ 63", "9223372036854775808 warns surprise/overflow"},
      {"18446744073709551615 * 18446744073709551615", "range at 18446744073709551615 * 18446744073709551615"},
      {"-9223372036854775809", "range at -9223372036854775809"},
      {"10000000000000000000 > 0", "true warns surprise/overflow"},
      {"10000000000000000000 / 10", "1000000000000000000 warns surprise/overflow"},
      {"1.5 ^ 10", "57.6650390625"},
      {"5 % 0", "division at 0"},
      {"5.0 / 0.0", "division at 0.0"},
      {"true || 1 / 0 == 0", "division at 0"},
      {R"(["p", "q"][0.9])", R"("p" warns surprise/fraction)"},
  });
}

TEST(RulingTest, Conversions) {
  ExpectRows({
      {R"("2d")", R"("48h0m0s" warns duration)", "duration"},
      {R"(["8us", "1s1m"])", R"(["8µs", "1m1s"])", "list(duration)"},
      {R"("-0.5")", "-0.5 warns surprise/numeric-string", "number"},
      {R"("+2")", "2 warns surprise/numeric-string", "int"},
      {R"("20000000000000000000")", "20000000000000000000.0 warns surprise/numeric-string", "number"},
      {R"(["+2.0", "-2"])", "[2, -2]", "list(int)"},
      {"-2.7", "-2 warns surprise/fraction", "int"},
      {"-4", "range at -4", "uint"},
      {"1e19", "range at 1e19", "int"},
  });
}

TEST(RulingTest, Secrets) {
  ExpectRows({
      {R"([password == "sw0rd" + "fish", [password] == ["sw0rd" + "fish"]])", "[true, false]"},
      {R"(convert.nonsensitive(password + "!"))", R"("sw0rdfish!")"},
      {R"(string.format("%v", [password]))", "(secret) warns surprise/secret-leak"},
      {"encoding.to_json({p = closed})", "(secret) warns surprise/secret-leak"},
  });
}

TEST(RulingTest, Library) {
  ExpectRows({
      {R"(string.format("%d", "p"))", R"-("%!d(string=p)" warns surprise/format)-"},
      {R"(string.format("%c", 65))", R"("A" warns surprise/format)"},
      {R"(string.format("%q", "\v"))", R"("\"\\v\"" warns surprise/format)"},
      {R"(string.format("%q 100%%c", "p"))", R"("\"p\" 100%c")"},
      {R"(encoding.from_base64("b3g=") + "bow")", R"("oxbow")"},
      {R"([encoding.url_encode("p q"), encoding.url_decode("p+q")])", R"(["p+q", "p q"])"},
      {R"(encoding.from_yaml("true: 1"))", R"(decode at "true: 1")"},
      {R"(array.combine_maps([{n = 1}], [{n = 2}, {n = 3}], ["n"], true))", "[{n = 1}, {n = 1}]"},
      {R"(array.combine_maps([{n = [1]}], [{n = [1.0]}], ["n"]))", "[{n = [1.0]}]"},
      {"array.combine_maps([], [], [7])", "argument at 7"},
      {R"(array.group_by([{items = "p"}], "items", true))", R"([{items = [{items = "p"}]}])"},
      {R"(array.group_by([{g = "z"}, {g = "a"}], "g", true)[0].g)", R"("z")"},
      {R"(json_path(`{"z": 1, "a": 2}`, "$.*"))", "[1, 2]"},
      {"constants.version", R"("my-version")"},
  });
}

}  // namespace
}  // namespace oxbow::eval::alloy
