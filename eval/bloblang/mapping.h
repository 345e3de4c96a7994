// A mapping with its names and constants resolved, ready to run on many messages.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "eval/bloblang/comparison.h"
#include "eval/bloblang/vocabulary.h"
#include "eval/world.h"
#include "syntax/diagnostic.h"
#include "syntax/tree.h"

namespace oxbow::eval::bloblang {

struct Program;

// A check lets through what only oxbow cannot run, and knows nothing of the machine that will run the
// mapping. Calling what was let through is an error at run time.
enum class Purpose : bool { kRun, kCheck };

struct LoadOptions {
  std::string path;              // The mapping's own: imports are relative to it.
  const World* world = nullptr;  // Without one, imports are not read, and that is no error.
  Operators operators = Operators::kReference;
  Purpose purpose = Purpose::kRun;
  Vocabulary vocabulary;
  bool in_pipeline = false;  // Its imports are then looked for in the working folder first.
  // The parts of the text that only stand in for something unknown, in order. Nothing is claimed of them.
  std::span<const syntax::Range> unknowns;
};

// Never changes, and needs neither its tree nor its host. Copies share their contents.
class Mapping {
 public:
  // `tree` must have parsed without errors. Adds every load error, and gives nothing if there was one. An
  // error in an imported file is reported at the import.
  static std::optional<Mapping> Load(const syntax::Tree& tree, const LoadOptions& options,
                                     syntax::Diagnostics& diagnostics);
  // Parses it first.
  static std::optional<Mapping> Load(const syntax::Source& source, const LoadOptions& options,
                                     syntax::Diagnostics& diagnostics);

  const Program& program() const { return *program_; }

 private:
  explicit Mapping(std::shared_ptr<const Program> program) : program_(std::move(program)) {}

  std::shared_ptr<const Program> program_;
};

}  // namespace oxbow::eval::bloblang
