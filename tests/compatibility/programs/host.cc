// A program that lets its users configure it with Alloy expressions.
#include <oxbow/eval.h>

#include <iostream>
#include <memory>

namespace {

struct Queue {
  std::string name;
};

void Run() {
  oxbow::Evaluator evaluator;
  evaluator.Set("site", "oslo");
  evaluator.Set("token", oxbow::Value::Secret("s3cr3t"));
  evaluator.Set("metrics", oxbow::Value::Capsule("Queue", std::make_shared<Queue>(Queue{"metrics"})));
  evaluator.Define("kibibytes", {"int"},
                   [](const std::vector<oxbow::Value>& arguments) { return arguments[0].AsDouble() * 1024; });

  const oxbow::Value settings = evaluator.Evaluate(R"({
    url     = "https://" + site + ".example.com",
    header  = "Bearer " + token,
    buffer  = kibibytes(64),
    timeout = "1m30s",
    output  = metrics,
  })");

  std::cout << "url " << settings["url"].AsString() << '\n'
            << "header " << settings["header"].ToString() << ", of "
            << settings["header"].RevealSecret().size() << " bytes\n"
            << "buffer " << settings["buffer"].AsInt() << '\n'
            << "timeout " << settings["timeout"].AsNanoseconds() / 1'000'000'000 << " s\n"
            << "output " << settings["output"].AsCapsule<Queue>("Queue")->name << '\n';
}

}  // namespace

int main() {
  try {
    Run();
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what();
    return 1;
  }
}
