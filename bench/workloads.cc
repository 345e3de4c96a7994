// Writes benchmark inputs that resemble real configs and messages.
// Usage: bench_workloads FOLDER
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <random>
#include <stdexcept>
#include <string>

#include "printer/format.h"
#include "syntax/compose.h"

namespace oxbow::bench {
namespace {

std::string Component(std::mt19937& random) {
  const auto id = random() % 100'000;
  switch (random() % 4) {
    case 0:
      return Compose(
          "prometheus.scrape \"job_{0}\" {{\n  targets = [\n    {{\"__address__\" = "
          "\"host-{0}.example.com:9100\", team = "
          "\"edge\"}},\n  ]\n  forward_to = [prometheus.remote_write.central.receiver]\n  scrape_interval = "
          "\"{1}s\" // Agreed "
          "with the team.\n}}\n",
          id, 10 + id % 60);
    case 1: {
      std::string text =
          Compose("discovery.relabel \"pods_{}\" {{\n  targets = discovery.kubernetes.pods.targets\n", id);
      for (auto rules = random() % 6; rules > 0; --rules) {
        text += Compose(
            "  rule {{\n    source_labels = [\"__meta_kubernetes_pod_label_{}\"]\n    regex = `(.+)-\\d+`\n  "
            "  action = "
            "\"keep\"\n  }}\n",
            random() % 1000);
      }
      return text + "}\n";
    }
    case 2:
      return Compose(
          "// Logs leave the cluster here.\nloki.write \"site_{}\" {{\n  endpoint {{\n    url = \"https://\" "
          "+ sys.env(\"HOST\") + "
          "\"/loki/api/v1/push\"\n  }}\n  external_labels = {{\n    cluster = \"eu\",\n    tier = "
          "\"edge\",\n  }}\n}}\n",
          id);
    default:
      return Compose(
          "otelcol.processor.batch \"b{0}\" {{\n\tsend_batch_size = {1}\n\n\toutput {{\n\t\ttraces = "
          "[otelcol.exporter.otlp.central.input]\n\t}}\n}}\n",
          id, id % 1000);
  }
}

std::string Config(std::mt19937& random, std::size_t size) {
  std::string text = R"(prometheus.remote_write "central" { }
discovery.kubernetes "pods" { role = "pod" }
otelcol.exporter.otlp "central" { client { endpoint = "central:4317" } }
)";
  while (text.size() < size) text += "\n" + Component(random);
  return text;
}

constexpr std::string_view kOrderMapping =
    R"(let cents = this.lines.map_each(line -> line.cents * line.count).sum()
root.order = this.number
root.city = this.address.city.uppercase()
root.amount = $cents / 100
root.shipping = match { $cents >= 20000 => "express", $cents >= 5000 => "free", _ => "paid" }
root.flags = this.flags.filter(flag -> flag != "test").join("+")
root.coupon = this.coupon | ""
)";

std::string Order(std::mt19937& random, int number) {
  constexpr const char* kFlags[] = {"gift", "test", "bulk", "new"};
  std::string lines;
  for (auto count = 1 + random() % 4; count > 0; --count) {
    const auto item = random() % 10'000;
    lines += Compose(R"({}{{"item":"i{}","cents":{},"count":{}}})", lines.empty() ? "" : ",", item, 99 + item,
                     1 + item % 3);
  }
  const auto choice = random();
  return Compose(R"({{"number":{},"address":{{"city":"town{}"}},"lines":[{}],"flags":["{}","{}"]}})"
                 "\n",
                 number, choice % 500, lines, kFlags[choice % 4], kFlags[choice / 4 % 4]);
}

void Write(const std::filesystem::path& path, std::string_view text) {
  std::filesystem::create_directories(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file << text << std::flush;
}

std::string Formatted(const std::string& text) {
  syntax::Diagnostics diagnostics;
  return std::string(printer::Format(syntax::Source(text), {}, diagnostics).value().text());
}

void WriteAll(const std::filesystem::path& folder) {
  std::mt19937 random(1);
  const std::string large = Config(random, 20'000'000);
  Write(folder / "small.alloy", Config(random, 2000));
  Write(folder / "untidy.alloy", large);
  Write(folder / "tidy.alloy", Formatted(large));
  for (int number = 0; number < 10'000; ++number) {
    const std::string text = Config(random, random() % 12'000);
    Write(folder / Compose("repo/team{}/config{}.alloy", number % 100, number),
          random() % 2 == 0 ? text : Formatted(text));
  }
  std::string orders;
  for (int number = 0; number < 200'000; ++number) orders += Order(random, number);
  Write(folder / "orders.blobl", kOrderMapping);
  Write(folder / "orders.ndjson", orders);
}

}  // namespace
}  // namespace oxbow::bench

int main(int argc, char** argv) {
  try {
    if (argc != 2) throw std::runtime_error("usage: bench_workloads FOLDER");
    oxbow::bench::WriteAll(argv[1]);
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
