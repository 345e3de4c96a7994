#include <gmock/gmock.h>

#include "tests/support/sandbox.h"

namespace oxbow::test {
namespace {

using ReleasedPrograms = Sandbox;

TEST_F(ReleasedPrograms, StillRun) {
  EXPECT_EQ(Shell("'" OXBOW_RELEASED_HOST "'").out,
            "url https://oslo.example.com\nheader (secret), of 13 bytes\nbuffer 65536\ntimeout 90 s\noutput "
            "metrics\n");
  Write("a.alloy", "prometheus.remote_write \"a\" {\n  endpoint { url=\"old\" } // keep\n}\n");
  EXPECT_THAT(Shell("'" OXBOW_RELEASED_REWRITE "' a.alloy new").out, testing::HasSubstr("line 2: \"old\""));
  EXPECT_EQ(Read("a.alloy"), "prometheus.remote_write \"a\" {\n  endpoint { url=\"new\" } // keep\n}\n");
}

}  // namespace
}  // namespace oxbow::test
