// A lint of one's own, beside oxbow's: no config may turn off the check of TLS certificates.
// Usage: lint PATH...
#include <oxbow/tree.h>
#include <oxbow/workspace.h>

#include <fstream>
#include <iostream>
#include <sstream>

namespace {

void Lint(const std::string& file, const oxbow::Node& node, std::vector<oxbow::Problem>& problems) {
  const std::vector<oxbow::Node> children = node.children();
  if (node.kind() == "attribute" && node.name() == "insecure_skip_verify" && !children.empty() &&
      children.front().text() == "true") {
    problems.push_back({.code = "house/tls",
                        .message = "certificates must be verified",
                        .help = "",
                        .line = node.line(),
                        .column = node.column(),
                        .file = file});
  }
  for (const oxbow::Node& child : children) Lint(file, child, problems);
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const oxbow::Workspace fleet(std::vector<std::string>(argv + 1, argv + argc));
    std::vector<oxbow::Problem> problems = fleet.Check();
    for (const std::string& file : fleet.Files()) {
      std::ostringstream text;
      text << std::ifstream(file, std::ios::binary).rdbuf();
      if (!file.ends_with(".blobl")) Lint(file, oxbow::Tree::Parse(text.str()).root(), problems);
    }
    int status = 0;
    for (const oxbow::Problem& problem : problems) {
      std::cout << problem.file << ':' << problem.line << ':' << problem.column << ": " << problem.code
                << ": " << problem.message << '\n';
      if (problem.is_error) status = 1;
    }
    return status;
  } catch (const oxbow::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
