#include "workspace/benthos/message_stream.h"

#include <memory>
#include <utility>
#include <vector>

#include "syntax/compose.h"
#include "workspace/job_stream.h"

namespace oxbow::workspace::benthos {
namespace {

using eval::bloblang::InputFormat;
using eval::bloblang::Message;

// The most that waits for its turn in one arrival, of messages and of answers. More runs on one thread.
constexpr std::size_t kMostHeld = std::size_t{1} << 20;

// The messages that arrived together, and the answers that a twin has for the first of them.
struct Arrival {
  struct Entry {
    std::size_t line;
    std::size_t start;  // In `text`, which has its content, or why it is no message.
    std::size_t size;
    bool is_refused;
    eval::Value metadata;  // Null for the usual.
  };
  struct Failure {
    std::size_t printed_before;
    Trouble trouble;
  };

  std::string text;
  std::vector<Entry> entries;

  std::size_t answered = 0;
  std::string printed;
  std::vector<Failure> failures;
};

// Runs one entry after another.
class EntryRunner {
 public:
  EntryRunner(MappingRun& run, const Arrival& arrival, const std::string& source_name)
      : run_(run), arrival_(arrival), source_name_(source_name), message_{.metadata = run.metadata()} {}

  std::optional<Trouble> Run(const Arrival::Entry& entry, std::string& out) {
    message_.content.assign(arrival_.text, entry.start, entry.size);
    if (!entry.metadata.Is(eval::Kind::kNull)) message_.metadata = entry.metadata;
    return run_.Run(message_, out, [&] { return Compose("line {} of {}: ", entry.line, source_name_); });
  }

 private:
  MappingRun& run_;
  const Arrival& arrival_;
  const std::string& source_name_;
  Message message_;
};

class MessageStream {
 public:
  MessageStream(MappingRun& run, const MessageSource& source, const MessageSink& sink)
      : run_(run),
        source_(source),
        sink_(sink),
        reader_(source.format, run.metadata(),
                {std::bind_front(&MessageStream::AddMessage, this),
                 std::bind_front(&MessageStream::AddRefusal, this)}) {}

  void Run(MessageThreads threads) {
    for (std::shared_ptr<Arrival> arrival = Receive(); arrival && Deliver(*arrival);) {
      const std::size_t size = arrival->text.size();
      // A mapping that has used state will most likely do so for each message.
      const bool is_worth_threads =
          threads.count > 1 && size >= threads.plenty && size <= kMostHeld && run_.uses_of_state() == 0;
      arrival = is_worth_threads ? RunOnTwins(threads.count) : Receive();
    }
  }

 private:
  // Runs up to an arrival that is too large to hold, and gives that. Null at the end.
  std::shared_ptr<Arrival> RunOnTwins(unsigned threads) {
    twins_.resize(threads);
    std::shared_ptr<Arrival> too_large;
    bool goes_on = true;
    RunSideBySide(threads, [&]() -> platform::Job {
      const std::shared_ptr<Arrival> arrival = Receive();
      if (arrival && arrival->text.size() > kMostHeld) too_large = arrival;
      if (!arrival || too_large) return {};
      return [&, arrival](unsigned thread) -> platform::Delivery {
        if (!twins_[thread]) twins_[thread] = run_.Twin(thread);
        RunAhead(*twins_[thread], *arrival);
        return [&, arrival] { return goes_on = Deliver(*arrival); };
      };
    });
    return goes_on ? too_large : nullptr;
  }

  // Null after the end.
  std::shared_ptr<Arrival> Receive() {
    if (has_ended_) return nullptr;
    arriving_ = std::make_shared<Arrival>();
    has_ended_ = !source_.visit_some([&](std::size_t number, std::string_view line) {
      reader_.AddLine(number, line);
      return true;
    });
    if (has_ended_) reader_.Finish();
    return std::move(arriving_);
  }

  void AddMessage(std::size_t line, const Message& message) {
    arriving_->entries.push_back(
        {line, arriving_->text.size(), message.content.size(), false,
         source_.format == InputFormat::kMessages ? message.metadata : eval::Value()});
    arriving_->text += message.content;
  }

  void AddRefusal(std::size_t line, const std::string& why) {
    arriving_->entries.push_back({line, arriving_->text.size(), why.size(), true});
    arriving_->text += why;
  }

  // It stops at what only `Deliver` can do, and when its answers take too much memory.
  void RunAhead(MappingRun& twin, Arrival& arrival) const {
    constexpr std::size_t kHeldForFailure = 512;
    EntryRunner runner(twin, arrival, source_.name);
    const std::size_t uses_before = twin.uses_of_state();
    std::size_t held_for_failures = 0;
    for (const Arrival::Entry& entry : arrival.entries) {
      if (entry.is_refused) return;
      const std::size_t printed_before = arrival.printed.size();
      std::optional<Trouble> trouble = runner.Run(entry, arrival.printed);
      if (trouble) held_for_failures += kHeldForFailure + trouble->diagnostics.front().message.size();
      if (twin.uses_of_state() != uses_before || arrival.printed.size() + held_for_failures > kMostHeld) {
        arrival.printed.resize(printed_before);
        arrival.printed.shrink_to_fit();
        return;
      }
      ++arrival.answered;
      if (trouble) arrival.failures.push_back({printed_before, std::move(*trouble)});
    }
  }

  bool Deliver(const Arrival& arrival) {
    const std::string_view printed = arrival.printed;
    std::size_t shown = 0;
    for (const auto& [printed_before, trouble] : arrival.failures) {
      sink_.print(printed.substr(shown, printed_before - shown));
      sink_.fail(trouble);
      shown = printed_before;
    }
    sink_.print(printed.substr(shown));

    EntryRunner runner(run_, arrival, source_.name);
    std::string result;
    for (const Arrival::Entry& entry : std::span(arrival.entries).subspan(arrival.answered)) {
      result.clear();
      if (entry.is_refused) {
        sink_.refuse(entry.line, arrival.text.substr(entry.start, entry.size));
      } else if (const std::optional<Trouble> trouble = runner.Run(entry, result)) {
        sink_.fail(*trouble);
      } else {
        sink_.print(result);
      }
    }
    return sink_.flush();
  }

  MappingRun& run_;
  const MessageSource& source_;
  const MessageSink& sink_;
  eval::bloblang::MessageReader reader_;
  std::shared_ptr<Arrival> arriving_;
  bool has_ended_ = false;
  std::vector<std::unique_ptr<MappingRun>> twins_;  // By thread.
};

}  // namespace

void RunOnMessages(MappingRun& run, const MessageSource& source, const MessageSink& sink,
                   MessageThreads threads) {
  MessageStream(run, source, sink).Run(threads);
}

}  // namespace oxbow::workspace::benthos
