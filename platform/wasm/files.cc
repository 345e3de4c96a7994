#include "platform/files.h"

#include <fnmatch.h>

#include <algorithm>

#include "platform/wasm/host.h"

namespace oxbow::platform {
namespace {

FileType TypeNamed(std::string_view name) {
  return name == "regular"   ? FileType::kRegular
         : name == "folder"  ? FileType::kFolder
         : name == "link"    ? FileType::kLink
         : name == "missing" ? FileType::kMissing
                             : FileType::kOther;
}

}  // namespace

InputFile::InputFile(Handle handle) : handle_(handle) {}

InputFile::InputFile(const std::string& path) : InputFile(std::stol(AskHost("open", {path}).at(0))) {}

InputFile InputFile::StandardInput() { return InputFile(std::stol(AskHost("openStandardInput").at(0))); }

InputFile::~InputFile() {
  if (handle_ != kNoHandle) TellHost("close", std::to_string(handle_));
}

std::size_t InputFile::Size() const {
  const std::uint64_t size = std::stoull(AskHost("size", {std::to_string(handle_)}).at(0));
  return static_cast<std::size_t>(std::min<std::uint64_t>(size, SIZE_MAX));
}

std::string_view InputFile::ReadSome(std::span<char> buffer) const {
  return ReadFromHost(handle_, std::nullopt, buffer);
}

std::string_view InputFile::ReadAt(std::size_t offset, std::span<char> buffer) const {
  return ReadFromHost(handle_, offset, buffer);
}

FileType TypeOf(const std::string& path) { return TypeNamed(AskHost("typeOf", {path}).at(0)); }

bool IsLink(const std::string& path) { return !AskHost("isLink", {path}).empty(); }

void ListFolder(const std::string& folder, const std::function<void(std::string_view, FileType)>& visit) {
  const std::vector<std::string> names_and_types = AskHost("list", {folder});
  for (std::size_t at = 0; at < names_and_types.size(); at += 2)
    visit(names_and_types[at], TypeNamed(names_and_types[at + 1]));
}

void RemoveFile(const std::string& path) { AskHost("remove", {path}); }

std::string RealPath(const std::string& path) { return AskHost("realPath", {path}).at(0); }

void WriteNewFile(const std::string& path, std::string_view text) { AskHost("create", {path, text}); }

std::optional<std::string> HardLinkIdentity(const std::string& path) {
  return AskHostForOne("hardLinkIdentity", {path});
}

bool MatchesGlob(const std::string& pattern, const std::string& name) {
  return fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

}  // namespace oxbow::platform
