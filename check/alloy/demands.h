// The kinds of demand that a `Rule` can make of the settings in its `names`.
//
// A setting is *set* if it is a block, or a value that is known, not empty and not its default.
#pragma once

#include "check/alloy/rules.h"

namespace oxbow::check::alloy {

// True of a condition without an attribute.
bool Holds(const Rule::Condition& condition, const Body& body);

// How many of the settings may be set.
void AtMostOne(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void AtLeastOne(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void NoneOf(const Rule& rule, const Body& body, Diagnostics& diagnostics);

// The first duration or number against the second, defaults included. A second of zero is no limit.
void NotAbove(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void Below(const Rule& rule, const Body& body, Diagnostics& diagnostics);

// The first name is the attribute, and the others are its allowed strings, in any case.
void OneOf(const Rule& rule, const Body& body, Diagnostics& diagnostics);
// The first name is a list of targets, and the second the label that each needs.
void TargetsHave(const Rule& rule, const Body& body, Diagnostics& diagnostics);

// What each attribute holds.
void Fraction(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void HttpUrl(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void Ottl(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void LogSelector(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void SignalsAreTaken(const Rule& rule, const Body& body, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
