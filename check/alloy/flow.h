// What passes between components, and which way.
#pragma once

#include "catalog/traits.h"
#include "check/alloy/vocabulary.h"
#include "model/reference.h"
#include "model/signal.h"

namespace oxbow::check::alloy {

using catalog::MayEmit;
using catalog::MayTake;
using model::DescribeCapsule;
using model::InnermostType;
using model::IsReceiver;
using model::kConsumerCapsule;
using model::kSignalNames;
using model::Reference;
using model::ReferenceAt;
using model::Signal;
using model::SignalOf;

// Whether the text would be a reference, if it had no quotes.
bool NamesAnExport(std::string_view text, const Module& module);

}  // namespace oxbow::check::alloy
