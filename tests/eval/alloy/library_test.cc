// The standard library, and its reference page. OXBOW_UPDATE=1 rewrites that page.
#include "eval/alloy/library/library.h"

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "syntax/compose.h"
#include "tests/eval/alloy/support.h"

namespace oxbow::eval::alloy {
namespace {

constexpr std::string_view kIntroduction = R"(# Standard library

<!-- Generated from eval/alloy/library/table.cc: run the tests with OXBOW_UPDATE=1. -->

Arguments convert as in an assignment, so a number or `null` is accepted as a string, but a secret is not.
`...` marks any number of arguments, and `[ ]` an optional one. Try an example with `oxbow eval -e`.
)";

std::string ReferenceEntry(const Builtin& builtin) {
  std::string notes;
  for (const Parameter& parameter : builtin.parameters()) {
    if (parameter.is_exact)
      notes += Compose("{}`{}`", notes.empty() ? "- Not converted: " : ", ", parameter.name);
  }
  if (!notes.empty()) notes += ".\n";
  if (builtin.is_experimental) notes += "- Experimental: Alloy needs `--stability.level=experimental`.\n";
  if (!builtin.alias.empty()) notes += Compose("- Deprecated name: `{}`.\n", builtin.alias);
  return Compose("\n## {}\n\n`{}`\n\n{}\n\n{}```alloy\n{}\n// {}\n```\n", builtin.name, Signature(builtin),
                 builtin.summary, notes.empty() ? "" : notes + '\n', builtin.example.expression,
                 builtin.example.result);
}

TEST(LibraryTest, TheReferencePageIsCurrent) {
  std::string page(kIntroduction);
  for (const Builtin& builtin : AllBuiltins()) page += ReferenceEntry(builtin);
  const char* const path = OXBOW_SOURCE_DIR "/docs/library.md";
  const char* const update = std::getenv("OXBOW_UPDATE");
  if (update != nullptr && std::string_view(update) == "1") std::ofstream(path) << page;
  std::ostringstream saved;
  saved << std::ifstream(path).rdbuf();
  EXPECT_EQ(saved.str(), page) << "run with OXBOW_UPDATE=1";
}

TEST(LibraryTest, EachExampleGivesItsResult) {
  for (const Builtin& builtin : AllBuiltins()) {
    ASSERT_TRUE(builtin.example.expression.starts_with(builtin.name));
    EXPECT_EQ(Trial(builtin.example.expression).Summary(), builtin.example.result);
    EXPECT_EQ(Trial(builtin.example.expression, "any", false).Summary().starts_with("stability"),
              builtin.is_experimental);
    EXPECT_TRUE(IsLibraryName(builtin.name.substr(0, builtin.name.find('.'))));
  }
  EXPECT_FALSE(IsLibraryName("to_json"));
  EXPECT_EQ(Trial(R"(array["group_by"]())", "any", false).Summary(), R"(stability at array["group_by"])");
}

TEST(LibraryTest, EachAliasWorksAndIsFixed) {
  for (const Builtin& builtin : AllBuiltins()) {
    if (builtin.alias.empty()) continue;
    const Trial trial(Compose("{}{}", builtin.alias, builtin.example.expression.substr(builtin.name.size())));
    ASSERT_EQ(trial.Summary(), Compose("{} warns deprecated", builtin.example.result));
    EXPECT_EQ(ApplyEdits(trial.source, trial.diagnostics.front().fix).text(), builtin.example.expression);
  }
}

TEST(LibraryTest, EachFunctionTakesUnknowns) {
  for (const Builtin& builtin : AllBuiltins()) {
    if (builtin.is_constant) continue;
    std::string call = Compose("{}(", builtin.name);
    for (std::size_t count = builtin.parameters().size(); count > 0; --count) call += "some.any,";
    EXPECT_EQ(Trial(call + ')').Summary(), Print(Value::Unknown(builtin.result.ToType()))) << call;
  }
}

TEST(LibraryTest, Strings) {
  ExpectRows({
      {R"([string.split("", ","), string.split("", ""), string.split("é\xff", "")])",
       R"([[""], [], ["é", "\xff"]])"},
      {R"([string.replace("pé", "", "-"), string.replace("", "", "-"), string.replace("ppp", "pp", "q")])",
       R"(["-p-é-", "-", "qp"])"},
      {R"([string.to_upper("ßǆ"), string.to_lower("İΣ\xff")])", R"(["ßǄ", "iσ�"])"},
      {R"([string.trim("\xfep\xc3", "\xff"), string.trim("épé", "è")])", R"(["p", "épé"])"},
      {R"(string.trim_space("\u3000\u0085p\u200b\u00a0"))", R"("p\u200b")"},
      {"string.join([1.5, null], 0)", R"("1.50")"},
  });
}

TEST(LibraryTest, Paths) {
  ExpectRows({
      {R"([file.path_join(), file.path_join("", "/"), file.path_join("p", ".."), file.path_join("/..", "p/")])",
       R"(["", "/", ".", "/p"])"},
      {R"([file.path_join("../p", "../.."), file.path_join("/p", "..", "q"), file.path_join("p", "/q")])",
       R"(["../..", "/q", "p/q"])"},
  });
}

TEST(LibraryTest, CapsulesThatActAsObjects) {
  ExpectRows({
      {R"([target.job, target["zone"], coalesce(target, 1)])", R"(["db", null, capsule("Target")])"},
      {R"(array.combine_maps([target], [{job = "db", n = 1}], ["job"]))", R"([{job = "db", n = 1}])"},
      {R"(array.group_by([target], "job", true))", R"([{job = "db", items = [capsule("Target")]}])"},
      {"target", R"({job = "db"})", "map(string)"},
  });
}

TEST(LibraryTest, ExactParameters) {
  ExpectRows({
      {"array.concat([], null)", "argument at null"},
      {"array.group_by([], 1, true)", "argument at 1"},
      {"encoding.to_json({p = sys.env})", "argument at {p = sys.env}"},
  });
}

}  // namespace
}  // namespace oxbow::eval::alloy
