// `oxbow eval` for Bloblang, end to end.
#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using testing::HasSubstr;

class MappingCli : public Sandbox {
 protected:
  Finished Map(const std::string& mapping, const std::string& flags,
               std::string_view messages = "{}\n") const {
    return Shell("oxbow eval --lang bloblang --input - -e '" + mapping + "' " + flags, messages);
  }
};

TEST_F(MappingCli, AFailedMessageIsNamedAndTheOthersGoOn) {
  Write("maps/half.blobl", "map half {\n  root = this / 2\n}\n");
  Write("maps/main.blobl",
        "import \"half.blobl\"\nroot = if n == 0 { deleted() } else { n.apply(\"half\") }\n");
  Write("in.ndjson", "{\"n\":3}\r\n{\"n\":0}\n{\"n\":\"x\"}\n{\"n\":8}");
  const Finished run = Shell("oxbow eval maps/main.blobl --input in.ndjson");
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(run.out, "1.5\n4\n");
  EXPECT_THAT(run.err,
              HasSubstr("maps/half.blobl:2:15: error[runtime]: line 3 of in.ndjson: `/` needs two numbers"));
}

TEST_F(MappingCli, FlagsSetWhatAMappingSees) {
  EXPECT_EQ(
      Map(R"([@a, env("B"), env("UNSET"), now()])", "--meta a=1=2 --env B= --now 2024-05-01T12:00:00Z").out,
      "[\"1=2\",\"\",null,\"2024-05-01T12:00:00Z\"]\n");
  EXPECT_EQ(Map("timestamp_unix() > 1700000000", "").out, "true\n");
  EXPECT_EQ(Map("uuid_v4()", "--seed 1").out, Map("uuid_v4()", "--seed 1").out);
  EXPECT_NE(Map("uuid_v4()", "--seed 1").out, Map("uuid_v4()", "--seed 2").out);
  EXPECT_NE(Map("uuid_v4()", "").out, Map("uuid_v4()", "").out);
  EXPECT_EQ(Map("5.5 % 2", "--strict-operators").out, "1.5\n");
}

TEST_F(MappingCli, RawLeavesTextAndUntouchedMessagesAsTheyAre) {
  const std::string messages = "{\"a\": \"x\\ty\"}\n{\"a\": [1]}\n{ }\nplain\n";
  EXPECT_EQ(Map("a | nothing()", "--raw", messages).out, "x\ty\n[1]\n{ }\nplain\n");
  EXPECT_EQ(Map("a | nothing()", "--json", messages).out, "\"x\\ty\"\n[1]\n{}\n\"plain\"\n");
}

TEST_F(MappingCli, AnswersEachMessageBeforeTheNextArrives) {
  EXPECT_EQ(Shell(R"(coproc oxbow eval --lang bloblang -e 'this + 1' --input -
n=1; for _ in 1 2 3; do echo "$n" >&"${COPROC[1]}"; read -r -t 20 n <&"${COPROC[0]}"; done; echo "$n")")
                .out,
            "4\n");
}

