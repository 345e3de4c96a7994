#include "platform/locked_file.h"

#include "platform/wasm/host.h"

namespace oxbow::platform {

std::optional<LockedFile> LockedFile::Create(const std::string& path) {
  const std::optional<std::string> handle = AskHostForOne("createLocked", {path});
  return handle ? std::optional(LockedFile(path, std::stol(*handle))) : std::nullopt;
}

std::optional<LockedFile> LockedFile::Open(const std::string& path, IfHeld if_held) {
  const std::optional<std::string> handle =
      AskHostForOne("openLocked", {path, if_held == IfHeld::kWait ? "wait" : ""});
  return handle ? std::optional(LockedFile(path, std::stol(*handle))) : std::nullopt;
}

LockedFile::~LockedFile() {
  if (handle_ != kNoHandle) TellHost("closeLocked", std::to_string(handle_));
}

std::string LockedFile::ReadAll() const {
  return std::move(AskHost("readLocked", {std::to_string(handle_)}).at(0));
}

void LockedFile::Append(std::string_view bytes) const {
  AskHost("appendToLocked", {std::to_string(handle_), bytes});
}

void LockedFile::Sync() const { AskHost("syncLocked", {std::to_string(handle_)}); }

void LockedFile::Remove() const { AskHost("removeLocked", {std::to_string(handle_)}); }

}  // namespace oxbow::platform
