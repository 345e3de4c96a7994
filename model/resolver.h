// Finds the scopes of a configuration and what each name in it refers to.
#pragma once

#include <memory>
#include <span>

#include "catalog/catalog.h"
#include "model/module.h"
#include "model/vocabulary.h"

namespace oxbow::model {

// Takes the documents together, as Alloy takes a folder's files; they must have parsed cleanly.
// `kind` is `kRoot` or `kImported`. Reports repeated ids and attributes, and cycles. A name that refers
// to no block is left to evaluation, which knows the variables. Imports are not followed here, as their
// source is a value.
std::unique_ptr<Module> Resolve(std::span<File* const> documents, Module::Kind kind, const Catalog& catalog);

// `Resolve` leaves blocks without a label to an inspector, as the catalog may show a likelier mistake.
syntax::Diagnostic ExplainRepeatedId(const Entity& second, const Entity& first);

}  // namespace oxbow::model
