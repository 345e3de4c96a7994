// Which running component sends data to which, through `declare`, imports and `foreach`.
//
// It is read off the values: an export is an unknown that knows its component, wherever it is passed.
#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "model/instance.h"
#include "model/signal.h"

namespace oxbow::model {

// Data goes towards a receiver, and away from whatever exports targets or any other value.
struct Link {
  const Component* from;
  const Component* to;
  Signal signal;
  bool is_sent;                // To a receiver. Otherwise `to` reads an export.
  std::string_view exported;   // Of `to` if it is sent, and else of `from`.
  const Statement* attribute;  // Of the other one.
};

// Links join built-in components only. A receiver that is listed twice gets two, as it gets the data twice.
class Flow {
 public:
  // Of what runs in `top`: a config's instance, or a `declare` in general. Takes time in proportion to it.
  explicit Flow(const Instance& top);

  // The built-in ones, in source order.
  std::span<const Component* const> components() const { return components_; }
  std::span<const Link> From(const Component& component) const { return EndsOf(component).outgoing; }
  std::span<const Link> Into(const Component& component) const { return EndsOf(component).incoming; }

  // Whether its links may not be all. That is so if an export goes to a module that is not at hand, out of
  // `top`, or into a computation; or if its receivers or targets come from one. Targets that are written out
  // are in the attribute's value, and are no such case. Other files of a folder are not considered.
  bool HasUnseenSenders(const Component& component) const { return EndsOf(component).has_unseen_senders; }
  bool HasUnseenTakers(const Component& component) const { return EndsOf(component).has_unseen_takers; }

 private:
  struct Ends {
    std::vector<Link> incoming;
    std::vector<Link> outgoing;
    bool has_unseen_senders = false;
    bool has_unseen_takers = false;
  };

  const Ends& EndsOf(const Component& component) const;
  void AddAttribute(const Statement& attribute, const Component& holder, bool leaves_sight);
  void AddLink(const eval::Origin& origin, const Statement& attribute, const Component& holder);
  void LoseSightOf(const eval::Origin& origin);

  std::vector<const Component*> components_;
  std::unordered_map<const Component*, Ends> ends_;
};

}  // namespace oxbow::model
