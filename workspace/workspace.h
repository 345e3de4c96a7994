// The files that a command, an editor or a program works on: their settings, their texts, which of them are
// one config, and how they are written. `CheckRun` and `EditFiles` work on one.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "workspace/coverage.h"
#include "workspace/discovery.h"
#include "workspace/document.h"
#include "workspace/transaction.h"

namespace oxbow::workspace {

// What is done with what is read, which decides what must be said of the rest.
enum class Purpose : std::uint8_t {
  kOneFile,  // Says nothing.
  kQuery,    // Alloy only.
  kFormat,   // A gate, but silent on one file, as editors take any output for failure.
  kCheck,
};

// The path of standard input that stands for no file.
inline constexpr const char* kUnnamedInput = "<stdin>";

syntax::Language LanguageOf(const Input& input);
// Whether it is YAML or Markdown, with configs inside.
bool IsHost(const Input& input);
// Throws `FileError`.
Document ReadDocument(const Input& input, Reader& reader);
// Whether it is a plain file that may have placeholders.
bool IsTemplate(const Input& input);

// A command that writes takes no more than the first release did, unless `--everywhere` says so. Nothing for
// a template that a walk found; else the document, less the regions that must be left alone.
std::optional<Document> WritablePart(const Input& input, const Document& document);
// For a file that has no such part.
Reading Withheld(const Input& input);

// Calls `work`, and says why if it could not read or write a file, or ran out of memory.
std::string TroubleOf(const std::function<void()>& work);

// Threads may share the `const` members.
class Workspace {
 public:
  struct Options {
    std::vector<std::string> paths;  // As for `Discover`.
    std::string stdin_name = kUnnamedInput;
    Search search;
    Purpose purpose = Purpose::kQuery;
    unsigned threads = 1;
    catalog::Releases releases;  // If there are any, they replace those of every file's settings.
  };

  // Throws `SettingsError`.
  explicit Workspace(Options options);
  // Of texts that are on no disk, with the default settings. They see only each other.
  explicit Workspace(std::vector<eval::SourceFile> texts);

  // Looks for a transaction that was killed, in the folders of the inputs and above. One that will write must
  // call this before it reads, and have it undone. Gives lines for the user. Throws `FileError`.
  std::vector<std::string> Recover(bool undoes) const;

  std::span<const Input> inputs() const { return found_.inputs; }
  std::size_t IndexOf(const Input& input) const {
    return static_cast<std::size_t>(&input - found_.inputs.data());
  }
  unsigned threads() const { return options_.threads; }
  // Whether a folder was named, or more than one file.
  bool has_several() const { return found_.any_folder || found_.inputs.size() > 1; }
  bool has_standard_input() const;
  // Whether the files of a folder are one config.
  bool merges() const { return options_.search.scope != Search::Scope::kEachFile; }

  bool is_on_disk() const { return texts_.empty(); }

  // Throws `FileError`.
  Document Read(const Input& input) const;

  // The indexes of the inputs that make each config.
  std::vector<std::vector<std::size_t>> Configs() const;
  // Likewise if it did not merge.
  std::vector<std::vector<std::size_t>> EachAlone() const;

  // How much of the input was read. Empty standard input is what a failed command leaves.
  Reading Tally(const Input& input, const Document& document) const;
  // For an input with errors. A template that a walk came upon is only counted, unless merged.
  std::optional<Reading> Excuse(const Input& input, const syntax::Diagnostics& diagnostics) const;

  struct Account {
    std::string listing;  // Either may be empty.
    std::string summary;
    bool fails = false;
  };
  struct Accounting {
    bool verbose = false;
    bool deny_skipped = false;
    bool had_trouble = false;  // It has been said, and explains a gap.
  };
  // Given what was read, what is to be said of the rest. Call it once.
  Account TakeAccount(Coverage read, Accounting how);

  // All of the changes, or none.
  TransactionResult Write(std::span<const FileChange> changes) const;

 private:
  Options options_;
  Folders folders_;
  Discovery found_;
  std::map<const Settings*, Settings> retargeted_;  // By those that they replace.
  std::vector<eval::SourceFile> texts_;
};

}  // namespace oxbow::workspace
