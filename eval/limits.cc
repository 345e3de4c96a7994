#include "eval/limits.h"

#include "eval/failure.h"

namespace oxbow::eval {

void RequireWeight(std::size_t weight) {
  if (weight > kMaxWeight) throw Failure(syntax::Code::kValueLimit, "this value would be larger than 64 MiB");
}

void RequireDepth(int depth) {
  if (depth > kMaxDepth) throw Failure(syntax::Code::kValueLimit, "this value would nest more than 500 deep");
}

}  // namespace oxbow::eval
