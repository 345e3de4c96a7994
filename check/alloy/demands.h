// The kinds of demand that a `Rule` can make of the settings in its `names`.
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

// Each attribute is named for a signal, and lists components that must handle it.
void SignalsAreTaken(const Rule& rule, const Body& body, Diagnostics& diagnostics);

// Of a value, in value_demands.cc.

// The first name is the attribute, and the others are its allowed strings, in any case.
void OneOf(const Rule& rule, const Body& body, Diagnostics& diagnostics);
// What each attribute holds.
void Fraction(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void Ottl(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void LogSelector(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void GoTemplate(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void Replacement(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void NamedGroups(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void TimeLayout(const Rule& rule, const Body& body, Diagnostics& diagnostics);

// Of an address, in address_demands.cc.

void HttpUrl(const Rule& rule, const Body& body, Diagnostics& diagnostics);
void ListenAddress(const Rule& rule, const Body& body, Diagnostics& diagnostics);
// The names are the attribute, a server's usual port, and the path that such a server needs.
void UrlHasPath(const Rule& rule, const Body& body, Diagnostics& diagnostics);
// The names are the attribute, a port, the component that it is usual for, and the port that is usual here.
void NotPortOf(const Rule& rule, const Body& body, Diagnostics& diagnostics);
// The first name is a list of targets, and the second the label that each needs.
void TargetsHave(const Rule& rule, const Body& body, Diagnostics& diagnostics);
// The targets' paths may hold `*` only if the block `file_match` is enabled.
void NoIdleGlobs(const Rule& rule, const Body& body, Diagnostics& diagnostics);

}  // namespace oxbow::check::alloy
