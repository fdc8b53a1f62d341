// Narrows boxes by a condition. All boxes of one call know the same values.
#include <bit>

#include <kleenecheck/model/definitions/exact/solver.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail::exact {

namespace {

bool always_has_a_value(const Node& tree) {
  return std::ranges::none_of(nodes_of(tree), [](const Node* part) {
    return part->kind == Kind::repeat || part->kind == Kind::image || part->kind == Kind::mirrored_image;
  });
}

}  // namespace

const Variable& Solver::variable_at(std::size_t variable) const {
  static const Variable fresh;
  return variable < definition_.variables.size() ? definition_.variables[variable] : fresh;
}

const Piece& Solver::language_of(const Box& box, std::size_t variable) {
  return box.slots[variable].language != nullptr ? *box.slots[variable].language : kit_.everything();
}

// It knows what the box knows, and no more.
Box Solver::blank(const Box& box) {
  Box empty{box.slots, box.known};
  for (Box::Slot& slot : empty.slots) {
    slot = {slot.word != nullptr ? slot.language : nullptr, slot.word, slot.number};
  }
  return empty;
}

// Returns whether a value is left.
bool Solver::narrow(Box& box, std::size_t variable, const Piece* language) {
  const Piece*& old = box.slots[variable].language;
  if (language == nullptr) {
    return true;
  }
  old = old == nullptr ? language : keep(kit_.intersection(*old, *language));
  return !kit_.is_empty(*old);
}

void Solver::restrict_ranges(const Node& variables, Boxes& boxes) {
  for (const Node& bound : std::span(variables.parts)
                               .first(sigma_.size() < kit_.alphabet().size() ? variables.parts.size() : 0)) {
    const Alphabet range = sigma_.merged(Alphabet(variable_at(bound.index()).extra));
    if (bound.is_word() && range.size() < kit_.alphabet().size()) {
      const Piece* words = keep(kit_.symbols(range, true));
      std::ranges::for_each(boxes, [&](Box& box) { box.slots[bound.index()].language = words; });
    }
  }
}

// Splits the words of the first variable by the boxes that have them, and goes on with those boxes.
void Solver::complement(std::span<const Box* const> boxes, Mask variables, Box around, Boxes& into) {
  kit_.charge(4);
  if (boxes.empty() || variables == 0) {
    into.insert(into.end(), boxes.empty() ? 1 : 0, around);
    return;
  }
  const std::size_t variable = lowest(variables);
  std::vector<const Piece*> languages;
  std::ranges::transform(boxes, std::back_inserter(languages),
                         [&](const Box* box) { return &language_of(*box, variable); });
  for (auto& [accepted, words] : kit_.classes(languages)) {
    std::vector<const Box*> left;
    for (std::size_t place = 0; place < boxes.size(); ++place) {
      left.insert(left.end(), accepted[place] ? 1 : 0, boxes[place]);
    }
    around.slots[variable].language = keep(std::move(words));
    complement(left, variables & (variables - 1), around, into);
  }
}

// Returns false while a number in it is not known.
bool Solver::subtract(const Node& condition, Boxes& boxes) {
  const Box empty = blank(boxes[0]);
  const Mask open = free_in(condition) & ~empty.known;
  for (Mask rest = open; rest != 0; rest &= rest - 1) {
    if (!variable_at(lowest(rest)).is_word()) {
      return false;
    }
  }
  is_upper_ = !is_upper_;
  const Boxes inside = solved(condition, empty, open);
  is_upper_ = !is_upper_;
  std::vector<const Box*> pointers;
  std::ranges::transform(inside, std::back_inserter(pointers), [](const Box& box) { return &box; });
  Boxes outside;
  complement(pointers, open, empty, outside);
  Boxes found;
  for (const Box& box : boxes) {
    for (const Box& other : outside) {
      kit_.charge(4);
      Box both = box;
      Mask rest = open;
      while (rest != 0 && narrow(both, lowest(rest), other.slots[lowest(rest)].language)) {
        rest &= rest - 1;
      }
      found.insert(found.end(), rest == 0 ? 1 : 0, both);
    }
  }
  boxes = std::move(found);
  return true;
}

