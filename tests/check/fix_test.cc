#include "check/fix.h"

#include <gmock/gmock.h>

#include <cctype>

#include "fuzz/properties/slips.h"
#include "tests/support/cases.h"

namespace oxbow::check {
namespace {

using properties::Fixed;
using syntax::Language;

std::size_t CountRestoredSlips(std::string_view text, Language language) {
  std::size_t restored = 0;
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    if (std::ispunct(static_cast<unsigned char>(text[offset])) != 0)
      restored += properties::CheckSlip(text, language, offset) ? 1U : 0U;
  }
  return restored;
}

TEST(Fix, RestoresADroppedMarkOrChangesNothing) {
  EXPECT_GT(CountRestoredSlips(R"x(/*
 * Logs — of every host.
 */
loki.relabel "r" {
  forward_to = [loki.write.w.receiver, loki.write.w.receiver]
  rule {
    source_labels = ["__meta_" + sys.env("ROLE") + "_name", "b"]
      regex = "\\/health|\"level\":\\s*[^\"]+"
      replacement = "{a=\"" + sys.env("A") + "\"}"
    separator    = "\""
    target_label = "c"
  }
}
loki.write "w" {
  external_labels = {
    env  = "prod",
    site = "oslo",
  }
  endpoint {
    url     = "https://logs.example.com/push"
    headers = {a = "b", "c-d" = "e"}
  }
}
)x",
                               Language::kAlloy),
            10);
  EXPECT_GT(CountRestoredSlips(R"x(root.a = env("A").or("b")
# Needs:
# - $name
# In: {"c": 1}
root.c = if this.c != 1 && this.c >= 0 { this.c * (2 + this.d) }
root.e = this.e.map_each(item -> item.trim().
  replace_all("'", "\""))
root.f = {"g": [this.g, (1)], "h": range(start: (1), stop: 2)}
)x",
                               Language::kBloblang),
            3);
  CountRestoredSlips(R"(@topic == "a")", Language::kBloblang);
}

TEST(Fix, LeavesATemplateAlone) {
  for (const std::string marker :
       {"%{ if x }", "%{~ endif ~}", "{% if x %}", "{{ .X }}", "${x}", "<%= x %>"}) {
    const std::string config = "logging {\n  level = 'info'\n\n  " + marker + "\n\n  format: \"json\"\n}\n";
    EXPECT_EQ(Fixed(config, Language::kAlloy), config);
    const std::string mapping = "root.a = 'a'\n\n" + marker + "\n\nroot.b=1\n";
    EXPECT_EQ(Fixed(mapping, Language::kBloblang), mapping);
  }
  const std::string inside = "logging {\n  level = '{{ include \"level\" . }}'\n}\n";
  EXPECT_EQ(Fixed(inside, Language::kAlloy), inside);
  EXPECT_EQ(Fixed("a = '{{ .message }}'\n", Language::kAlloy), "a = \"{{ .message }}\"\n");
}

TEST(Fix, GoesRoundAnErrorThatIsContained) {
  EXPECT_EQ(Fixed("a = 'x'\nb = 0x10\n\nc = 1;\n", Language::kAlloy), "a = \"x\"\nb = 0x10\n\nc = 1\n");
  const std::string unclosed = "a = 'x'\n\nb = \"y\n";
  EXPECT_EQ(Fixed(unclosed, Language::kAlloy), unclosed);
}

TEST(Fix, TakesNoMoreRoundsForMoreFindings) {
  const auto count_checks = [](const std::string& text, Language language) {
    const eval::World world;
    int checks = 0;
    const auto check = [&](std::span<const eval::SourceFile> files, const Options& options) {
      ++checks;
      return Checker(world).Check(files.front(), language, options);
    };
    const Findings left = FixAll({{"a", syntax::Source(text)}}, {}, check).front();
    EXPECT_TRUE(left.diagnostics.empty());
    return checks;
  };
  EXPECT_LE(
      count_checks("remotecfg { id = ''" + test::Repeat(" + '' + env(\"A\")", 3000) + " }", Language::kAlloy),
      4);
  EXPECT_LE(count_checks(test::Repeat("root.a = 'a'\n", 3000), Language::kBloblang), 3);
}

}  // namespace
}  // namespace oxbow::check
