// The edits on files and folders, end to end. tests/data/edit has their effect on one text.
#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using Cli = Sandbox;
using Writing = Sandbox;

TEST_F(Cli, AnEditCountsMatchesAndFiles) {
  Write("a.alloy", "x { v = 1 }\nx { v = 2 }\n");
  Write("b.alloy", "x { v = 2 }\n");
  Write("c.alloy", "y { }\n");
  Write("d.blobl", "root = this\n");
  const Finished listed = Shell("oxbow set --check x.v 2 .");
  EXPECT_EQ(std::tuple(listed.status, listed.out, listed.err),
            std::tuple(1, "a.alloy\n", "oxbow: 3 matches in 2 files; 1 would change\n"));
  EXPECT_EQ(Shell("oxbow set --diff x.v 2 . | git apply").status, 0);
  EXPECT_EQ(Read("a.alloy"), "x { v = 2 }\nx { v = 2 }\n");
  const Finished written = Shell("oxbow set -w x.v 3 .");
  EXPECT_EQ(std::tuple(written.status, written.err),
            std::tuple(0, "oxbow: 3 matches in 2 files; 2 changed\n"));
  EXPECT_EQ(Shell("oxbow get x.v .").out, "3\n3\n3\n");
  EXPECT_EQ(Shell("oxbow set x.v 3 .").status, 2);
  EXPECT_EQ(Shell("oxbow set x.v 3 d.blobl").status, 2);
}

TEST_F(Cli, AnEditKeepsLineEndsAndTheByteOrderMark) {
  const std::string text = "\uFEFFa {\r\n  b = [\r\n    1,\r\n  ]\r\n}\r\n";
  EXPECT_EQ(Shell("oxbow add a 'c { d = `x\ny` }'", text).out,
            "\uFEFFa {\r\n  b = [\r\n    1,\r\n  ]\r\n\r\n  c {\r\n    d = `x\ny`\r\n  }\r\n}\r\n");
  EXPECT_EQ(Shell("oxbow remove 'a.b[0]'", text).out, "\uFEFFa {\r\n  b = [\r\n  ]\r\n}\r\n");
  EXPECT_EQ(Shell("oxbow remove a", text).out, "\uFEFF");
}

TEST_F(Cli, AFileIsFormattedAfterAnEditByItsOwnSettings) {
  Write(".oxbow.toml", "indent = 2\n");
  Write("a.alloy", "a {\n  b = 1\n}\n");
  EXPECT_EQ(Shell("oxbow set a.long 2 a.alloy").out, "a {\n  b    = 1\n  long = 2\n}\n");
}

TEST_F(Cli, AFolderMayBeOneConfig) {
  Write("one/a.alloy", "loki.write \"w\" { }\n");
  Write("one/b.alloy", "x \"y\" {\n\tto = loki.write.w.receiver\n}\n");
  Write("one/other/c.alloy", "x { to = loki.write.w.receiver }\n");
  EXPECT_THAT(Shell("oxbow rename loki.write.w v one/a.alloy").err, HasSubstr("one/b.alloy:2 seems to use"));
  for (const char* flags : {"one/a.alloy", "--merge one"}) {
    const Finished refused = Shell(std::string("oxbow remove -w loki.write.w ") + flags);
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.err, HasSubstr("still in use at one/b.alloy:2"));
  }
  EXPECT_EQ(Shell("oxbow rename -w --merge loki.write.w v one").err, "oxbow: 1 match in 1 file; 2 changed\n");
  EXPECT_THAT(Read("one/b.alloy"), HasSubstr("loki.write.v.receiver"));
  EXPECT_THAT(Read("one/other/c.alloy"), HasSubstr("loki.write.w.receiver"));
}

constexpr const char* kSink =
    "loki.write \"w\" {\n\tendpoint { url = \"https://example.com/loki/api/v1/push\" }\n}\n";
constexpr const char* kSource = "loki.process \"p\" {\n\tforward_to = [loki.write.w.receiver]\n}\n";

TEST_F(Cli, AMergedFolderHasItsLinksAndIgnoredFiles) {
  Write("common/out.alloy", kSink);
  Write("a/p.alloy", kSource);
  Write("b/p.alloy", kSource);
  Write(".oxbow.toml", "exclude = [\"b/p.alloy\"]\n");
  Shell("ln -s ../common/out.alloy a; ln -s ../common/out.alloy b");
  EXPECT_EQ(Shell("oxbow validate a b").status, 0);
  EXPECT_EQ(Shell("oxbow remove --merge --check loki.write.w .").status, 1);
  EXPECT_EQ(Shell("oxbow rename -w --merge loki.write.w v a b").err, "oxbow: 1 match in 1 file; 3 changed\n");
  EXPECT_THAT(Read("b/p.alloy"), HasSubstr("loki.write.v.receiver"));
}

TEST_F(Cli, ANeighbourCountsEvenIfItDoesNotParse) {
  Write("a.alloy", kSink);
  Write("b.alloy", std::string(kSource) + "x = {{ .V }}\n");
  EXPECT_THAT(Shell("oxbow remove -w loki.write.w a.alloy").err, HasSubstr("still in use at b.alloy:2"));
  EXPECT_THAT(Shell("oxbow rename -w --merge loki.write.w v .").err, HasSubstr("nothing was written"));
  EXPECT_EQ(Read("a.alloy"), kSink);
}

TEST_F(Cli, TheRegionsOfAHostAreNeighbours) {
  Write("c.yaml", "a.alloy: |\n  loki.write \"w\" { }\nb.alloy: |\n  x { to = loki.write.w.receiver }\n");
  EXPECT_THAT(Shell("oxbow remove loki.write.w c.yaml").err, HasSubstr("still in use at c.yaml:4"));
  EXPECT_THAT(Shell("oxbow rename --merge loki.write.w v c.yaml").out,
              HasSubstr("to = loki.write.v.receiver"));
  for (const std::string command : {"eval", "tree", "convert --to json"})
    EXPECT_THAT(Shell("oxbow " + command + " c.yaml").err, HasSubstr("does not look inside"));
}

TEST_F(Writing, OneFailingFileKeepsAnEditFromAll) {
  Write("a.alloy", "v = 1\n");
  Write("b.alloy", "v = 1\nw =\n");
  const Finished broken = Shell("oxbow set -w v 2 .");
  EXPECT_EQ(broken.status, 1);
  EXPECT_THAT(broken.err, HasSubstr("nothing was written"));
  Write("b.alloy", "v = 1\n");
  const Finished closed = ShellWithoutPrivileges("chmod 444 b.alloy; oxbow set -w v 2 .");
  EXPECT_EQ(closed.status, 2);
  EXPECT_THAT(closed.err, HasSubstr("nothing was written"));
  EXPECT_EQ(Read("a.alloy"), "v = 1\n");
  EXPECT_THAT(List(), ElementsAre("a.alloy", "b.alloy"));
}

TEST_F(Writing, AnInterruptedEditWritesAllOrNothing) {
  for (int number = 100; number < 300; ++number) Write(std::to_string(number) + ".alloy", "v = 1\n");
  Shell("oxbow set -w v 2 . & while kill -0 $! && ! compgen -G '.oxbow-*'; do :; done; kill $!; wait");
  EXPECT_EQ(List().size(), 200U);
  EXPECT_EQ(Shell("cat *.alloy | sort -u | wc -l").out, "1\n");
}

}  // namespace
}  // namespace oxbow::test
