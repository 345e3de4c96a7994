#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "eval/bloblang/builtin.h"
#include "eval/text/text.h"
#include "fuzz/choices.h"
#include "fuzz/properties/library_laws.h"
#include "syntax/compose.h"
#include "tests/eval/bloblang/support.h"
#include "tests/support/cases.h"

namespace oxbow::eval::bloblang {
namespace {

using testing::HasSubstr;
using testing::MatchesRegex;
using testing::StartsWith;

std::vector<Builtin> AllRows() {
  std::vector<Builtin> rows;
  for (const BuiltinGroup& group : AllBuiltinGroups())
    rows.insert(rows.end(), group.rows().begin(), group.rows().end());
  return rows;
}

// Another name for a row has that row's example.
bool IsSynonym(const Builtin& row) {
  return !row.replacement.empty() &&
         FindBuiltin(row.form, row.replacement)->example.mapping == row.example.mapping;
}

TEST(BloblangLibraryTest, EachExampleCallsItsRowAndGivesItsResult) {
  for (const Builtin& row : AllRows()) {
    if (row.run == nullptr) continue;
    const std::string call = Compose("{}(", row.name);
    const std::string mapping = IsSynonym(row)
                                    ? ReplaceText(row.example.mapping, Compose("{}(", row.replacement), call)
                                    : std::string(row.example.mapping);
    EXPECT_THAT(mapping, HasSubstr(call));
    EXPECT_EQ(RunMapping(mapping, row.example.input), row.example.result) << mapping;
  }
}

TEST(BloblangLibraryTest, NoNameHasTwoRows) {
  std::set<std::pair<Form, std::string_view>> names;
  for (const Builtin& row : AllRows()) EXPECT_TRUE(names.emplace(row.form, row.name).second) << row.name;
}

TEST(BloblangLibraryTest, WhatIsNotBuiltSaysSo) {
  for (const Builtin& row : AllRows()) {
    if (row.run != nullptr) continue;
    EXPECT_EQ(RunMapping(Compose("root = this.{}()", row.name)),
              Compose("error[unsupported]: the method `{}` is not built into oxbow", row.name));
  }
  EXPECT_THAT(RunMapping(R"(root = this.decompress("zstd"))"), HasSubstr("`zstd` is not built into oxbow"));
}

// Assertions and sanitizers see the rest.
TEST(BloblangLibraryTest, AnyTargetAndArgumentsGiveAValueOrAReason) {
  constexpr std::string_view kValues = R"(let values = [
      null, true, 0, -1, 3, 9223372036854775807, -9223372036854775807 - 1, 2.5, "nan".number(),
      "-inf".number(), "18446744073709551615".uint64(), "", "\xff", "a", "".bytes(), 1.timestamp(),
      [], [1, "a"], [[]], {}, {"a": [1]}].append(deleted(), nothing()))";
  for (const Builtin& row : AllRows()) {
    if (row.run == nullptr) continue;
    std::string arguments;
    for (const Parameter& parameter : row.parameters())
      arguments += Compose("{}{}", arguments.empty() ? "" : ", ",
                           parameter.must_be_constant    ? "3"
                           : &parameter == &row.takes[1] ? "a"
                                                         : "b");
    const std::string call = Compose("{}{}({})", row.form == Form::kMethod ? "a." : "", row.name, arguments);
    // One message for each `b`, since a limit ends the message.
    std::string indices = "0";
    for (int index = 1; index < 23 && !arguments.empty(); ++index) indices += Compose("\n{}", index);
    const std::string answers = RunMapping(Compose("{}\nroot = $values.index(this).(b -> $values.all(a -> "
                                                   "{}.type().catch(why -> why + \"\") != \"\" || {}))",
                                                   kValues, call, row.name == "throw"),
                                           indices);
    ForEachPiece(answers, "\n", [&](std::string_view answer) {
      if (answer != "true") {
        EXPECT_THAT(std::string(answer), HasSubstr("MiB")) << call;
      }
    });
  }
}

