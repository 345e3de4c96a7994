// What all commands share: finding the inputs, working on each, and reporting in path order.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "tools/cli/console.h"
#include "tools/cli/input_flags.h"
#include "workspace/workspace.h"

namespace oxbow::cli {

// What came of one input.
struct Outcome {
  ExitStatus status = ExitStatus::kSuccess;
  std::string out;
  std::optional<syntax::Source> text;  // Also for standard output, without a copy.
  std::string errors;
  workspace::Reading reading{.configs = 1};
};

// For a file that cannot be read or written.
Outcome Trouble(std::string_view path, std::string_view message);

// May throw `FileError`.
using Job = std::function<Outcome(const workspace::Input&, workspace::Reader)>;

class Batch {
 public:
  using Scope = workspace::Search::Scope;
  using Purpose = workspace::Purpose;

  // Throws `SettingsError`.
  Batch(InputFlags flags, Console& console, Purpose purpose = Purpose::kOneFile,
        Scope scope = Scope::kEachFile);

  const InputFlags& flags() const { return flags_; }
  const workspace::Workspace& files() const { return files_; }
  std::span<const workspace::Input> inputs() const { return files_.inputs(); }
  bool has_several() const { return files_.has_several(); }
  bool has_standard_input() const { return files_.has_standard_input(); }

  // Each throws `UsageError`. Bloblang that a walk finds has no Alloy region, and is passed over.
  void RequireAlloy() const;
  void RequireOnePlainFile(std::string_view command) const;

  static syntax::Language LanguageOf(const workspace::Input& input) { return workspace::LanguageOf(input); }
  static bool IsHost(const workspace::Input& input) { return workspace::IsHost(input); }
  static workspace::Document Read(const workspace::Input& input, workspace::Reader& reader) {
    return ReadDocument(input, reader);
  }

  ExitStatus Run(const Job& job);

  // `Run`, in its two halves, for a command that must see every outcome before it shows any.
  static Outcome Process(const workspace::Input& input, const Job& job);
  // `outcome_of` is called on several threads, with each index of `inputs`.
  ExitStatus Report(const std::function<Outcome(std::size_t)>& outcome_of);

  // The outcome for an input with errors.
  Outcome Refuse(const workspace::Input& input, const syntax::Source& source,
                 const syntax::Diagnostics& diagnostics) const;

  workspace::Reading Tally(const workspace::Input& input, const workspace::Document& document) const {
    return files_.Tally(input, document);
  }

  // After `Report`: says what was passed over, and whether that fails the run.
  ExitStatus Account();

 private:
  InputFlags flags_;
  Console& console_;
  workspace::Workspace files_;
  workspace::Coverage coverage_;
  bool had_trouble_ = false;
};

}  // namespace oxbow::cli
