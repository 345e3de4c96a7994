#include "eval/limits.h"

#include "eval/failure.h"

namespace oxbow::eval {

void RefuseWeight() { throw Failure(syntax::Code::kValueLimit, "this value would be larger than 64 MiB"); }

void RefuseDepth() { throw Failure(syntax::Code::kValueLimit, "this value would nest more than 500 deep"); }

void Budget::Refuse() {
  left_ = 0;
  throw Failure(syntax::Code::kValueLimit, "evaluation takes too much work",
                "build fewer large values, or pass them through fewer operators and functions");
}

}  // namespace oxbow::eval
