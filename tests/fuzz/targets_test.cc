// The fuzz targets without a fuzzer: on their kept inputs, and on inputs drawn from seeds.
#include "fuzz/targets.h"

#include <filesystem>

#include "fuzz/choices.h"
#include "tests/support/cases.h"

namespace oxbow::fuzz {
namespace {

TEST(FuzzTargets, HoldOnTheirKeptInputs) {
  for (const Target& target : AllTargets()) {
    for (const auto& entry :
         std::filesystem::directory_iterator(OXBOW_SOURCE_DIR "/fuzz/corpus/" + std::string(target.name))) {
      EXPECT_NO_THROW(target.check(test::ReadWhole(entry.path().string()))) << entry.path();
    }
  }
}

TEST(FuzzTargets, HoldOnSeededInputs) {
  for (const Target& target : AllTargets()) {
    // These have seeded tests beside their other tests.
    if (target.name == "server" || target.name == "check" || target.name == "bloblang-library" ||
        target.name == "bloblang-evaluate")
      continue;
    for (std::uint32_t seed = 0; seed < 800; ++seed) {
      // These prefixes ask for a generated program, and for a damaged one.
      const std::string prefix = target.name == "operators" || target.name == "decoders" ? ""
                                 : seed % 4 == 0                                         ? "!"
                                                                                         : "~";
      ASSERT_NO_THROW(target.check(prefix + SeededBytes(seed, 20 + seed % 300)))
          << target.name << ", seed " << seed;
    }
  }
}

}  // namespace
}  // namespace oxbow::fuzz
