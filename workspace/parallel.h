// Runs independent jobs on several threads, and hands over their results in order.
#pragma once

#include <cstddef>
#include <functional>

namespace oxbow::workspace {

// Calls `work(i)` for each `i` below `count`, on up to `threads` threads including this one. After it,
// calls `deliver(i)`: for one `i` at a time, in order. Neither may throw.
void RunInOrder(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work,
                const std::function<void(std::size_t)>& deliver);

// Likewise without `deliver`. It passes on the exception of the lowest `i` that throws.
void RunAll(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work);

}  // namespace oxbow::workspace
