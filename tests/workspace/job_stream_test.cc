#include "workspace/job_stream.h"

#include <gmock/gmock.h>

#include <future>
#include <numeric>
#include <stdexcept>
#include <thread>

#include "workspace/benthos/mapping_run.h"

namespace oxbow::workspace {
namespace {

using platform::Delivery;
using platform::Job;

// Jobs that deliver their numbers. `hook` is called in each part of each.
struct NumberedJobs {
  enum class Part : std::uint8_t { kSource, kJob, kDelivery };

  Job operator()() {
    const int number = taken++;
    hook(Part::kSource, number);
    if (number == count) return {};
    return [this, number](unsigned /*thread*/) -> Delivery {
      hook(Part::kJob, number);
      return [this, number] {
        hook(Part::kDelivery, number);
        delivered.push_back(number);
        return number != last_wanted;
      };
    };
  }

  int count = 1000;
  int last_wanted = -1;
  std::function<void(Part, int)> hook = [](Part, int) {};
  std::atomic<int> taken = 0;
  std::vector<int> delivered;
};

std::vector<int> NumbersBelow(std::size_t count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

TEST(JobStream, DeliversAllInOrder) {
  for (const unsigned threads : {1U, 2U, 9U}) {
    NumberedJobs jobs{.hook = [](auto, int number) {
      if (number % 97 == 0) std::this_thread::yield();
    }};
    RunSideBySide(threads, std::ref(jobs));
    EXPECT_EQ(jobs.delivered, NumbersBelow(1000));
    EXPECT_EQ(jobs.taken, 1001);
  }
}

TEST(JobStream, RunsOnlyAFewJobsAheadAndStopsWhenTold) {
  NumberedJobs jobs{.last_wanted = 0, .hook = [](NumberedJobs::Part part, int number) {
                      if (part == NumberedJobs::Part::kJob && number == 0)
                        std::this_thread::sleep_for(std::chrono::milliseconds(20));
                    }};
  RunSideBySide(3, std::ref(jobs));
  EXPECT_EQ(jobs.delivered, NumbersBelow(1));
  EXPECT_LT(jobs.taken, 50);
}

TEST(JobStream, PassesOnAnErrorInItsTurn) {
  using enum NumberedJobs::Part;
  for (const auto failing : {kSource, kJob, kDelivery}) {
    NumberedJobs jobs{.hook = [&](NumberedJobs::Part part, int number) {
      if (part == failing && number >= 500) throw std::runtime_error(std::to_string(number));
    }};
    EXPECT_THAT([&] { RunSideBySide(4, std::ref(jobs)); },
                testing::ThrowsMessage<std::runtime_error>(testing::StrEq("500")));
    EXPECT_EQ(jobs.delivered, NumbersBelow(500));
  }
}

TEST(JobStream, DeliversWhileTheSourceWaits) {
  std::promise<void> first_delivered;
  NumberedJobs jobs{.count = 1, .hook = [&](NumberedJobs::Part part, int number) {
                      if (part == NumberedJobs::Part::kDelivery) first_delivered.set_value();
                      if (part != NumberedJobs::Part::kSource || number == 0) return;
                      EXPECT_EQ(first_delivered.get_future().wait_for(std::chrono::seconds(20)),
                                std::future_status::ready);
                    }};
  RunSideBySide(2, std::ref(jobs));
  EXPECT_EQ(jobs.delivered, NumbersBelow(1));
}

TEST(ThreadShares, AFileTakesOnlyTheThreadsThatOtherFilesLeave) {
  ThreadShares shares(2, 2);
  const std::thread::id own = std::this_thread::get_id();
  std::promise<void> helped;
  std::once_flag once;
  NumberedJobs jobs{.hook = [&](NumberedJobs::Part part, int number) {
    if (part != NumberedJobs::Part::kJob) return;
    if (number == 500) shares.FinishFile();
    if (std::this_thread::get_id() != own) {
      EXPECT_GT(number, 500);
      std::call_once(once, [&] { helped.set_value(); });
    } else if (number == 501) {
      EXPECT_EQ(helped.get_future().wait_for(std::chrono::seconds(20)), std::future_status::ready);
    }
  }};
  shares.For(std::size_t{1} << 20)(std::ref(jobs));
  EXPECT_EQ(jobs.delivered, NumbersBelow(1000));
}

TEST(MappingTwin, LoadsWhatTheOriginalDidThoughAFileHasChanged) {
  struct ChangingWorld : eval::World {
    std::optional<syntax::Source> ReadFile(const std::string& /*path*/) const override {
      return syntax::Source(text);
    }
    std::string text = "old";
  } world;
  benthos::MappingRun run(
      {"a.blobl", syntax::Source(R"([file("a").string(), file(path: "a", no_cache: true).string()])")},
      {.load = {.world = &world}});
  world.text = "new";
  std::string out;
  EXPECT_FALSE(run.Twin(0)->Run({.content = "{}"}, out, [] { return std::string(); }));
  EXPECT_EQ(out, "[\"old\",\"new\"]\n");
}

}  // namespace
}  // namespace oxbow::workspace
