// The secrets that a config could put into a sample.
//
// Alloy lets no value of the type `secret` into a rule or a stage, so these are the two ways that remain: a
// variable that is a credential, and a text that is written for a label which names one.
#pragma once

#include "model/instance.h"
#include "trace/sample.h"
#include "trace/secret_texts.h"

namespace oxbow::trace {

SecretTexts FindSecretTexts(const model::Instance& top, const Labels& environment);

}  // namespace oxbow::trace
