// OTTL and the exporters' YAML, below the checks that tests/data/check/ottl.txt shows.
#include <gmock/gmock.h>

#include "inner/ottl/check.h"
#include "inner/ottl/summaries.h"
#include "inner/yaml/check.h"
#include "syntax/strings.h"
#include "tests/support/cases.h"

namespace oxbow::inner {
namespace {

// The marked text and the message; empty if it loads. A doubt starts with `?`.
std::string OttlVerdict(std::string_view text, std::string_view context = "log",
                        int version = ottl::kMeasuredVersion) {
  const auto finding =
      ottl::Check({&text, 1}, {ottl::Form::kStatement, "transform", version, {ottl::FindContext(context)}})
          .front();
  if (!finding) return {};
  const Problem& problem = finding->problem;
  return std::string(finding->is_certain ? "" : "?")
             .append(text.substr(problem.range.start, problem.range.size())) +
         " | " + problem.message + " | " + problem.help + problem.suggestion;
}

std::string ShapeOf(const ottl::Node& node) {
  std::string shape = "(" + node.name;
  for (const ottl::Node& child : node.children) shape += ShapeOf(child);
  return shape + ")";
}

TEST(OttlFunctions, EachHaveASentence) {
  for (const ottl::Function& function : ottl::AllFunctions())
    EXPECT_TRUE(SummaryOf(function).ends_with('.')) << function.name;
}

TEST(Ottl, OperatorsBindAsTheCollectorsDo) {
  ottl::Finding finding;
  const auto tree =
      ottl::Parse("A() or not (1 + 2) * 3 - 4 / 5 < -6 and B()", ottl::Form::kCondition, finding);
  ASSERT_TRUE(tree);
  EXPECT_EQ(ShapeOf(*tree), "((A)(((<(-(*((+()()))())(/()()))(-())))(B)))");
  EXPECT_TRUE(tree->Is(ottl::Kind::kOr) && tree->children[1].Is(ottl::Kind::kAnd) &&
              tree->children[1].children[0].Is(ottl::Kind::kNot));
}

TEST(Ottl, TakesWhatLooksWrongButLoads) {
  for (const char* text :
       {R"(set(body, [1 2, 3]))", R"(set(body, {"a": 1 "b": 2,}) whereIs Match(body, "a"))",
        R"(set(body, Now(no.such)))", R"(set(body, Split(body, " ")[no.such]))",
        R"(replace_pattern(body, regexPattern = "a", replacement = "${1}"))",
        R"(set(attributes[(1 + 1)], -(1)))", R"(set(body, Double("1e3") + Int(1.5)) where Bool("T"))",
        R"(set(body, GetXML(body, "/a/b[@c='d' and position() < 2*3]/text() | //*[local-name()='e']/..")))",
        R"(set(body, GetXML(body, "/")))", R"(set(body, Decode(body, "Windows-1252")))",
        R"(set(body, IsInCIDR(body, ["::/0", body, "x"])))",
        R"(set(body, ExtractGrokPatterns(body, "%{A}", true, ["A=%{IP}", "B=("])))",
        R"(set(trace_id, TraceID("0af7651916cd43dd8448eb211c80319c")))",
        R"(replace_match(body, "\\[[!a-z]", ""))"})
    EXPECT_EQ(OttlVerdict(text), "") << text;
}

TEST(Ottl, MarksAMistakeAndNamesItsCause) {
  for (const auto& [text, verdict] : {
           std::pair(R"(set(body, "\d"))", R"(\d | `\d` is not an escape)"),
           {R"(set(body, "a" + "b"))", "Concat"},
           {R"(set(body, 09))", "09 | a leading zero"},
           {R"(set(body, 0x123))", "even number"},
           {R"(set(body, 1) where body == 1 && true)",
            "&& | expected `and`, `or` or the end, found `&&` | and"},
           {R"(set(body, 1) where body = 1)", "compare with `==`"},
           {R"(set(body, 1) where body)", "body | `body` alone is not a condition"},
           {R"(set(body, (true)))", "true | only numbers"},
           {R"(set(attributes["a"), 1))", "[ | the bracket `[` is never closed"},
           {R"(set(attributes[\"a\"], 1))", "a quote needs no backslash"},
           {R"(set(attributes.a.b, 1))",
            R"(.a.b | `attributes` has no field `a.b` | read a key with `["a.b"]`)"},
           {R"(set(resorce.attributes["a"], 1))",
            "resorce | the `log` context has no path `resorce.attributes` | resource"},
           {R"(set(body, constants.hostname))", "is Alloy's"},
           {R"(set(body, True))", "True | `True` is not a value | true"},
           {R"(set(flags["a"], 1))", "takes no key"},
           {R"(set(body, Concat(attributes["a"], "")))", "must be a list"},
           {R"(set(body, ParseJson(body)))", "ParseJson | there is no converter `ParseJson` | ParseJSON"},
           {R"(set(body, IsRootSpan()))", "it needs the `span` context"},
           {R"(set(body, valu = 1))", "valu | `set` has no parameter"},
           {R"(replace_pattern(body, "\\w\\y", ""))", R"(\\y | invalid regular expression)"},
           {R"(replace_pattern(body, "a", "b", "SHA1"))", "the bare name of a converter"},
           {R"(replace_match(body, "[z-a]", ""))", "[z-a] | this glob's range runs backwards"},
           {R"(append(body))", "needs `value` or `values`"},
           {R"(set(body, Double("x")))", "cannot be read as a float"},
           {R"(set(body, Coalesce([])))", "cannot be empty"},
           {R"(set(body, ParseCSV(body, "a", "ab")))", "not one character"},
           {R"(set(time, Time(body, "%Y", "Mars/Olympus")))", "not a time zone"},
           {R"(set(time, Time(body, "%Y", "UTC", "english")))", "not a locale"},
           {R"(set(time, Time(body, "2006-01-02")))",
            "?2006-01-02 | this time format is written for another"},
           {R"(set(body, IsInCIDR(body, ["10.0.0.0/33"])))", "not a network"},
           {R"(set(body, ExtractGrokPatterns(body, "%{WORDD:w}")))", "WORDD | there is no Grok pattern"},
           {R"x(set(body, ExtractGrokPatterns(body, "%{A}", true, ["A=(?!a)"])))x", "(?! | invalid regular"},
           {R"(set(body, GetXML(body, "/a[")))", "[ | invalid XPath: a bracket is never closed"},
           {R"x(set(body, GetXML(body, "//a/tetx()")))x", "tetx | invalid XPath"},
           {R"(set(body, RemoveXML(body, "")))", "invalid XPath"},
           {R"(set(body, {{ .Values.a }}))", "?{ | expected"},
       })
    EXPECT_THAT(OttlVerdict(text), testing::HasSubstr(verdict)) << text;
}

TEST(Ottl, GoesByTheCollectorsVersion) {
  EXPECT_EQ(OttlVerdict("convert_sum_to_gauge()", "datapoint", 108), "");
  EXPECT_NE(OttlVerdict("convert_sum_to_gauge()", "datapoint", 112), "");
  EXPECT_THAT(OttlVerdict("set(log.body, 1)", "log", 116),
              testing::StartsWith("log | this release has no prefix"));
  EXPECT_THAT(OttlVerdict("scale_metric(-1.0)", "metric", 128), testing::StartsWith("?"));
  EXPECT_THAT(OttlVerdict("set(body, IsString(1))", "log", 128), testing::StartsWith("?"));
  EXPECT_NE(OttlVerdict("set(body, Substring(body, 1, 1, true))"), "");
  EXPECT_EQ(OttlVerdict("set(body, Substring(body, 1, 1, true))", "log", 158), "");
}

TEST(Ottl, HasLimitsOnSizeAndDepthButNotOnLength) {
  EXPECT_THAT(OttlVerdict("set(body, " + test::Repeat("(", 100'000)), testing::HasSubstr("nest more than"));
  EXPECT_THAT(OttlVerdict(test::Repeat(" ", ottl::kMaxSize + 1)), testing::HasSubstr("more than 1 MiB"));
  EXPECT_EQ(OttlVerdict("set(body, " + test::Repeat("1 + ", 20'000) + "1)"), "");
}

std::string YamlVerdict(std::string_view shape, std::string_view text) {
  const auto problem = yaml::Check(text, *yaml::FindShape(shape));
  return problem ? std::string(text.substr(problem->range.start, problem->range.size())) + " | " +
                       problem->message
                 : "";
}

TEST(InlineYaml, TakesWhatTheExporterDoes) {
  for (const char* text :
       {"", "# Nothing.",
        "modules:", "modules: {a: {timeout: 5, http: {fail_if_ssl: yes, method: 1, headers: ~}}}",
        "modules:\r\n  a: &a {dns: {query_name: x}}\r\n  b: {<<: *a}\r\n  c: *a\r\n---\r\n["})
    EXPECT_EQ(YamlVerdict("blackbox", text), "") << text;
  EXPECT_EQ(YamlVerdict("snmp", "auths: {a: {version: 2, security_level: none}}"), "");
}

TEST(InlineYaml, MarksAMistakeAndNamesItsCause) {
  for (const auto& [shape, text, verdict] : {
           std::tuple("blackbox", "modules: {\u00e9: {probe: http}}", "probe | `\u00e9` has no key `probe`"),
           {"blackbox", "modules:\n\ta: {}", "\t | a tab cannot indent"},
           {"blackbox", "modules: {a: {}", " | the syntax is wrong"},
           {"blackbox", "modules", "modules | the document must be a mapping"},
           {"blackbox", "modules: {a: {}, a: {}}", "has the key `a` twice"},
           {"blackbox", "modules: *a", "names no anchor"},
           {"blackbox", "modules: {a: {timeout: 5 s}}", "5 s | `timeout` must be a duration"},
           {"blackbox", "modules: {a: {http: {valid_status_codes: ['200']}}}", "must be a number"},
           {"blackbox", "modules: {a: {http: {valid_status_codes: 200}}}", "must be a list"},
           {"blackbox", "modules: {a: {tcp: {tls: 'true'}}}", "`true` or `false`"},
           {"blackbox", "modules: {a: {tcp: {query_response: [{expect: '('}]}}}",
            "invalid regular expression"},
           {"blackbox", "modules: {a: {icmp: {ttl: 256}}}", "from 0 to 255"},
           {"blackbox", "modules: {a: {dns: {query_type: A}}}", "dns | `dns` needs `query_name`"},
           {"blackbox", "modules: {a: {http: {body: a, body_file: b}}}", "exclude each other"},
           {"snmp", "auths: {a: {version: 3, username: u, security_level: authPriv, password: p}}",
            "needs `priv_password`"},
           {"snmp", "auths: {a: {version: 3, username: u, security_level: high}}",
            "high | `security_level` must be"},
           {"sql", "metrics: [{metric_name: a, type: Gauge, help: h, values: [v]}]",
            "needs `query` or `query_ref`"},
       })
    EXPECT_THAT(YamlVerdict(shape, text), testing::HasSubstr(verdict)) << text;
}

}  // namespace
}  // namespace oxbow::inner
