// `oxbow eval` for Bloblang, end to end.
#include <gmock/gmock.h>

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
