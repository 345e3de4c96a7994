#include "eval/bloblang/stack.h"

#include "eval/failure.h"
#include "platform/runtime/runtime.h"

namespace oxbow::eval::bloblang {

void RunOnNewStack(const std::function<void()>& work) {
  constexpr std::size_t kStackSize = std::size_t{32} << 20;
  if (!platform::RunOnStack(kStackSize, work))
    throw Failure(syntax::Code::kValueLimit, "there is no memory for deeper recursion");
}

}  // namespace oxbow::eval::bloblang
