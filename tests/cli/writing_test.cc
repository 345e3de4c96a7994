// What `oxbow fmt -w` keeps, and what it leaves behind when something goes wrong.
#include <gmock/gmock.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "tests/support/cases.h"
#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

using Writing = Sandbox;

TEST_F(Writing, KeepsModeAndOwner) {
  Write("a.alloy", "a=1");
  const std::string describe = "stat -c '%a %u %g' a.alloy";
  const std::string before = Shell("chown 12:34 a.alloy; chmod 2750 a.alloy; " + describe).out;
  EXPECT_EQ(Shell("oxbow fmt -w a.alloy && " + describe).out, before);
  EXPECT_EQ(Read("a.alloy"), "a = 1\n");
  EXPECT_THAT(List(), ElementsAre("a.alloy"));
}

TEST_F(Writing, KeepsExtendedAttributes) {
  Write("a.alloy", "a=1");
  if (setxattr(Path("a.alloy").c_str(), "user.note", "kept", 4, 0) != 0)
    GTEST_SKIP() << "this file system has none";
  ASSERT_EQ(Shell("oxbow fmt -w a.alloy").status, 0);
  EXPECT_EQ(getxattr(Path("a.alloy").c_str(), "user.note", nullptr, 0), 4);
}

TEST_F(Writing, KeepsSymbolicAndHardLinks) {
  Write("real/a", "a=1");
  Write("longer.alloy", "b=1");
  Write("shorter.alloy", "c      =      1");
  const Finished run = Shell(
      "ln -s real/a soft.alloy && ln longer.alloy longer2.alloy && ln shorter.alloy other && "
      "oxbow fmt -w . && test -L soft.alloy && test longer.alloy -ef longer2.alloy");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(Read("real/a") + Read("longer2.alloy") + Read("other"), "a = 1\nb = 1\nc = 1\n");
  EXPECT_EQ(List().size(), 6U);
}

TEST_F(Writing, DoesNotTouchAnUnchangedFile) {
  Write("a.alloy", "a = 1\n");
  const std::string describe = "stat -c '%i %y %z' a.alloy";
  const std::string before = Shell("touch -d 2001-01-01 a.alloy; " + describe).out;
  EXPECT_EQ(Shell("oxbow fmt -w . && " + describe).out, before);
}

// A limit on file size fails a write part-way, as a full disk does, and needs no privileges.
TEST_F(Writing, AFullDiskLeavesTheOldFile) {
  const std::string text = Repeat("a=1\n", 900);
  Write("a.alloy", text);
  Write("b.alloy", text);
  const Finished run = Shell("ln b.alloy c && ulimit -f 4 && oxbow fmt -w .");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("a.alloy: error: cannot write"));
  EXPECT_EQ(Read("a.alloy") + Read("b.alloy"), text + text);
  EXPECT_THAT(List(), ElementsAre("a.alloy", "b.alloy", "c"));
}

TEST_F(Writing, AReadOnlyFileOrFolderIsRefused) {
  Write("closed/a.alloy", "a=1");
  Write("b.alloy", "a=1");
  Write("c.alloy", "a=1");
  const Finished run = ShellWithoutPrivileges(
      "chmod 555 closed b.alloy; oxbow fmt -w .; status=$?; chmod 755 closed; exit $status");
  EXPECT_EQ(run.status, 2);
  EXPECT_THAT(run.err, HasSubstr("b.alloy: error: cannot write: Permission denied"));
  EXPECT_THAT(run.err, HasSubstr("closed/a.alloy: error: cannot write in its folder: Permission denied"));
  EXPECT_EQ(Read("closed/a.alloy") + Read("b.alloy") + Read("c.alloy"), "a=1a=1a = 1\n");
}

// The kill comes as soon as the first file has changed, while the others are being written.
TEST_F(Writing, AKillLeavesEachFileOldOrNew) {
  const std::string padding = "// " + Repeat("x", 500'000) + "\n";
  for (int number = 10; number < 50; ++number) Write(std::to_string(number) + ".alloy", "a=1\n" + padding);
  Shell(
      "oxbow fmt -w --threads 4 . & while kill -0 $! && read -r line <10.alloy && [ \"$line\" = a=1 ]; do :; "
      "done; kill -9 $!; wait");
  EXPECT_TRUE(Read("10.alloy") == "a = 1\n" + padding);
  for (int number = 11; number < 50; ++number) {
    const std::string text = Read(std::to_string(number) + ".alloy");
    EXPECT_TRUE(text == "a=1\n" + padding || text == "a = 1\n" + padding) << number;
  }
}

TEST_F(Writing, LostOutputIsAFailure) {
  Write("a.alloy", Repeat("a=1\n", 100'000));
  const Finished closed = Shell("oxbow fmt a.alloy | true; exit ${PIPESTATUS[0]}");
  EXPECT_EQ(closed.status, 2);
  EXPECT_EQ(closed.err, "");
  const Finished full = Shell("oxbow fmt >/dev/full", "a=1");
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.err, HasSubstr("No space left"));
}

}  // namespace
}  // namespace oxbow::test
