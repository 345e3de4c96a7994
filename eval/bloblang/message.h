// A message on its way through the processors of a pipeline.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "eval/value.h"

namespace oxbow::eval::bloblang {

// Why a processor failed on a message, and which one it was.
struct Fault {
  std::string text;
  std::string label;
  std::string processor;  // Such as `mapping`.
  std::string path;       // Such as `pipeline.processors.0`.
};

struct Message {
  std::string content;
  Value metadata = Value::Object({});
  // The `root` that `content` was made from, if a mapping made it. Unless that is text, the next mapping
  // reads it as it is, with its timestamps and bytes, and does not parse `content`.
  std::optional<Value> root;
  std::optional<Fault> fault;
};

// One of a pipeline's `cache_resources`, and all of them by their labels.
using Cache = std::map<std::string, std::string, std::less<>>;
using Caches = std::map<std::string, Cache, std::less<>>;

}  // namespace oxbow::eval::bloblang
