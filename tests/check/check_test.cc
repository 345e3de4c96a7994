#include "check/check.h"

#include <gmock/gmock.h>

#include "check/alloy/formats.h"
#include "check/fix.h"
#include "fuzz/component_generator.h"
#include "fuzz/properties/checking.h"
#include "syntax/render.h"
#include "tests/support/cases.h"

namespace oxbow::check {
namespace {

using syntax::Source;
using testing::ElementsAre;

std::vector<Findings> CheckText(const Source& source, const Options& options) {
  const eval::World world;
  return Checker(world).Check({"a.alloy", source}, syntax::Language::kAlloy, options);
}

Findings FixText(const Source& source, const Options& options) {
  return FixAll({{"a.alloy", source}}, options,
                [](std::span<const eval::SourceFile> files, const Options& round) {
                  return CheckText(files[0].source, round);
                })
      .front();
}

std::vector<std::string_view> CodesOf(std::string_view text, const Options& options) {
  const Findings findings = CheckText(Source(text), options).front();
  std::vector<std::string_view> codes;
  for (const syntax::Diagnostic& diagnostic : findings.diagnostics) codes.push_back(NameOf(diagnostic.code));
  return codes;
}

using CheckedFile = testing::TestWithParam<test::FileCase>;

TEST_P(CheckedFile, OneMistakeDrawsOneDiagnostic) {
  const bool is_valid = GetParam().file.ends_with("valid.txt");
  const Options options = is_valid || GetParam().file.ends_with("strict.txt")
                              ? Options()
                              : Options{.stability = StabilityLevel::kExperimental, .ignore = {"unused"}};
  const Source source(GetParam().input);
  const syntax::Diagnostics found = CheckText(source, options).front().diagnostics;
  test::Sections sections;
  if (!found.empty()) sections["diagnostics"] = Render(found, "a.alloy", source);
  EXPECT_EQ(found.size(), is_valid ? 0 : 1) << Render(found, "a.alloy", source);
  if (const Findings fixed = FixText(source, options); fixed.source.text() != source.text()) {
    sections["fixed"] = fixed.source.text();
    EXPECT_TRUE(fixed.diagnostics.empty());
  }
  test::ExpectSections(GetParam(), sections);
  properties::CheckChecking(GetParam().input);
}
INSTANTIATE_TEST_SUITE_P(Alloy, CheckedFile, testing::ValuesIn(test::LoadCases("check")), test::CaseName);

TEST(Check, AFragmentMayLeaveThingsOutButNotMisspellThem) {
  const Options fragment{.extent = Extent::kFragment};
  for (const char* text :
       {"loki.source.journal \"j\" { forward_to = [loki.write.w.receiver, lib.m.i.input] }",
        "lib.m \"i\" { }", "stage.docker { }\nstage.docker { }", "export \"e\" { value = argument.a.value }",
        "level = 1"}) {
    EXPECT_THAT(CodesOf(text, fragment), ElementsAre()) << text;
  }
  EXPECT_THAT(CodesOf("loki.wrte \"w\" { }", fragment), ElementsAre("unknown-component"));
  EXPECT_THAT(CodesOf("logging { write_to = [prometheus.remote_write.r.receiver] }", fragment),
              ElementsAre("capsule"));
  EXPECT_THAT(CodesOf("logging { write_to = [loki.write.w.input] }", fragment), ElementsAre("export"));
}

TEST(Check, ReportsEachMissingReferenceOfAnExpression) {
  EXPECT_THAT(
      CodesOf("logging { write_to = array.concat([a.b.c.d], [1 / 0, {e = a.b.f.d}.e], a.b.g-h.i.j.k) }", {}),
      ElementsAre("reference", "reference", "reference"));
}

TEST(Check, WhatIsIgnoredCrowdsOutNothing) {
  const std::string text = "logging {\n" + test::Repeat("x { }\n", 3000) + "level = true\n}";
  EXPECT_THAT(CodesOf(text, {.ignore = {"unknown-block"}}), ElementsAre("type"));
  EXPECT_THAT(CodesOf("logging { level = 'a' } // oxbow:ignore syntax", {.ignore = {"syntax"}}),
              ElementsAre("syntax/quotes"));
}

TEST(Fix, GoesOnUntilNoneIsLeft) {
  const std::string text = "remotecfg { id = '' " + test::Repeat("+ env(\"A\")", 120) + " }";
  EXPECT_EQ(FixText(Source(text), {}).source.text(),
            "remotecfg { id = \"\" " + test::Repeat("+ sys.env(\"A\")", 120) + " }");
}

TEST(Fix, MakesNoFixThatLeavesItsComplaint) {
  const std::string text = "a\"\"\".b.\"c\" {\n}\n";
  EXPECT_EQ(FixText(Source(text), {}).source.text(), text);
}

TEST(Fix, NeverBreaksAFileThatParsed) {
  const auto with_a_bad_fix = [](std::span<const eval::SourceFile> files, const Options&) {
    std::vector<Findings> findings = CheckText(files[0].source, {});
    findings[0].diagnostics.Add(
        syntax::Diagnostic(syntax::Code::kType, {}, "").Fix(syntax::TextEdit::Insert(0, "]")));
    return findings;
  };
  EXPECT_EQ(FixAll({{"a.alloy", Source("logging { }")}}, {}, with_a_bad_fix).front().source.text(),
            "logging { }");
}

TEST(Formats, Sizes) {
  for (const char* size : {"0", "512B", "4MiB", "1.5GB", "1GiB512MiB"})
    EXPECT_FALSE(alloy::CheckByteSize(eval::Value::String(size), {})) << size;
  for (const char* size : {"4", "4 MiB", "4mb", "MiB"})
    EXPECT_TRUE(alloy::CheckByteSize(eval::Value::String(size), {})) << size;
}

TEST(Property, CheckingHoldsOnSeededConfigsAndPatterns) {
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    const std::string bytes = fuzz::SeededBytes(seed, 20 + seed % 300);
    fuzz::Choices choices(bytes);
    const std::string config = fuzz::GenerateComponents(choices);
    ASSERT_NO_THROW(properties::CheckChecking(config)) << config;
    std::string pattern;
    for (const char byte : bytes.substr(0, seed % 9)) pattern += R"(()[]^-\|*+?.:adz)"[byte & 15];
    ASSERT_NO_THROW(properties::CheckChecking(pattern)) << pattern;
  }
}

}  // namespace
}  // namespace oxbow::check
