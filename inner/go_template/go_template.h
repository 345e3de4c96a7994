// Go's `text/template`, with the functions that `stage.template` and `stage.replace` give it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "eval/value.h"
#include "eval/world.h"
#include "inner/problem.h"
#include "syntax/source.h"

namespace oxbow::inner {
namespace go_template {
struct Program;
}

// Copies share the parsed template, and threads may share one.
class GoTemplate {
 public:
  struct Outcome {
    enum class Status : std::uint8_t {
      kDone,       // `text` is the output.
      kFailed,     // It fails in Alloy too, and the stage changes nothing. `text` says why.
      kCannotRun,  // Alloy would go on, but oxbow cannot know how. `text` names the function or the limit.
    };

    Status status = Status::kDone;
    std::string text;
  };

  // A key of the data, as in `.level` or `$.level`.
  struct KeyUse {
    std::string key;
    syntax::Range range;
    bool is_printed = false;  // It is a whole action, so where it is missing the output has `<no value>`.
  };

  // Nothing if Alloy refuses the text; `problem` then says why.
  static std::optional<GoTemplate> Parse(std::string_view text, Problem& problem);

  // `data` is an object of strings. `world` gives the clock (`Now`) and the environment (`Environment`).
  // Throws only what `world` does.
  Outcome Run(const eval::Value& data, const eval::World& world, eval::Budget& budget) const;

  // Those that it certainly reads from the data, in order. It may read others, as through `index`.
  const std::vector<KeyUse>& keys() const;

  // The first thing that Alloy loads, but that fails whenever it is reached, as a call with an argument too
  // few.
  const std::optional<Problem>& slip() const;

 private:
  std::shared_ptr<const go_template::Program> program_;
};

}  // namespace oxbow::inner
