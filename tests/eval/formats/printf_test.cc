#include "eval/printf/printf.h"

#include <gtest/gtest.h>

#include <vector>

#include "eval/yaml/yaml.h"
#include "tests/eval/formats/support.h"

namespace oxbow::eval {
namespace {

using syntax::Code;

struct Case {
  std::string_view format;
  std::string_view arguments;  // A YAML list, which keeps ints apart from floats.
  std::string_view expected;
};

void ExpectAll(std::initializer_list<Case> cases, bool has_marker = false) {
  for (const auto& [format, arguments, expected] : cases) {
    const Formatted result = Sprintf(format, ParseYaml(arguments).items());
    EXPECT_EQ(result.text, expected) << format;
    EXPECT_EQ(result.has_marker, has_marker) << format;
  }
}

TEST(PrintfTest, Integers) {
  ExpectAll({{"%+06d|%-4d|%6.3d", "[7, 7, -7]", "+00007|7   |  -007"},
             {"%#b %#o %O %#X", "[2, 9, 9, -171]", "0b10 011 0o11 -0XAB"},
             {"%c %q %+q %#U", "[233, 39, 233, 65]", "\u00e9 '\\'' '\\u00e9' U+0041 'A'"},
             {"%#v", "[18446744073709551615]", "0xffffffffffffffff"}});
}

TEST(PrintfTest, Floats) {
  ExpectAll({{"%08.2f|% .1e|%G", "[-2.5, 1250.0, 1e-9]", "-0002.50| 1.2e+03|1E-09"},
             {"%#g %#.3g %#.0e", "[0.0, 2e10, 3.0]", "0.00000 2.00e+10 3.e+00"},
             {"%x %.1x %X", "[5e-324, 1.999, 0.75]", "0x1p-1074 0x1.0p+01 0X1.8P-01"},
             {"%b", "[0.5]", "4503599627370496p-53"},
             {"%05v|% f", "[.nan, .inf]", "  NaN| Inf"}});
}

TEST(PrintfTest, Strings) {
  ExpectAll({{"%4.2s|%-3s|", "[\u00e9t\u00e9, \u00e9]", "  \u00e9t|\u00e9  |"},
             {"%# X %.1x", "[hi, hi]", "0X68 0X69 68"},
             {"%q %#q %#q", R"(["\t\e", a\b, "\n"])", R"("\t\x1b" `a\b` "\n")"}});
}

TEST(PrintfTest, Collections) {
  ExpectAll({{"%v", "[{z: [~], a: 1.5}]", "map[a:1.5 z:[<nil>]]"},
             {"%#v", "[[a, ~]]", R"([]interface {}{"a", interface {}(nil)})"},
             {"%03x %T", "[[10, 11], {}]", "[00a 00b] map[string]interface {}"}});
}

TEST(PrintfTest, IndicesAndStars) {
  ExpectAll({{"%[3]*.[2]*[1]f", "[2.0, 1, 5]", "  2.0"},
             {"%[2]v%v %5%", "[a, b, c, d]", "bc %"},
             {"%0*d|", "[-3, 1]", "1  |"}});
}

TEST(PrintfTest, MistakesLeaveMarkers) {
  ExpectAll({{"%d", "[{k: 1}]", "map[%!d(string=k):1]"},
             {"%v %v", "[1]", "1 %!v(MISSING)"},
             {"", "[~, 1.5]", "%!(EXTRA <nil>, float64=1.5)"},
             {"%[2]v %[x]v", "[1]", "%!v(BADINDEX) %!v(BADINDEX)"},
             {"%*d", "[2000000, 1]", "%!(BADWIDTH)1"},
             {"%.*d", "[-1, 1]", "%!(BADPREC)1"},
             {"%99999999999d.", "[]", "%!(NOVERB)"}},
            true);
}

TEST(PrintfTest, AnIndexBelongsToTheStarOrTheVerbAfterIt) {
  constexpr Example kExamples[] = {
      {"%[3]v%v%[1]v", "a-43"},
      {"%[2]*[1]d|", " 3|"},
      {"%[1]*.[2]*[3]s|", "  a|"},
      {"%.[3]1s", "a"},
      {"%[4]*d|", "%!d(MISSING)|"},
      {"%[0]v", "%!v(BADINDEX)"},
      {"%[5]v%v", "%!v(BADINDEX)3"},
      {"%[]v", "%!v(BADINDEX)"},
      {"%[-1]v", "%!v(BADINDEX)"},
      {"%[1x]v%v", "%!v(BADINDEX)3"},
      {"%[1]2d", "%!d(BADINDEX)"},
      {"%[2].1d%v", "%!d(BADINDEX)2"},
      {"%[1][2]d", "%![(int=3)2]d"},
      {"%[x][2]d%v", "%!d(BADINDEX)2"},
      {"%[1d", "%!d(BADINDEX)"},
      {"%[]", "%!](BADINDEX)"},
      {"%[1]", "%!(NOVERB)"},
      {"%[1].", "%!.(int=3)"},
      {"%[3]*d", "%!(BADWIDTH)-4"},
      {"%[9]*d", "%!d(BADINDEX)"},
      {"%[4]v%v", "-4%!v(MISSING)"},
      {"%[4]d%*d", "-4%!(BADWIDTH)%!d(MISSING)"},
      {"%[1].[2]*d", "%!d(BADINDEX)"},
      {"%[99999999999]d", "%!d(BADINDEX)"},
      {"%[9]%", "%"},
      {"%[1]d%.99999999999d!", "3%!(NOVERB)"},
  };
  const Value arguments = ParseYaml("[3, 2, a, -4]");
  for (const auto& [format, expected] : kExamples)
    EXPECT_EQ(Sprintf(format, arguments.items()).text, expected) << format;
}

TEST(PrintfTest, RevealsSecrets) {
  const std::vector<Value> arguments{Value::Secret("key")};
  EXPECT_EQ(Sprintf("%q", arguments).text, "\"key\"");
}

TEST(PrintfTest, LimitsSizeAndWork) {
  const std::vector<Value> number{Value::Int(1)};
  EXPECT_TRUE(Fails(Code::kValueLimit, [&] { Sprintf(Repeat("%9999999[1]d", 10), number); }));
  const std::vector<Value> text{Value::String(std::string(1 << 20, 'a'))};
  EXPECT_TRUE(Fails(Code::kValueLimit, [&] { Sprintf(Repeat("%.0[1]s", 1000), text); }));
}

}  // namespace
}  // namespace oxbow::eval
