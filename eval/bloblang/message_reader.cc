#include "eval/bloblang/message_reader.h"

#include <utility>

#include "eval/bloblang/limits.h"
#include "eval/failure.h"
#include "eval/json/json.h"
#include "syntax/compose.h"
#include "syntax/quoting.h"
#include "syntax/strings.h"

namespace oxbow::eval::bloblang {

void MessageReader::AddLine(std::size_t number, std::string_view line) {
  if (format_ == InputFormat::kLines || line.size() > kMaxMessageSize) {
    EndValue();
    message_.content = line;
    return receiver_.take(number, message_);
  }
  while (true) {
    if (first_line_ == 0) {
      line.remove_prefix(std::min(line.find_first_not_of(" \t\r"), line.size()));
      if (line.empty()) return;
      first_line_ = number;
      message_.content.clear();
    }
    const std::size_t size = MeasureValue(line);
    // Of too large a value, it keeps just enough to be too large.
    if (message_.content.size() <= kMaxMessageSize)
      message_.content.append(line.substr(0, size)).append(size == std::string_view::npos ? "\n" : "");
    if (size == std::string_view::npos) return;
    line.remove_prefix(size);
    EndValue();
  }
}

std::size_t MessageReader::MeasureValue(std::string_view rest) {
  for (std::size_t at = 0; at < rest.size(); ++at) {
    const char byte = rest[at];
    if (depth_ == 0 && at > 0 && syntax::IsOneOf(byte, " \t\r\"[{")) return at;
    if (byte == '[' || byte == '{') ++depth_;
    if ((byte == ']' || byte == '}') && depth_ > 0) {
      --depth_;
      if (depth_ == 0) return at + 1;
    }
    if (byte != '"') continue;
    for (++at; at < rest.size() && rest[at] != '"'; ++at) at += rest[at] == '\\' ? 1U : 0U;
    if (depth_ == 0) return std::min(at + 1, rest.size());
  }
  return depth_ == 0 ? rest.size() : std::string_view::npos;
}

void MessageReader::EndValue() {
  const std::size_t line = std::exchange(first_line_, 0);
  depth_ = 0;
  if (line == 0) return;
  if (message_.content.size() > kMaxMessageSize)
    return receiver_.refuse(line, "the message is larger than 32 MiB");
  std::string why;
  try {
    const std::optional<Value> value = TryParseJson(message_.content, JsonNumbers::kInput, why);
    if (!value) why.insert(0, "the value that starts there is ");
    if (value && format_ == InputFormat::kMessages) why = Unwrap(*value);
  } catch (const Failure& limit) {
    why = limit.what();
  }
  why.empty() ? receiver_.take(line, message_) : receiver_.refuse(line, why);
}

std::string MessageReader::Unwrap(const Value& envelope) {
  constexpr std::string_view kForm =
      R"(write each as `{"content": "text", "metadata": {...}}`, or with `json_content`)";
  if (!envelope.Is(Kind::kObject)) return Compose("this is not an object; {}", kForm);
  if (envelope.Find("content") != nullptr && envelope.Find("json_content") != nullptr)
    return "a message has `content` or `json_content`, not both";
  message_ = {.metadata = metadata_};
  for (const auto& [key, value] : envelope.fields()) {
    if (key == "json_content") {
      message_.content = ToJson(value);
    } else if (key == "content" && value.Is(Kind::kString)) {
      message_.content = value.string();
    } else if (key == "metadata" && value.Is(Kind::kObject)) {
      for (const Field& entry : value.fields()) message_.metadata.Exchange(entry.key, entry.value);
    } else {
      return Compose("a message cannot have this {}; {}", syntax::Cite(key), kForm);
    }
  }
  return {};
}

}  // namespace oxbow::eval::bloblang