TEST(BloblangLibraryTest, GeneratedSizeIsLimitedAndNotRecoverable) {
  for (const std::string_view call : {
           "range(0, 9223372036854775807)",
           "range(9223372036854775807, -9223372036854775807, -1)",
           "bytes(9223372036854775807)",
           "nanoid(9223372036854775807)",
           R"("ab".repeat(9223372036854775807))",
           R"($big.replace_all("", $big))",
           R"($big.replace_all_many(["a", $big]))",
           R"($big.re_replace_all("a", $big))",
           R"($big.split("").join($big))",
           R"("%1000000[1]d".repeat(100).format(1))",
           R"(bytes(1000000).compress("gzip").repeat(100).decompress("gzip"))",
           R"({$big: range(0, 10000)}.collapse())",
           R"({"a": $big, "b": range(0, 10000)}.explode("b"))",
           R"(($big + "\n1".repeat(10000)).parse_csv())",
           R"(range(0, 10000).format_json($big))",
           R"(0.ts_strftime("%1024d".repeat(100000)))",
       }) {
    const std::string mapping = Compose("let big = \"a\".repeat(20000)\nroot = {}.length().catch(0)", call);
    EXPECT_THAT(RunMapping(mapping), MatchesRegex("error.*64 MiB.*")) << call;
  }
  EXPECT_EQ(RunMapping(R"(root = "".repeat(9223372036854775807))"), R"("")");
}

TEST(BloblangLibraryTest, TheClockAndChanceCanBePinned) {
  constexpr std::string_view kRandom = "root = [uuid_v4(), uuid_v7(), ksuid(), nanoid(), random_int()]";
  TestWorld world;
  world.options.now = ParseRfc3339("2024-05-01T00:00:01.5Z");
  EXPECT_EQ(RunMapping("root = [now(), timestamp_unix(), timestamp_unix_milli(), timestamp_unix_nano()]",
                       "{}", world),
            R"(["2024-05-01T00:00:01.5Z",1714521601,1714521601500,1714521601500000000])");
  const std::string first = RunMapping(kRandom, "{}", world);
  EXPECT_THAT(
      first,
      MatchesRegex(
          R"(\["[0-9a-f]{8}-.{4}-4.{3}-[89ab].{3}-.{12}","018f3173-75dc-7.{21}","2fq[0-9A-Za-z]{24}","[A-Za-z0-9_-]{21}",[0-9]+\])"));
  EXPECT_EQ(RunMapping(kRandom, "{}", world), first);
  const std::string seeded = RunMapping("root = random_int(seed: 7)", "{}", world);
  world.options.seed = 1;
  EXPECT_EQ(RunMapping(Compose("{}.concat(this).unique().length()", kRandom), first, world), "10");
  EXPECT_EQ(RunMapping("root = random_int(seed: 7)", "{}", world), seeded);
  EXPECT_EQ(RunMapping("root = range(0, 200).map_each(random_int(min: 4, max: 6)).unique().sort()"),
            "[4,5,6]");
}

TEST(BloblangLibraryTest, CountersGoOnFromMessageToMessage) {
  EXPECT_EQ(RunMapping(R"(root = [counter(), counter(min: 5), count("n"), count("n")])", "1\n2"),
            "[1,5,1,2]\n[2,6,3,4]");
}

TEST(BloblangLibraryTest, TheHostGivesFilesAndVariables) {
  TestWorld world;
  world.files = {{"a.txt", "A"},
                 {"b.txt", "B"},
                 {"lib/a.txt", "beside"},
                 {"lib/m.blobl", R"(root = [file("a.txt").string(), file_rel("a.txt").string()])"}};
  world.environment = {{"EMPTY", ""}};
  EXPECT_EQ(RunMapping(R"(from "lib/m.blobl")", "{}", world), R"(["A","beside"])");
  EXPECT_EQ(RunMapping("root = file(content())", "a.txt\nb.txt\nc.txt", world),
            "\"A\"\n\"B\"\nerror[runtime]: cannot read the file `c.txt`");
  EXPECT_EQ(RunMapping(R"(root = [env("EMPTY"), env("UNSET")])", "{}", world), R"(["",null])");
}

TEST(BloblangLibraryTest, AZoneIsANameAndNeverAPath) {
  for (const std::string_view zone : {"/etc/localtime", "../zoneinfo/UTC", "Etc/../UTC", "file:UTC",
                                      "libc:UTC", "Fixed/UTC+01:00:00", "localtime"})
    EXPECT_THAT(RunMapping(Compose("root = 0.ts_tz(\"{}\")", zone)),
                StartsWith("error[argument]: there is no time zone"));
}

TEST(BloblangLibraryTest, TheLawsHoldOnSeededText) {
  for (std::uint32_t seed = 0; seed < 20 * properties::CountLibraryLaws(); ++seed)
    EXPECT_NO_THROW(properties::CheckLibraryLaws(static_cast<char>(seed % properties::CountLibraryLaws()) +
                                                 fuzz::SeededBytes(seed, seed % 23)))
        << seed;
}

// Each line of a case is an expression, ` ==> `, and what it gives.
class BloblangLibraryFileTest : public testing::TestWithParam<test::FileCase> {};

