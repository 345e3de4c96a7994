#include "platform/staged_file.h"

#include "platform/wasm/host.h"

namespace oxbow::platform {

StagedFile::StagedFile(const std::string& path, std::string_view text, const std::string& copy_name)
    : text_(text) {
  const std::vector<std::string> answer = AskHost("stage", {path, text, copy_name});
  target_ = answer.at(0);
  staged_ = answer.at(1);
  must_overwrite_ = !answer.at(2).empty();
}

StagedFile::~StagedFile() {
  if (!staged_.empty()) TellHost("remove", staged_);
}

void StagedFile::Commit(std::string_view old_text) {
  if (!must_overwrite_ && !AskHost("replace", {target_, staged_}).empty()) {
    staged_.clear();
  } else {
    AskHost("overwrite", {target_, text_, old_text});
  }
}

}  // namespace oxbow::platform
