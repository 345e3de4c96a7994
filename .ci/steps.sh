# shellcheck shell=bash
# What `run` and `nightly` share.
export CI=true # Makes warnings errors, under g++ and under clang.

# The public files are kept beside the checkout, under their own licences.
[[ ! -d ../shared/corpus ]] || export OXBOW_CORPUS=${OXBOW_CORPUS:-$PWD/../shared/corpus}

step() {
  echo "== $* (at ${SECONDS}s)"
  "$@"
}
