// A temporary folder in which to run the real `oxbow`, as a user would.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

namespace oxbow::test {

struct Finished {
  int status;
  std::string out;
  std::string err;
};

class Sandbox : public testing::Test {
 protected:
  Sandbox();
  ~Sandbox() override;

  std::string Path(const std::string& name) const { return root_ + "/work/" + name; }
  // Makes its folders too.
  void Write(const std::string& name, std::string_view text) const;
  std::string Read(const std::string& name) const;
  // The names in a folder, sorted.
  std::vector<std::string> List(const std::string& folder = "") const;

  // Runs a bash script in the folder, with `oxbow` on the path. Its environment is otherwise bare.
  Finished Shell(const std::string& script, std::string_view input = "") const;
  // As `nobody` if the tests run as root, whom permissions do not stop. The folder becomes theirs.
  Finished ShellWithoutPrivileges(const std::string& script) const;

 private:
  Finished Spawn(const std::string& script, std::string_view input, bool drop_privileges) const;

  std::string root_;
};

}  // namespace oxbow::test
