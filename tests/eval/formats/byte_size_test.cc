#include "eval/text/byte_size.h"

#include <gtest/gtest.h>

namespace oxbow::eval {
namespace {

TEST(ByteSizeTest, AddsUpItsPartsInPowersOf1024) {
  const std::pair<const char*, double> sizes[] = {
      {"0", 0},         {"7B", 7},       {"1kB", 1024},          {"1KB", 1024},
      {"1.5KiB", 1536}, {"-2KB", -2048}, {"1MiB512KB", 1572864}, {".5GB", 536870912},
  };
  for (const auto& [text, bytes] : sizes) {
    EXPECT_EQ(ParseByteSize(text).flaw, "") << text;
    EXPECT_EQ(ParseByteSize(text).bytes, bytes) << text;
  }
}

TEST(ByteSizeTest, SaysWhatIsWrong) {
  EXPECT_EQ(ParseByteSize("MiB").flaw, "a number is missing");
  EXPECT_EQ(ParseByteSize("1MiB5").flaw, "a number has no unit");
  EXPECT_EQ(ParseByteSize("4Mi").flaw, "there is no unit `Mi`");
  EXPECT_EQ(ParseByteSize("4mB").flaw, "there is no unit `mB`");
}

}  // namespace
}  // namespace oxbow::eval