// A membership, or an equation with a known side. Returns false if it has to wait.
bool Solver::conjoin_words(const Node& atom, bool holds, Boxes& boxes) {
  const bool is_member = atom.kind == Kind::member;
  Items items = flatten(atom.parts[0], boxes[0]);
  Items other = is_member ? Items() : flatten(atom.parts[1], boxes[0]);
  if (!other.is_ground()) {
    std::swap(items, other);
  }
  if (items.are == Items::Are::open || !other.is_ground() ||
      (is_member && (free_in(atom.parts[1]) & ~boxes[0].known) != 0)) {
    return false;
  }
  if (!holds) {
    return subtract(atom, boxes);
  }
  items.are = std::max(items.are, other.are);
  if (is_member) {
    const Bounds& bounds = remembered_language(atom.parts[1], boxes[0]);
    is_inexact_ = is_inexact_ || bounds.upper.has_value();
    require_in(items, bounds.bound(is_upper_ && !is_short_), boxes);
  } else {
    const Piece word = kit_.word(other.word());
    require_in(items, atom.kind == Kind::same ? word : kit_.complement(word), boxes);
  }
  return true;
}

// One with a single unknown, of a word, is a language.
bool Solver::conjoin_comparison(const Node& atom, bool holds, Boxes& boxes) {
  const std::optional<Systems> systems = systems_of({&atom, holds}, boxes[0]);
  const std::vector<Unknown> unknowns = systems ? unknowns_of(*systems) : std::vector<Unknown>(2);
  if (unknowns.empty()) {
    boxes.resize(systems->empty() ? 0 : boxes.size());
    return true;
  }
  if (unknowns.size() > 1 || !variable_at(unknowns[0].variable).is_word()) {
    return false;
  }
  const Lasso measures = solutions(kit_, *systems, unknowns, std::array{Lasso()}, unknowns[0]);
  const Piece* words = keep(words_measuring(kit_, measures, unknowns[0].counted));
  Boxes found;
  for (Box& box : boxes) {
    if (narrow(box, unknowns[0].variable, words)) {
      found.push_back(std::move(box));
    }
  }
  boxes = std::move(found);
  return true;
}

void Solver::conjoin_question(const Node& call, bool holds, Boxes& boxes) {
  Verity verity = answer(call, boxes[0]);
  if (is_short_ && verity.surely != verity.possibly) {
    verity.surely = verity.possibly = verity.by_short_words ? *verity.by_short_words : throw Unsettled();
  }
  is_inexact_ = is_inexact_ || verity.surely != verity.possibly;
  boxes.resize((is_upper_ == holds ? verity.possibly : verity.surely) == holds ? boxes.size() : 0);
}

void Solver::conjoin_parts(const Node& condition, bool holds, Boxes& boxes) {
  if ((condition.kind == Kind::all) != holds) {
    Boxes found;
    for (const Node& part : condition.parts) {
      Boxes some = boxes;
      conjoin(part, holds, some);
      // What follows a part that is plainly true need not be defined.
      if ((free_in(part) & ~boxes[0].known) == 0 && !some.empty() &&
          some[0].pending.size() == boxes[0].pending.size() && boxes.size() == 1) {
        return;
      }
      std::ranges::move(some, std::back_inserter(found));
    }
    boxes = std::move(found);
    return;
  }
  // The conditions on one variable come first, since they leave fewer states to guess.
  const Mask known = boxes[0].known;
  for (const bool is_first : {true, false}) {
    for (const Node& part : condition.parts) {
      if ((std::popcount(free_in(part) & ~known) <= 1) == is_first) {
        conjoin(part, holds, boxes);
      }
    }
  }
}

void Solver::conjoin(const Node& condition, bool holds, Boxes& boxes) {
  if (boxes.empty()) {
    return;
  }
  kit_.charge(2 * boxes.size());
  bool is_done = true;
  if (condition.kind == Kind::negation) {
    conjoin(condition.parts[0], !holds, boxes);
  } else if (condition.kind == Kind::all || condition.kind == Kind::any) {
    conjoin_parts(condition, holds, boxes);
  } else if (condition.kind == Kind::some && holds) {
    restrict_ranges(condition.parts[0], boxes);
    conjoin(condition.parts[1], true, boxes);
  } else if (condition.kind == Kind::some) {
    is_done = subtract(condition, boxes);
  } else if (condition.kind == Kind::different && !holds && always_has_a_value(condition)) {
    conjoin(*keep(node(Kind::same, condition.parts)), true, boxes);
  } else if (condition.kind == Kind::member || condition.compares_words()) {
    is_done = conjoin_words(condition, holds, boxes);
  } else if (condition.kind == Kind::call && (free_in(condition) & ~boxes[0].known) == 0) {
    conjoin_question(condition, holds, boxes);
  } else {
    is_done = is_comparison(condition) && conjoin_comparison(condition, holds, boxes);
  }
  for (Box& box : std::span(boxes).first(is_done ? 0 : boxes.size())) {
    box.pending.push_back({&condition, holds});
  }
}

}  // namespace kleenecheck::detail::exact
// NOLINTEND(misc-no-recursion)
