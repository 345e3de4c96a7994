// Something that a run passed over, and why.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace oxbow::workspace {

struct Skip {
  enum class Reason : std::uint8_t {
    // What the user chose, and what holds no config. These are only listed.
    kExcluded,
    kIgnored,
    kNotFormatted,
    kNoConfig,
    // What looks like a config.
    kHost,
    kTerraform,
    kTemplate,
    kName,
    kHiddenFolder,
    kLinkedFolder,
    kDanglingLink,
    kNotLoaded,
    kUnmarked,
    kInnerPipeline,
    kUnparsed,
    kNotEverywhere,
    kPartOfTemplate,
    kUnformattable,
  };

  bool is_a_gap() const { return reason >= Reason::kHost; }

  Reason reason;
  std::string path;
  std::uint32_t line = 0;  // Of a part of the file; 0 for all of it.
};

// How much of one file was read.
struct Reading {
  std::size_t configs = 0;
  std::vector<Skip> skips;
};

}  // namespace oxbow::workspace