TEST_F(MappingCli, ThreadsChangeNoAnswerAndNoOrder) {
  ASSERT_EQ(Shell("seq 100000 > lines; seq 20000 | sed 's/.*000$/[/; "
                  "s/.*[0-9]/{\"json_content\":&,\"metadata\":{\"m\":&}}/' |"
                  "sed 's/^\\[$/1/' > messages")
                .status,
            0);
  Write("p.yaml",
        "pipeline:\n  processors:\n    - mapping: root = this * 2\n"
        "    - mapping: root = if this > 90000 && this % 7 == 0 { counter() } else { this }\n");
  for (
      const std::string arguments :
      {R"(--lang bloblang -e 'if this % 9999 == 0 { throw("no") } else if this % 3 == 0 { deleted() } else { [this] }' --input lines)",
       "--lang bloblang -e 'if this > 50000 && this % 1000 == 0 { [counter(), count(\"a\")] } else { this }' "
       "--input lines",
       "--lang bloblang -e 'if this > 50000 { [uuid_v4(), random_int()] } else { this }' --seed 1 --input "
       "lines",
       "--lang bloblang -e 'if this % 400 == 0 { range(0, 9000) } else { this }' --input lines",
       "--lang bloblang -e '[this, @m, @n]' --meta n=1 --input-format messages --input messages",
       "p.yaml --input lines"}) {
    const Finished one = Shell("oxbow eval --threads 1 " + arguments + " 2>&1");
    EXPECT_GT(std::ranges::count(one.out, '\n'), 19'000) << arguments;
    const Finished several = Shell("oxbow eval --threads 4 " + arguments + " 2>&1");
    EXPECT_EQ(several.status, one.status) << arguments;
    EXPECT_TRUE(several.out == one.out) << arguments;
  }
}

TEST_F(MappingCli, ThreadsPauseForALargeMessage) {
  EXPECT_EQ(
      Shell(R"(for _ in 1 2 3; do yes abc 2>/dev/null | head -n 60000; printf '%2000000s\n' x; done > lines
oxbow eval --threads 3 --lang bloblang -e 'content().length()' --input lines | uniq -c | xargs)")
          .out,
      "60000 3 1 2000000 60000 3 1 2000000 60000 3 1 2000000\n");
}

TEST_F(MappingCli, ThreadsDrawDifferentRandomNumbersAndTheClockNeverGoesBack) {
  const std::string eval = "seq 100000 > lines; oxbow eval --threads 4 --lang bloblang --input lines -e ";
  EXPECT_EQ(Shell(eval + "'uuid_v4()' | sort -u | wc -l").out, "100000\n");
  EXPECT_EQ(Shell(eval + "'if this > 30000 { timestamp_unix_micro() } else { 0 }' | sort -c -n").status, 0);
}

TEST_F(MappingCli, AnswersEachMessageAlsoOnceThreadsHaveStarted) {
  // The burst fits the pipe, so oxbow finds it all there.
  EXPECT_EQ(Shell(R"(echo 'root = if this == 1000000 { deleted() } else { this + 1 }' > a.blobl
mkfifo in out; exec 3<>in; yes 1000000 2>/dev/null | head -n 4000 >&3
oxbow eval --threads 3 a.blobl --input in >out 3>&- & exec 4<out
n=1; for _ in 1 2 3; do echo "$n" >&3; read -r -t 20 n <&4; done; echo "$n"; exec 3>&-; wait)")
                .out,
            "4\n");
}

TEST_F(MappingCli, StopsWhenItsReaderHasGone) {
  EXPECT_EQ(Shell("yes 1 2>/dev/null | oxbow eval --lang bloblang -e 'this + 1' --input - | head -n 1").out,
            "2\n");
}

TEST_F(MappingCli, NamesTheEncodingOfWideMessages) {
  for (const std::string encoding : {"UTF-16", "UTF-16BE", "UTF-32"}) {
    const Finished run =
        Shell("iconv -t " + encoding + " | oxbow eval --lang bloblang --input - -e 'root = this.a | 0'",
              "{\"a\":1}\n");
    EXPECT_EQ(run.status, 2);
    EXPECT_EQ(run.out, "");
    EXPECT_THAT(run.err, HasSubstr("encoded as " + encoding.substr(0, 6)));
  }
  EXPECT_EQ(Map("root = content().length()", "", std::string("\1\0\2\0\3\0\4\0", 8)).out, "8\n");
}

TEST_F(MappingCli, TroubleIsNotAFinding) {
  const std::pair<const char*, const char*> rows[] = {
      {"-e this", "give `--input FILE`"},
      {"--input -", "cannot both come from standard input"},
      {"-e this --input absent", "absent: error: cannot read"},
      {"-e this --input .", ".: error: cannot read"},
      {"absent.blobl --input -", "absent.blobl: error: cannot read"},
      {"-e this --input - --now today", "`--now` must be"},
      {"-e this --input - --seed x", "`--seed` must be"},
  };
  for (const auto& [arguments, message] : rows) {
    const Finished run = Shell(std::string("oxbow eval --lang bloblang ") + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
  EXPECT_EQ(Map("this.uppercas()", "").status, 1);
}

}  // namespace
}  // namespace oxbow::test
