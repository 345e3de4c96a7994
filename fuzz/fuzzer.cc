// libFuzzer's entry points. Usage: oxbow_fuzzer --target=NAME [libFuzzer's flags and folders]
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "fuzz/targets.h"

namespace {

const oxbow::fuzz::Target* chosen = nullptr;

}  // namespace

// libFuzzer leaves flags with two dashes to us.
extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  constexpr std::string_view kFlag = "--target=";
  for (const std::string_view argument : std::span(*argv, static_cast<std::size_t>(*argc))) {
    for (const oxbow::fuzz::Target& target : oxbow::fuzz::AllTargets()) {
      if (argument.starts_with(kFlag) && argument.substr(kFlag.size()) == target.name) chosen = &target;
    }
  }
  if (chosen != nullptr) return 0;
  std::fputs("give --target= and one of the names in fuzz/targets.cc\n", stderr);
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen->check({reinterpret_cast<const char*>(data), size});
  return 0;
}
