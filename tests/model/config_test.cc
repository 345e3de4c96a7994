#include <gmock/gmock.h>

#include "eval/alloy/variables.h"
#include "eval/json/json.h"
#include "fuzz/properties/evaluating.h"
#include "model/results.h"
#include "syntax/compose.h"
#include "syntax/render.h"
#include "tests/support/cases.h"

namespace oxbow::model {
namespace {

using syntax::Source;
using testing::HasSubstr;

class HostWithModules final : public World {
 public:
  std::optional<std::string> Environment(std::string_view name) const override {
    return "$" + std::string(name);
  }
  std::optional<std::vector<SourceFile>> ReadModule(const std::string& path) const override {
    if (path == "conf/loop") return {{{path, Source("import.file \"again\" {\n\tfilename = \"loop\"\n}\n")}}};
    if (path != "conf/m") return std::nullopt;
    return {
        {{path,
          Source(
              "declare \"d\" {\n\targument \"a\" { }\n\texport \"e\" { value = -argument.a.value }\n}\n")}}};
  }
};

test::Sections Outcome(const std::vector<SourceFile>& files) {
  eval::alloy::Variables variables;
  variables.Set("secret", Value::Secret("hunter2"));
  const Config config(files, variables, HostWithModules(), Catalog::BuiltIn());
  test::Sections sections;
  for (const File& document : config.documents()) {
    if (!document.diagnostics().empty())
      sections["diagnostics"] += Render(document.diagnostics(), document.path(), document.tree().source());
  }
  if (config.has_errors()) return sections;
  sections["text"] = ApplyEdits(files.front().source, FillInValues(config, Catalog::BuiltIn())).text();
  sections["json"] = ValuesAsJson(config, Catalog::BuiltIn());
  return sections;
}

test::Sections Outcome(std::string_view text) { return Outcome({{"conf/main.alloy", Source(text)}}); }

using ConfigFile = testing::TestWithParam<test::FileCase>;

TEST_P(ConfigFile, GivesTheExpectedValuesOrErrors) {
  const test::Sections sections = Outcome(GetParam().input);
  EXPECT_EQ(sections.contains("json"), GetParam().file.ends_with("values.txt"));
  if (sections.contains("json")) {
    EXPECT_NO_THROW(eval::ParseJson(sections.at("json"), eval::JsonNumbers::kFloats));
  }
  test::ExpectSections(GetParam(), sections);
  properties::CheckEvaluating(GetParam().input);
}
INSTANTIATE_TEST_SUITE_P(Alloy, ConfigFile, testing::ValuesIn(test::LoadCases("eval")), test::CaseName);

TEST(Config, FilesAreTakenTogether) {
  const SourceFile first{"a.alloy", Source("m \"i\" { }\na = m.i.e")};
  const SourceFile second{"b.alloy", Source(R"(declare "m" { export "e" { value = 7 } })")};
  EXPECT_THAT(Outcome({first, second})["text"], HasSubstr("a = 7"));
  EXPECT_THAT(Outcome({second, second})["diagnostics"], HasSubstr("is already defined in b.alloy"));
}

TEST(Config, ALongPipelineCostsNoStack) {
  std::string text = R"(declare "m" { argument "x" { }
    export "y" { value = argument.x.value + 1 } }
    a = m.i0.y
    m "i20000" { x = 0 })";
  for (int stage = 0; stage < 20'000; ++stage)
    text += Compose("\nm \"i{}\" {{ x = m.i{}.y }}", stage, stage + 1);
  EXPECT_NE(Outcome(text)["text"].find("a = 20001\n"), std::string::npos);
}

TEST(Config, ModulesThatMultiplyAreLeftUnknown) {
  // The comment makes each use dear, so that the limit is reached soon.
  std::string text = "declare \"m0\" { export \"e\" { value = 1 } /*" + test::Repeat(" ", 100'000) +
                     "*/ }\nm60 \"i\" { }\na = m60.i.e\n";
  for (int level = 0; level < 60; ++level) {
    text += Compose(
        "declare \"m{0}\" {{\nm{1} \"a\" {{ }}\nm{1} \"b\" {{ }}\nexport \"e\" {{ value = m{1}.a.e + "
        "m{1}.b.e }} /*{2}*/\n}}\n",
        level + 1, level, test::Repeat(" ", 2000));
  }
  EXPECT_NE(Outcome(text)["text"].find("a = m60.i.e\n"), std::string::npos);
}

}  // namespace
}  // namespace oxbow::model
