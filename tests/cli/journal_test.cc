// A transaction that is killed, and the run after it.
#include <fcntl.h>
#include <gmock/gmock.h>
#include <sys/ptrace.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <set>

#include "tests/support/sandbox.h"
#include "workspace/recovery.h"
#include "workspace/transaction.h"

namespace oxbow::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class Journals : public Sandbox {
 protected:
  static constexpr const char* kNames[] = {"a/1.alloy", "a/2.alloy", "b/3.alloy"};

  void Reset() const {
    for (const char* name : kNames) Write(name, "v = 1\n");
  }

  std::string Values() const {
    std::string values;
    for (const char* name : kNames) values += Read(name).substr(4, 1);
    return values;
  }

  // Runs `work` in a child, which gets SIGKILL at its `stop`th way into or out of a system call. False if it
  // ends before that.
  static bool KillAt(int stop, const std::function<void()>& work) {
    const pid_t child = fork();
    if (child == 0) {
      if (ptrace(PTRACE_TRACEME, 0, nullptr, nullptr) == 0 && raise(SIGSTOP) == 0) work();
      _exit(0);
    }
    int status = 0;
    for (waitpid(child, &status, 0); WIFSTOPPED(status) && stop-- > 0; waitpid(child, &status, 0))
      ptrace(PTRACE_SYSCALL, child, nullptr, nullptr);
    if (!WIFSTOPPED(status)) return false;
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
    return true;
  }

  bool KillTransactionAt(int stop) const {
    std::vector<workspace::FileChange> changes;
    for (const char* name : kNames)
      changes.push_back({Path(name), syntax::Source("v = 1\n"), syntax::Source("v = 2\n")});
    return KillAt(stop, [&] { workspace::WriteTogether(changes, 1); });
  }

  void Recover() const { workspace::Recover({{workspace::RealPath(Path("")) + "/"}}, {}, true); }

  // Leaves the first two files new.
  void KillHalfWay() const {
    for (int stop = 0; Reset(), KillTransactionAt(stop) && Values() != "221"; stop += 2) Recover();
    ASSERT_EQ(Values(), "221");
  }

  void ExpectNothingLeft() const {
    EXPECT_THAT(List(), ElementsAre("a", "b"));
    EXPECT_EQ(List("a").size() + List("b").size(), 3U);
  }

  void SetUp() override {
    if (!KillAt(0, [] {})) GTEST_SKIP() << "this system cannot trace a process";
  }
};

TEST_F(Journals, AKillAtAnySystemCallIsUndone) {
  std::set<std::string> found;
  for (int stop = 0; Reset(), KillTransactionAt(stop); stop += 2) {
    const bool was_done = List().size() == 2 && Values() == "222";
    found.insert(Values());
    Recover();
    ASSERT_EQ(Values(), was_done ? "222" : "111") << stop;
    ExpectNothingLeft();
  }
  EXPECT_THAT(found, ElementsAre("111", "211", "221", "222"));
}

TEST_F(Journals, AKillWhileUndoingIsUndoneToo) {
  KillHalfWay();
  const std::string journal = Read(".oxbow-journal");
  int stop = 0;
  for (; KillAt(stop, [&] { Recover(); }); stop += 2) {
    Recover();
    ASSERT_EQ(Values(), "111") << stop;
    ExpectNothingLeft();
    Write(".oxbow-journal", journal);
    Write("a/1.alloy", "v = 2\n");
    Write("a/2.alloy", "v = 2\n");
  }
  EXPECT_GT(stop, 20);
}

TEST_F(Journals, TheNextRunSaysWhatItFoundAndKeepsLaterChanges) {
  KillHalfWay();
  Write("a/2.alloy", "v = 7\n");
  EXPECT_THAT(Shell("oxbow fmt --check b").err,
              HasSubstr("warning: found the journal of an interrupted write"));
  EXPECT_EQ(Values(), "271");
  const Finished run = Shell("oxbow set -w v 3 b/3.alloy");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.err, HasSubstr("undid its changes to 1 of 3 files"));
  EXPECT_THAT(run.err, HasSubstr("a/2.alloy has changed since, and is left as it is"));
  EXPECT_EQ(Values(), "173");
  ExpectNothingLeft();
}

TEST_F(Journals, AHalfWrittenFileKeepsItsCopy) {
  Write("a.alloy", "a = 2\nb = 1\n");
  Write(".oxbow-7-0.tmp", "a = 2\nb = 2\n");
  Write(".oxbow-journal", "oxbow journal 1\n7\n7 12 12\na.alloya = 1\nb = 1\na = 2\nb = 2\nend\n");
  EXPECT_THAT(Shell("oxbow fmt -w .").err, HasSubstr("a.alloy: it is half written"));
  EXPECT_EQ(Shell("cp .oxbow-7-0.tmp a.alloy && oxbow fmt -w .").status, 0);
  EXPECT_EQ(Read("a.alloy"), "a = 1\nb = 1\n");
  EXPECT_THAT(List(), ElementsAre("a.alloy"));
}

TEST_F(Journals, OneFromACheckoutReachesOnlyConfigsInItsFolder) {
  Write("repo/a.alloy", "v = 1\n");
  for (const std::string path : {"../b.alloy", ".git/c.alloy", "Makefile"}) {
    Write("repo/" + path, "new");
    Write("repo/.oxbow-journal",
          "oxbow journal 1\n7\n" + std::to_string(path.size()) + " 3 3\n" + path + "oldnewend\n");
    EXPECT_THAT(Shell("oxbow fmt -w repo").err, HasSubstr("is not among the paths given"));
    EXPECT_EQ(Read("repo/" + path), "new");
  }
}

}  // namespace
}  // namespace oxbow::test
