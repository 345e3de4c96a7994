// What all commands share: finding the inputs, working on each, and reporting in path order.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>

#include "tools/cli/console.h"
#include "tools/cli/input_flags.h"
#include "workspace/discovery.h"
#include "workspace/document.h"

namespace oxbow::cli {

// What came of one input.
struct Outcome {
  ExitStatus status = ExitStatus::kSuccess;
  std::string out;
  std::optional<syntax::Source> text;  // Also for standard output, without a copy.
  std::string errors;
  std::size_t skipped_templates = 0;
};

// For a file that cannot be read or written.
Outcome Trouble(std::string_view path, std::string_view message);

// May throw `FileError`.
using Job = std::function<Outcome(const workspace::Input&, workspace::Reader)>;

class Batch {
 public:
  // Throws `SettingsError`. `merged`: folders are to be taken as configs, from which no file may be left out.
  Batch(InputFlags flags, Console& console, bool merged = false);

  const InputFlags& flags() const { return flags_; }
  std::span<const workspace::Input> inputs() const { return found_.inputs; }

  // Whether the user named a folder, or more than one file.
  bool has_several() const { return found_.any_folder || found_.inputs.size() > 1; }
  bool has_standard_input() const;

  // Each throws `UsageError`. Bloblang that a walk finds has no Alloy region, and is passed over.
  void RequireAlloy() const;
  void RequireOnePlainFile(std::string_view command) const;

  syntax::Language LanguageOf(const workspace::Input& input) const;
  // Whether it is YAML or Markdown, with configs inside.
  bool IsHost(const workspace::Input& input) const;
  workspace::Document Read(const workspace::Input& input, workspace::Reader& reader) const;

  ExitStatus Run(const Job& job);

  // `Run`, in its two halves, for a command that must see every outcome before it shows any.
  static Outcome Process(const workspace::Input& input, const Job& job);
  // `outcome_of` is called on several threads, with each index of `inputs`.
  ExitStatus Report(const std::function<Outcome(std::size_t)>& outcome_of);

  // The outcome for an input with errors. A template that a walk came upon is only counted, unless merged.
  Outcome Refuse(const workspace::Input& input, const syntax::Source& source,
                 const syntax::Diagnostics& diagnostics) const;

 private:
  InputFlags flags_;
  bool merged_;
  Console& console_;
  workspace::Folders folders_;
  workspace::Discovery found_;
};

}  // namespace oxbow::cli
