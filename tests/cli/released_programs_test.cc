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

TEST_F(ReleasedPrograms, StillCheckCompareAndEditAFleet) {
  for (const char* path : {"old/a.alloy", "new/a.alloy"}) Write(path, "logging { level=env(\"L\") }\n");
  Write("plan.yaml", "- set: logging.level\n  string: warn\n");
  EXPECT_EQ(Shell("'" OXBOW_RELEASED_FLEET "' 2>&1").out, R"(a = 1
root.a = 1 + 2
unknown-attribute 1:11
0 block loki.echo e 5 2:1 loki.echo "e" { }
// c
identifier loki 2
changed a.b 1 2
new/a.alloy 0 new/a.alloy
--- a/new/a.alloy
+++ b/new/a.alloy
@@ -1,3 +1,3 @@
 logging {
-	level = env("L")
+	level = sys.env("L")
 }
new/a.alloy 0
logging {
	level = env("L")
}
logging {
	level = "warn"
}
logging.level new/a.alloy:2
1 7
)");
}

}  // namespace
}  // namespace oxbow::test
