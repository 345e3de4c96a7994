// All that evaluation may learn of the world outside its input.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/source.h"

namespace oxbow::eval {

struct SourceFile {
  std::string path;
  syntax::Source source;
  std::string read_error;  // If the file is there but could not be read, why. It then has no text.
};

// That, or that the file is not text. Empty if its names can be known.
std::string WhyUnreadable(const SourceFile& file);

// This base class knows nothing, so all that depends on a machine evaluates to an unknown.
class World {
 public:
  virtual ~World() = default;

  // Empty if the variable is known to be unset.
  virtual std::optional<std::string> Environment(std::string_view /*name*/) const { return std::nullopt; }

  // Bloblang's view of the same: nothing if the variable is unset.
  virtual std::optional<std::string> FindVariable(std::string_view /*name*/) const { return std::nullopt; }

  // `hostname`, `os` or `arch`, in Go's spelling, or the collector's `version`.
  virtual std::optional<std::string> MachineFact(std::string_view /*name*/) const { return std::nullopt; }

  // The file at `path`, or a folder's `.alloy` files in name order. Nothing if there is no such path.
  virtual std::optional<std::vector<SourceFile>> ReadModule(const std::string& /*path*/) const {
    return std::nullopt;
  }

  // One regular file. Nothing if it cannot be read.
  virtual std::optional<syntax::Source> ReadFile(const std::string& /*path*/) const { return std::nullopt; }

  // The clock, in nanoseconds since 1970.
  virtual std::int64_t Now() const { return 0; }
};

}  // namespace oxbow::eval
