// What Alloy's source does not declare of its components: the rows of traits.txt, which hold for any catalog.
#pragma once

#include <string_view>
#include <vector>

namespace oxbow::catalog {

// Whether the component may take, or put out, the OpenTelemetry signal so named.
bool MayTake(std::string_view component, std::string_view signal);
bool MayEmit(std::string_view component, std::string_view signal);
// The only signal that it puts out. Empty if it may be any.
std::string_view SoleOutput(std::string_view component);
// What tells the signal that an attribute sends: its own name, unless the block has one that says nothing.
std::string_view SignalWord(std::string_view block, std::string_view attribute);

// The component that exports the capsule `wanted`, and hands what it gets to the capsule `found`. May be
// empty.
std::string_view FindBridge(std::string_view wanted, std::string_view found);
bool IsBridge(std::string_view component);

// Whether the component or the block so named does its work even if nothing takes its output.
bool WorksAlone(std::string_view name);

// What may be meant by a name from another product or another family of components, likeliest first.
std::vector<std::string_view> ComponentSynonyms(std::string_view written);
std::vector<std::string_view> StatementSynonyms(std::string_view written);

}  // namespace oxbow::catalog