TEST_P(BloblangLibraryFileTest, EachLineGivesItsAnswer) {
  constexpr std::string_view kMessage =
      R"({"null":null,"int":3,"float":2.50,"huge":18446744073709551615,"text":"12"})";
  constexpr std::string_view kArrow = " ==> ";
  ForEachPiece(GetParam().input, "\n", [&](std::string_view line) {
    const std::size_t arrow = line.find(kArrow);
    ASSERT_NE(arrow, std::string_view::npos) << line;
    const std::string_view expression = line.substr(0, arrow);
    EXPECT_EQ(RunMapping(Compose("root = {}", expression), kMessage), line.substr(arrow + kArrow.size()))
        << expression;
  });
}

INSTANTIATE_TEST_SUITE_P(Files, BloblangLibraryFileTest,
                         testing::ValuesIn(test::LoadCases("bloblang-library")), test::CaseName);

constexpr std::string_view kLibraryIntroduction = R"(# Bloblang's library

<!-- Generated from eval/bloblang/library/: run the tests with OXBOW_UPDATE=1. -->

The functions and methods of Benthos v4.76.0. A method is shown after the type that it is called on; `?` marks an optional
argument, and `...` any number of them. Bytes are accepted as a string. A query is evaluated for each value that it is applied to, as
`this` or as its lambda's parameter.

To try an example: `echo {} | oxbow eval --lang bloblang --input - -e MAPPING`.

## Where oxbow differs from Benthos

| Subject | In oxbow |
| --- | --- |
| `sin`, `cos`, `tan`, `log`, `log10`, `pow` of a fraction | They come from the C library, so the last digit or two can differ |
| `sort`, `sort_by` | Equal items always keep their order. In Benthos they may not, past 12 items |
| `values`, `key_values` | In the order of the keys. In Benthos, in any order |
| `random_int` | Its numbers are not those of Benthos. With no `seed` they differ from run to run, unless `--seed` is given |
| `compress` | The bytes differ from those of Benthos, though each can read the other's |
| `unescape_html` | Only the names of HTML 4, and `&apos;` |
| `parse_yaml` | A key that is not a string is an error at once, not when the result is written |
| `format_yaml` | Text that starts with white space, or is `<<`, always reads back the same |
| `string`, `format_json` | The literal `[]` is written as `[]`. Benthos writes `null` |
| `int8()` and the like | Their results are accepted as numbers everywhere. Benthos refuses them in `floor`, `abs` and a few more |
| Regular expressions | The classes of `\p{...}` have the characters of RE2's release of Unicode, and a pattern has [limits](bloblang.md#limits) |
| Time | The local zone is UTC. Named zones come from the machine's zone database. A duration or a time that 64 bits cannot contain is an error |
)";

std::string CallOf(const Builtin& row) {
  if (row.form == Form::kFunction) return Signature(row);
  return Compose("{}.{}", NameOf(row.target), Signature(row));
}

std::string DescribeRow(const Builtin& row) {
  std::string entry = Compose("\n### `{}`\n\n{}", CallOf(row), row.is_deprecated ? "Deprecated. " : "");
  if (IsSynonym(row) && row.run == FindBuiltin(row.form, row.replacement)->run)
    return entry + Compose("Another name for `{}`.\n", row.replacement);
  entry +=
      Compose("{}{}\n", row.summary, row.replacement.empty() ? "" : Compose(" Use `{}`.", row.replacement));
  if (IsSynonym(row)) return entry;
  const std::string input = row.example.input == "{}" ? "" : Compose("# in:  {}\n", row.example.input);
  return entry +
         Compose("\n```bloblang\n{}\n{}# out: {}\n```\n", row.example.mapping, input, row.example.result);
}

TEST(BloblangLibraryTest, TheReferencePageIsCurrent) {
  std::string missing =
      "\n## Not implemented\n\nA mapping that calls one of these does not run, and the error says so.\n\n";
  std::string built;
  for (const BuiltinGroup& group : AllBuiltinGroups()) {
    built += Compose("\n## {}\n", group.title);
    for (const Builtin& row : group.rows()) {
      if (row.run != nullptr) built += DescribeRow(row);
      if (row.run == nullptr) missing += Compose("- `{}`: {}\n", row.name, row.summary);
    }
  }
  missing += "- `compress` and `decompress` with `bzip2`, `lz4`, `snappy` or `zstd`.\n";
  test::ExpectGeneratedFile("docs/bloblang-library.md", std::string(kLibraryIntroduction) + missing + built);
}

}  // namespace
}  // namespace oxbow::eval::bloblang
