// Statements, contexts, imports, errors and limits.
#include <gmock/gmock.h>

#include "eval/bloblang/message_splitter.h"
#include "fuzz/properties/mapping.h"
#include "fuzz/runnable_mapping_generator.h"
#include "syntax/compose.h"
#include "syntax/render.h"
#include "tests/eval/bloblang/support.h"
#include "tests/support/cases.h"

namespace oxbow::eval::bloblang {
namespace {

using test::Repeat;
using testing::HasSubstr;
using testing::StartsWith;

std::string InputOf(const test::FileCase& test) {
  return test.sections.contains("input") ? test.sections.at("input") : "{}";
}

// The answers are the reference's, which words its errors otherwise.
TEST(Mapping, AnswersAsTheReferenceDoes) {
  const std::vector<test::FileCase> cases = test::LoadCases("mapping-answers");
  ASSERT_FALSE(cases.empty());
  TestWorld world;
  world.options.metadata = Value::Object({{"topic", Value::String("orders")}});
  for (const test::FileCase& test : cases) {
    std::string answer = RunMapping(test.input, InputOf(test), world);
    if (answer.starts_with("error["))
      answer = answer.starts_with("error[runtime]") ? "runtime error" : "load error";
    EXPECT_EQ((answer.empty() ? "deleted" : answer) + '\n', test.sections.at("output")) << test.name;
    EXPECT_NO_THROW(properties::CheckMapping(test.input)) << test.name;
  }
}

// A section whose name ends in `.blobl` is a file to import.
TEST(Mapping, ErrorsNameTheirCauseAndPlace) {
  const std::vector<test::FileCase> cases = test::LoadCases("mapping-errors");
  ASSERT_FALSE(cases.empty());
  for (const test::FileCase& test : cases) {
    TestWorld world;
    world.files.insert(test.sections.begin(), test.sections.end());
    const syntax::Source source(test.input);
    syntax::Diagnostics diagnostics;
    const std::optional<Mapping> mapping =
        Mapping::Load(source, {.path = "main.blobl", .world = &world}, diagnostics);
    const SourceFile own{"main.blobl", source};
    const SourceFile* file = &own;
    if (mapping) {
      std::string out;
      const std::optional<RuntimeError> error = Runner(*mapping, world, {}).Run(InputOf(test), out);
      ASSERT_TRUE(error) << test.name;
      diagnostics.Add(error->diagnostic);
      file = error->file;
    }
    test::Sections actual = test.sections;
    actual["diagnostics"] = Render(diagnostics, file->path, file->source);
    test::ExpectSections(test, actual);
  }
}

TEST(Mapping, ImportsAreRelativeToTheImportingFile) {
  TestWorld world;
  world.files = {{"lib/outer.blobl",
                  "import \"../lib/./inner.blobl\"\nmap outer { root = this.apply(\"inner\") + 1 }\nroot = "
                  "5.apply(\"outer\")"},
                 {"lib/inner.blobl", "map inner { root = this * 2 }"}};
  EXPECT_EQ(RunMapping("import \"lib/outer.blobl\"\nroot = 1.apply(\"outer\")", "{}", world), "3");
  EXPECT_EQ(RunMapping("from \"lib/outer.blobl\"", "{}", world), "11");
}

TEST(Mapping, WithoutAHostImportsAreNotReadAndUnknownNamesCanBeWarnings) {
  syntax::Diagnostics diagnostics;
  const std::optional<Mapping> mapping =
      Mapping::Load(syntax::Source("import \"x\"\nroot = plugin(1).other().catch(\"caught\")"),
                    {.purpose = Purpose::kCheck}, diagnostics);
  ASSERT_TRUE(mapping);
  EXPECT_EQ(diagnostics.size(), 2U);
  std::string out;
  const World world;
  EXPECT_FALSE(Runner(*mapping, world, {}).Run("{}", out));
  EXPECT_EQ(out, "\"caught\"\n");
}

TEST(Mapping, AnAlgorithmThatIsNotBuiltIsLikeANameThatIsNot) {
  syntax::Diagnostics diagnostics;
  EXPECT_TRUE(Mapping::Load(syntax::Source("root = this.compress(\"lz4\")"), {.purpose = Purpose::kCheck},
                            diagnostics));
  EXPECT_EQ(diagnostics.size(), 1U);
  EXPECT_THAT(RunMapping("root = this.compress(\"lz4\")"), StartsWith("error[unsupported]"));
  EXPECT_THAT(RunMapping("root = \"a\".compress(this).catch(0)", "\"lz4\""), StartsWith("error[runtime]"));
}

TEST(Mapping, AMappingFromDataSeesNoFileEnvironmentOrMessage) {
  TestWorld world;
  world.files = {{"f", "map m { root = 1 }"}};
  world.environment = {{"E", "secret"}};
  const auto run = [&](std::string_view inner) {
    return RunMapping("root = 1.bloblang(content().string())", inner, world);
  };
  EXPECT_EQ(run(R"(root = [this, env("E"), content().length()])"), "[1,null,0]");
  EXPECT_THAT(run(R"(root = file("f"))"), StartsWith("error[runtime]"));
  EXPECT_THAT(run(R"(from "f")"), HasSubstr("cannot read `f`"));
}

TEST(Mapping, NothingButCountersOutlivesAMessage) {
  EXPECT_EQ(RunMapping("if this == 1 { let v = 1\nmeta k = 1\nroot.a = 1 }\nroot.b = [$v | 0, @k, counter()]",
                       "1\n2"),
            "{\"a\":1,\"b\":[1,1,1]}\n{\"b\":[0,null,2]}");
  // A constant is shared by all messages, so changing it must copy it.
  EXPECT_EQ(RunMapping("root = {\"l\": [0]}\nroot.l.\"-\" = this", "1\n2"), "{\"l\":[0,1]}\n{\"l\":[0,2]}");
}

TEST(MappingLimits, MapsRecurse5000DeepAndGoingDeeperIsRecoverable) {
  const std::string countdown =
      "map m { root = if this == 1 { 1 } else { [this - 1].map_each(n -> n.apply(\"m\")).0 + 1 } }\n";
  EXPECT_EQ(RunMapping(countdown + "root = this.apply(\"m\")", "5000\n5001"),
            "5000\nerror[runtime]: maps call each other more than 5000 deep");
  EXPECT_EQ(RunMapping(countdown + "root = 5001.apply(\"m\") | 0"), "0");
}

TEST(MappingLimits, DeepExpressionsInDeepRecursionOverflowNoStack) {
  for (const std::string& body :
       {"root = " + Repeat("[", 100) + "this.apply(\"m\")" + Repeat("]", 100),
        Repeat("if true {\n", 100) + "root = this.apply(\"m\")" + Repeat("\n}", 100)}) {
    EXPECT_EQ(RunMapping("map m {\n" + body + "\n}\nroot = 1.apply(\"m\") | 0"),
              "error[runtime]: maps and their expressions nest more than 100000 deep");
  }
  EXPECT_EQ(RunMapping("root = 0" + Repeat(" + this", 20'000), "1"), "20000");
  EXPECT_EQ(RunMapping("root = this" + Repeat(".or(1).from(0)", 5000), "2"), "2");
}

TEST(MappingLimits, NoMappingRecoversFromTooMuchWorkButTheNextMessageStartsAfresh) {
  TestWorld world;
  world.options.budget = 1 << 16;
  EXPECT_EQ(
      RunMapping(
          "map m { root = if this > 0 { (this - 1).apply(\"m\") + (this - 1).apply(\"m\") } else { 1 } }\n"
          "root = this.apply(\"m\").catch(0)",
          "60\n3", world),
      "error[runtime]: evaluation takes too much work\n8");
}

TEST(MappingLimits, ValuesAndMessagesAreBounded) {
  EXPECT_EQ(RunMapping("root = 1\n" + Repeat("root = [root, root].catch(0)\n", 30)),
            "error[runtime]: this value would be larger than 64 MiB");
  const std::string too_deep = "error[runtime]: this value would nest more than 500 deep";
  EXPECT_EQ(RunMapping("root" + Repeat(".a", 501) + " = 1"), too_deep);
  EXPECT_EQ(RunMapping("root = this", Repeat("[", 501)), too_deep);
  EXPECT_EQ(RunMapping("root = content().length()", std::string(kMaxMessageSize + 1, 'x') + "\nabc"),
            "error[runtime]: the message is larger than 32 MiB\n3");
}

TEST(MessageSplitter, GivesTheSameLinesHoweverTheBytesArrive) {
  constexpr std::string_view kStream = "\xEF\xBB\xBFone\r\n\ntwo\rthree\nlast";
  for (std::size_t size = 1; size <= kStream.size(); ++size) {
    MessageSplitter splitter;
    std::string lines;
    for (std::size_t start = 0; start < kStream.size() + size; start += size) {
      splitter.Feed(kStream.substr(std::min(start, kStream.size()), size));
      while (const std::optional<std::string_view> line = splitter.Next()) lines += Compose("<{}>", *line);
    }
    EXPECT_EQ(lines, "<one><><two\rthree><last>") << size;
  }
}

TEST(Mapping, GeneratedOnesKeepTheFuzzersProperties) {
  int loaded = 0;
  constexpr std::uint32_t kSeeds = 600;
  for (std::uint32_t seed = 0; seed < kSeeds; ++seed) {
    const std::string bytes = fuzz::SeededBytes(seed, 20 + seed % 200);
    fuzz::Choices choices(bytes);
    const std::string text = fuzz::GenerateRunnableMapping(choices);
    ASSERT_NO_THROW(properties::CheckMapping(text)) << text;
    syntax::Diagnostics diagnostics;
    loaded += Mapping::Load(syntax::Source(text), {}, diagnostics) ? 1 : 0;
  }
  EXPECT_GT(loaded, kSeeds / 2) << "a generator of mappings that do not load tests little";
}

}  // namespace
}  // namespace oxbow::eval::bloblang
