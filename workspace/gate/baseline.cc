#include "workspace/gate/baseline.h"

#include <algorithm>
#include <stdexcept>

#include "check/fix.h"
#include "eval/json/json.h"
#include "syntax/compose.h"
#include "syntax/paths.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"
#include "syntax/unicode.h"
#include "workspace/gate/fingerprints.h"
#include "workspace/gate/wording.h"
#include "workspace/read.h"
#include "workspace/replacement.h"
#include "workspace/workspace.h"

namespace oxbow::workspace {
namespace {

const eval::Value& MemberOf(const eval::Value& object, std::string_view key, eval::Kind kind) {
  const eval::Value* member = object.Is(eval::Kind::kObject) ? object.Find(key) : nullptr;
  if (member == nullptr || !member->Is(kind))
    throw std::runtime_error(Compose("this is not a baseline: `{}` is missing, or of the wrong type", key));
  return *member;
}

// A key from a later release might narrow what is hidden, and writing the file again would drop it.
void RequireKnownKeys(const eval::Value& object, std::string_view keys) {
  for (const eval::Field& field : object.fields()) {
    if (!syntax::HasWord(keys, field.key))
      throw std::runtime_error(Compose("this baseline has the unknown key {}", syntax::Cite(field.key)));
  }
}

}  // namespace

Baseline::Baseline(std::string path, Use use)
    : path_(std::move(path)), folder_(syntax::FolderPart(RealPath(path_))), use_(use) {
  const platform::FileType type = platform::TypeOf(path_);
  if (use == Use::kRecord && type == platform::FileType::kMissing) return;
  try {
    if (type == platform::FileType::kMissing)
      throw FileError("there is no such baseline; `--write-baseline` makes one");
    if (use == Use::kRecord && type != platform::FileType::kRegular)
      throw FileError("this is not a regular file");
    stored_ = ReadFile(path_);
    // One that a merge has left in conflict is best written again.
    const std::string_view text = stored_->text();
    const bool has_conflict = text.find("\"fingerprint\"") != std::string_view::npos &&
                              text.find("\n<<<<<<<") != std::string_view::npos;
    if (use == Use::kCompare && has_conflict)
      throw FileError("this baseline has an unresolved merge conflict; `--write-baseline` replaces it");
    if (use == Use::kCompare || !(text.empty() || has_conflict)) Read();
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(syntax::Printable(
        Compose("{}: {}{}", path_, error.what(), use == Use::kRecord ? "; it was left as it is" : "")));
  }
  if (use == Use::kRecord) entries_.clear();
}

void Baseline::Read() {
  const std::string_view text = stored_->text();
  const eval::Value root =
      eval::ParseJson(text.substr(syntax::ByteOrderMarkSize(text)), eval::JsonNumbers::kExactIntegers);
  if (const std::int64_t version = MemberOf(root, "version", eval::Kind::kInt).as_int();
      version < 1 || version > kVersion)
    throw std::runtime_error(
        Compose("this baseline has version {}, and this oxbow reads only version {}", version, kVersion));
  RequireKnownKeys(root, "version findings");
  for (const eval::Value& finding : MemberOf(root, "findings", eval::Kind::kArray).items()) {
    const auto text_of = [&](std::string_view key) {
      return std::string(MemberOf(finding, key, eval::Kind::kString).string());
    };
    entries_[AsJson(text_of("file"))].push_back(
        {text_of("code"), text_of("fingerprint"), text_of("message")});
    RequireKnownKeys(finding, "file code fingerprint message");
  }
}

std::string Baseline::KeyOf(const std::string& path) const {
  return AsJson(path == kUnnamedInput ? path : syntax::RelativePath(RealPath(path), folder_));
}

// Of findings with one fingerprint, those with a recorded message are the likeliest to be the old ones.
std::vector<bool> Baseline::Match(const std::string& file, const std::vector<Entry>& found) {
  std::vector<Entry>& recorded = entries_[file];
  std::multimap<std::pair<std::string, std::string>, Entry> left;
  for (const Entry& entry : recorded) left.emplace(std::pair(entry.fingerprint, entry.message), entry);
  std::vector<bool> is_known(found.size());
  for (const bool by_message : {true, false}) {
    for (std::size_t index = 0; index < found.size(); ++index) {
      const Entry& entry = found[index];
      const auto match = left.lower_bound({entry.fingerprint, by_message ? entry.message : ""});
      if (is_known[index] || match == left.end() || match->first.first != entry.fingerprint ||
          (by_message && match->first.second != entry.message))
        continue;
      is_known[index] = true;
      left.erase(match);
    }
  }
  recorded.clear();
  for (auto& [key, entry] : left) recorded.push_back(std::move(entry));
  return is_known;
}

void Baseline::Sift(check::Findings& findings) {
  const std::string file = KeyOf(findings.path);
  std::vector<std::string> fingerprints = FingerprintsOf(findings);
  std::vector<Entry> found;
  for (const syntax::Diagnostic& diagnostic : findings.diagnostics)
    found.push_back(
        {std::string(NameOf(diagnostic.code)), std::move(fingerprints[found.size()]), diagnostic.message});

  const std::scoped_lock lock(mutex_);
  checked_.push_back(file);
  const std::vector<bool> is_known =
      use_ == Use::kRecord ? std::vector<bool>(found.size(), true) : Match(file, found);
  if (use_ == Use::kRecord) std::ranges::move(found, std::back_inserter(entries_[file]));
  // What was not looked at cannot be known, so a file with too many findings keeps them all.
  if (findings.diagnostics.overflowed() && !check::HasSyntaxError(findings.diagnostics)) return;
  syntax::Diagnostics fresh(syntax::kMaxCheckedDiagnostics);
  std::size_t index = 0;
  for (const syntax::Diagnostic& diagnostic : findings.diagnostics) {
    if (!is_known[index++]) fresh.Add(diagnostic);
  }
  hidden_ += static_cast<std::size_t>(std::count(is_known.begin(), is_known.end(), true));
  if (check::HasSyntaxError(findings.diagnostics) && !check::HasSyntaxError(fresh)) ++unparsed_;
  findings.diagnostics = std::move(fresh);
}

// One finding a line, and no line numbers, so that a change to it is a small diff.
std::string Baseline::Text() const {
  std::string lines;
  for (const auto& [file, entries] : entries_) {
    for (const Entry& entry : entries) {
      lines += Compose(R"({}{{"file": {}, "code": "{}", "fingerprint": "{}", "message": {}}})",
                       lines.empty() ? "\n    " : ",\n    ", file, entry.code, entry.fingerprint,
                       AsJson(entry.message));
    }
  }
  return Compose("{{\n  \"version\": {},\n  \"findings\": [{}{}]\n}}\n", kVersion, lines,
                 lines.empty() ? "" : "\n  ");
}

std::string Baseline::Finish() {
  const std::string unchecked =
      unparsed_ == 0
          ? ""
          : Compose("; a syntax error keeps {} from being checked any further", Counting(unparsed_, "file"));
  if (use_ == Use::kRecord) {
    try {
      const std::string text = Text();
      if (!stored_) platform::WriteNewFile(path_, text);
      if (stored_ && stored_->text() != text) Replacement(path_, *stored_, syntax::Source(text)).Commit();
    } catch (const FileError& error) {
      throw std::runtime_error(syntax::Printable(Compose("{}: {}", path_, error.what())));
    }
    return Compose("recorded {} in {}{}", Counting(hidden_, "finding"), syntax::Printable(path_), unchecked);
  }
  std::size_t gone = 0;
  for (const std::string& file : checked_) gone += std::exchange(entries_[file], {}).size();
  if (hidden_ == 0 && gone == 0) return {};
  return Compose(
      "the baseline hides {}{}{}", Counting(hidden_, "finding"), unchecked,
      gone == 0 ? "" : Compose("; it has {} more that can be removed: run `--write-baseline` again", gone));
}

}  // namespace oxbow::workspace
