// A pipeline of five usual stages, and logs for it.
#pragma once

#include <fstream>
#include <iterator>
#include <string>

namespace oxbow::bench {

// Writes both into the current folder, and gives the arguments that trace the one through the other.
inline std::string WriteLogPipeline(int lines) {
  std::ofstream("logs.alloy") << R"alloy(loki.process "app" {
	forward_to = [loki.echo.out.receiver]

	stage.json {
		expressions = {level = "", time = "", msg = "", user = "request.user"}
	}

	stage.drop {
		source = "level"
		value  = "debug"
	}

	stage.timestamp {
		source = "time"
		format = "RFC3339"
	}

	stage.regex {
		source     = "msg"
		expression = "^(?P<method>[A-Z]+) (?P<path>\\S+) (?P<status>\\d+)"
	}

	stage.labels {
		values = {level = "", method = ""}
	}
}

loki.echo "out" { }
)alloy";
  const char* const levels[] = {"info", "info", "info", "warn", "debug"};
  const std::string name = "lines-" + std::to_string(lines) + ".log";
  std::ofstream log(name);
  for (int line = 0; line < lines; ++line) {
    log << R"({"time":"2024-05-01T12:00:00.)" << 1'000'000 + line << R"(Z","level":")"
        << levels[line % std::ssize(levels)] << R"(","msg":")" << (line % 3 == 0 ? "POST" : "GET")
        << " /orders/" << line << R"( 200","request":{"user":"u)" << line % 997 << R"(","bytes":)"
        << line % 4096 << "}}\n";
  }
  return "trace --json --at loki.process.app --label job=shop --lines " + name + " logs.alloy";
}

}  // namespace oxbow::bench
