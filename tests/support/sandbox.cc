#include "tests/support/sandbox.h"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>

#include "tests/support/cases.h"

namespace oxbow::test {
namespace {

namespace fs = std::filesystem;

constexpr uid_t kNobody = 65534;

// The environment may name another build, such as one with ThreadSanitizer.
const char* Binary() {
  const char* other = std::getenv("OXBOW_BINARY");
  return other != nullptr ? other : OXBOW_BINARY;
}

}  // namespace

Sandbox::Sandbox() : root_((fs::canonical(fs::temp_directory_path()) / "oxbow-test-XXXXXX").string()) {
  if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  fs::create_directories(root_ + "/work");
  fs::create_directories(root_ + "/bin");
  fs::create_symlink(Binary(), root_ + "/bin/oxbow");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

void Sandbox::Write(const std::string& name, std::string_view text) const {
  fs::create_directories(fs::path(Path(name)).parent_path());
  WriteWhole(Path(name), text);
}

std::string Sandbox::Read(const std::string& name) const { return ReadWhole(Path(name)); }

std::vector<std::string> Sandbox::List(const std::string& folder) const {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(Path(folder)))
    names.push_back(entry.path().filename().string());
  std::ranges::sort(names);
  return names;
}

Finished Sandbox::Shell(const std::string& script, std::string_view input) const {
  return Spawn(script, input, false);
}

Finished Sandbox::ShellWithoutPrivileges(const std::string& script) const {
  if (geteuid() != 0) return Shell(script);
  // The build folder may be closed to others.
  fs::remove(root_ + "/bin/oxbow");
  fs::copy_file(Binary(), root_ + "/bin/oxbow");
  EXPECT_EQ(Shell("chown -R " + std::to_string(kNobody) + " ..").status, 0);
  return Spawn(script, "", true);
}

Finished Sandbox::Spawn(const std::string& script, std::string_view input, bool drop_privileges) const {
  WriteWhole(root_ + "/in", input);
  const std::string whole = "cd '" + Path("") + "' && exec <../in >../out 2>../err\n" + script;
  const char* const system_path = std::getenv("PATH");
  const std::string path = "PATH=" + root_ + "/bin:" + (system_path != nullptr ? system_path : "");
  // To ThreadSanitizer, the child that oxbow forks to overwrite a file has leaked its parent's threads.
  const std::array<const char*, 5> environment = {path.c_str(), "TERM=xterm", "GIT_CONFIG_NOSYSTEM=1",
                                                  "TSAN_OPTIONS=report_thread_leaks=0", nullptr};
  const pid_t child = fork();
  if (child == 0) {
    if (drop_privileges && (setgid(kNobody) != 0 || setuid(kNobody) != 0)) _exit(126);
    execle("/bin/bash", "bash", "--norc", "-c", whole.c_str(), nullptr, environment.data());
    _exit(127);
  }
  int status = 0;
  waitpid(child, &status, 0);
  Finished finished{WIFEXITED(status) ? WEXITSTATUS(status) : -1, ReadWhole(root_ + "/out"),
                    ReadWhole(root_ + "/err")};
  EXPECT_EQ(finished.err.find("Sanitizer"), std::string::npos) << finished.err;
  return finished;
}

}  // namespace oxbow::test
