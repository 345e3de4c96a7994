#include "platform/programs.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <vector>

#include "platform/file_error.h"
#include "platform/files.h"
#include "platform/posix/descriptor.h"
#include "platform/process.h"

#ifdef __APPLE__
extern char** environ;  // No header declares it there.
#endif

namespace oxbow::platform {
namespace {

// If this fails, so does what is made there, which says why.
std::string WithItsFolders(const std::string& path) {
  std::error_code ignored;
  std::filesystem::create_directories(std::filesystem::path(path).parent_path(), ignored);
  return path;
}

}  // namespace

TemporaryFolder::TemporaryFolder() : path_(EnvironmentVariable("TMPDIR").value_or("/tmp") + "/oxbow-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) throw FileError::FromErrno("cannot make a temporary folder");
  path_ = RealPath(path_);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void TemporaryFolder::Write(const std::string& name, std::string_view bytes) const {
  const Descriptor file(
      open(WithItsFolders(path_ + '/' + name).c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
  if (!file || !WriteAll(file.get(), bytes)) throw FileError::FromErrno("cannot write a temporary file");
}

void TemporaryFolder::Link(const std::string& name, const std::string& target) const {
  if (symlink(target.c_str(), WithItsFolders(path_ + '/' + name).c_str()) != 0)
    throw FileError::FromErrno("cannot make a temporary link");
}

bool RunProgram(std::span<const std::string> words, const StreamFiles& streams) {
  std::vector<std::string> copies(words.begin(), words.end());
  std::vector<char*> arguments(copies.size() + 1);
  for (std::size_t index = 0; index < copies.size(); ++index) arguments[index] = copies[index].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, streams.in.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, streams.out.c_str(), O_WRONLY | O_CREAT | O_TRUNC,
                                   0600);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, streams.error.c_str(),
                                   O_WRONLY | O_CREAT | O_TRUNC, 0600);
  pid_t child = 0;
  const int failure = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0)
    throw FileError("cannot run " + words[0] + ": " + std::generic_category().message(failure));
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) throw FileError::FromErrno("cannot wait for a program");
  }
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace oxbow::platform
