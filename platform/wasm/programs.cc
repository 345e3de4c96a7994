#include "platform/programs.h"

#include "platform/wasm/host.h"

namespace oxbow::platform {

TemporaryFolder::TemporaryFolder() : path_(AskHost("makeTemporaryFolder").at(0)) {}

TemporaryFolder::~TemporaryFolder() { TellHost("removeTemporaryFolder", path_); }

void TemporaryFolder::Write(const std::string& name, std::string_view bytes) const {
  AskHost("writeTemporaryFile", {path_ + '/' + name, bytes});
}

void TemporaryFolder::Link(const std::string& name, const std::string& target) const {
  AskHost("makeTemporaryLink", {path_ + '/' + name, target});
}

bool RunProgram(std::span<const std::string> words, const StreamFiles& streams) {
  std::vector<std::string_view> arguments = {streams.in, streams.out, streams.error};
  arguments.insert(arguments.end(), words.begin(), words.end());
  return !AskHost("runProgram", arguments).empty();
}

}  // namespace oxbow::platform
