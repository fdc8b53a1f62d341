// Does away with what is pending, so that only the languages of the kept variables are left.
#include <kleenecheck/model/definitions/exact/solver.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail::exact {

namespace {

/// The variables of the items, and whether none is there twice.
template <typename Items>
std::pair<Mask, bool> variables_of(const Items& items) {
  Mask found = 0;
  bool is_linear = true;
  for (const auto& item : items) {
    const Mask bit = item.variable ? bit_of(*item.variable) : 0;
    is_linear = is_linear && (found & bit) == 0;
    found |= bit;
  }
  return {found, is_linear};
}

}  // namespace

std::size_t Solver::fresh_variable(Box& box, const Piece* language) {
  if (box.slots.size() == 64) {
    throw BudgetExceeded("the definition needs too many variables");
  }
  box.slots.push_back({language});
  return box.slots.size() - 1;
}

// The variables that are kept, or are in a pending atom other than those at these places.
Mask Solver::held_beside(const Box& box, Mask kept, Mask pending) {
  for (std::size_t place = 0; place < box.pending.size(); ++place) {
    kept |= (pending & bit_of(place)) != 0 ? 0 : free_in(*box.pending[place].atom);
  }
  return kept & ~box.known;
}

void Solver::retry(Box box, Boxes& into) {
  const auto atoms = box.pending;
  box.pending.clear();
  Boxes boxes = {std::move(box)};
  for (const Box::Pending& atom : atoms) {
    conjoin(*atom.atom, atom.holds, boxes);
  }
  std::ranges::move(boxes, std::back_inserter(into));
}

// `v = x y`, where nothing else speaks of x and y, puts v in the concatenation of their languages.
bool Solver::concatenate(Box& box, Mask kept, Boxes& into) {
  for (std::size_t place = 0; place < 2 * box.pending.size(); ++place) {
    const auto [atom, holds] = box.pending[place / 2];
    const std::optional<std::size_t> lone =
        holds && atom->kind == Kind::same ? lone_variable(atom->parts[place % 2]) : std::nullopt;
    if (!lone || (box.known & bit_of(*lone)) != 0) {
      continue;
    }
    const Items items = flatten(atom->parts[1 - place % 2], box);
    const auto [variables, is_linear] = variables_of(items.items);
    if (items.are == Items::Are::open || !is_linear ||
        (variables & held_beside(box, kept | bit_of(*lone), bit_of(place / 2))) != 0) {
      continue;
    }
    box.pending.erase(box.pending.begin() + place / 2);
    const Row row = row_of(items, box);
    box.row = lone == box.result ? row : box.row;
    if (items.are == Items::Are::defined &&
        (lone == box.result || narrow(box, *lone, keep(union_of_rows(kit_, {&row, 1}))))) {
      into.push_back(std::move(box));
    }
    return true;
  }
  return false;
}

// `v = P`, where v is not kept, lets P take its place.
bool Solver::substitute(Box& box, Mask kept, Boxes& into) {
  for (const Box::Pending& other : box.pending) {
    kept |= other.atom->kind == Kind::blocks ? free_in(*other.atom) : 0;
  }
  for (std::size_t place = 0; place < 2 * box.pending.size(); ++place) {
    const auto [atom, holds] = box.pending[place / 2];
    const std::optional<std::size_t> lone =
        holds && atom->kind == Kind::same ? lone_variable(atom->parts[place % 2]) : std::nullopt;
    if (!lone || ((kept | box.known | free_in(atom->parts[1 - place % 2])) & bit_of(*lone)) != 0 ||
        lone_variable(atom->parts[0]) == box.result.value_or(SIZE_MAX)) {
      continue;
    }
    const Node& value = atom->parts[1 - place % 2];
    const Items items = flatten(value, box);
    if (items.are == Items::Are::open) {
      continue;
    }
    box.pending.erase(box.pending.begin() + place / 2);
    for (Box::Pending& other : box.pending) {
      other.atom = keep(substituted(*other.atom, word_at(*lone), value));
      kit_.charge(nodes_of(*other.atom).size());
    }
    Boxes boxes = {box};
    require_in(items, language_of(box, *lone), boxes);
    std::ranges::for_each(boxes, [&](Box& narrowed) { retry(std::move(narrowed), into); });
    return true;
  }
  return false;
}

bool Solver::solve_component(Box& box, Mask held, Mask component,
                             std::span<const std::optional<Systems>> systems, Boxes& into) {
  Systems all = {{}};
  for (Mask rest = component; rest != 0; rest &= rest - 1) {
    Systems longer;
    for (const System& next : *systems[lowest(rest)]) {
      for (const System& so_far : all) {
        kit_.charge(8);
        System& both = longer.emplace_back(so_far);
        both.insert(both.end(), next.begin(), next.end());
      }
    }
    all = std::move(longer);
  }
  const std::vector<Unknown> unknowns = unknowns_of(all);
  std::optional<Unknown> wanted;
  std::vector<Lasso> ranges;
  for (const Unknown& unknown : unknowns) {
    const bool is_held = (held & bit_of(unknown.variable)) != 0;
    const bool is_word = variable_at(unknown.variable).is_word();
    if (std::ranges::count(unknowns, unknown.variable, &Unknown::variable) > 1 ||
        (is_held && (wanted || !is_word))) {
      return false;
    }
    wanted = is_held ? unknown : wanted;
    ranges.push_back(is_held || !is_word
                         ? Lasso()
                         : measures_of(kit_, language_of(box, unknown.variable), unknown.counted));
  }
  const Lasso values = solutions(kit_, all, unknowns, ranges, wanted);
  for (std::size_t place = box.pending.size(); place-- > 0;) {
    if ((component & bit_of(place)) != 0) {
      box.pending.erase(box.pending.begin() + place);
    }
  }
  if (!values.is_empty() &&
      (!wanted || narrow(box, wanted->variable, keep(words_measuring(kit_, values, wanted->counted))))) {
    into.push_back(std::move(box));
  }
  return true;
}

// Comparisons that share unknowns, of which at most one matters elsewhere, leave that one a periodic set.
bool Solver::solve_lengths(Box& box, Mask kept, Boxes& into) {
  std::vector<std::optional<Systems>> systems;
  std::vector<std::vector<Unknown>> unknowns;
  for (const Box::Pending& atom : box.pending) {
    unknowns.push_back(unknowns_of(systems.emplace_back(systems_of(atom, box)).value_or(Systems())));
  }
  for (std::size_t first = 0; first < systems.size(); ++first) {
    Mask component = systems[first] ? bit_of(first) : 0;
    for (Mask open = component; open != 0;) {
      const std::vector<Unknown>& own = unknowns[lowest(open)];
      open &= open - 1;
      for (std::size_t other = 0; other < systems.size(); ++other) {
        const Mask bit =
            std::ranges::find_first_of(own, unknowns[other]) != own.end() ? bit_of(other) & ~component : 0;
        component |= bit;
        open |= bit;
      }
    }
    if (component != 0 && solve_component(box, held_beside(box, kept, component), component, systems, into)) {
      return true;
    }
  }
  return false;
}

// The n-th power of a known word is a variable in the star of that word, with n times its length.
bool Solver::name_a_power(Box& box, Boxes& into) {
  for (Box::Pending& pending : box.pending) {
    const bool is_equation = pending.atom->kind == Kind::same;
    for (std::size_t side = 0;
         (is_equation || pending.atom->kind == Kind::member) && side < (is_equation ? 2 : 1); ++side) {
      std::vector<Node> items = flattened(pending.atom->parts[side], Kind::sequence);
      const auto power = std::ranges::find_if(items, [&](const Node& item) {
        // A negative exponent makes the atom false, so one that is denied must not be able to have one.
        const Items base = item.kind == Kind::repeat &&
                                   (pending.holds || item.parts[1].kind == Kind::number) &&
                                   flatten(item, box).are == Items::Are::open
                               ? flatten(item.parts[0], box)
                               : Items{Items::Are::open};
        return base.are == Items::Are::defined && base.is_ground();
      });
      if (power == items.end()) {
        continue;
      }
      const Text base = flatten(power->parts[0], box).word();
      const Row once = {keep(kit_.word(base))};
      const Node name = word_at(fresh_variable(box, keep(union_of_rows(kit_, {&once, 1}, true))));
      const Node times = std::exchange(*power, name).parts[1];
      Node changed = *pending.atom;
      changed.parts[side] = node(Kind::sequence, std::move(items));
      pending.atom = keep(std::move(changed));
      const Node length = node(Kind::multiply, {constant(std::ssize(base)), times});
      box.pending.push_back({keep(base.empty() ? of_parts(Kind::at_most, constant(0), times)
                                               : of_parts(Kind::equal, of_parts(Kind::length, name), length)),
                             true});
      retry(std::move(box), into);
      return true;
    }
  }
  return false;
}

void Solver::settle(Box box, Mask kept, Boxes& into) {
  kit_.charge(4);
  if (box.pending.empty()) {
    into.push_back(std::move(box));
    return;
  }
  if (box.pending.size() >= 64) {
    throw BudgetExceeded("the definition ties too many conditions together");
  }
  Boxes next;
  if (!concatenate(box, kept, next) && !solve_lengths(box, kept, next) && !multiply_blocks(box, kept, next) &&
      !substitute(box, kept, next) && !name_a_power(box, next)) {
    try_values(std::move(box), kept, next);
  }
  for (Box& simpler : next) {
    settle(std::move(simpler), kept, into);
  }
}

Boxes Solver::solved(const Node& condition, Box box, Mask kept) {
  Boxes boxes;
  boxes.push_back(std::move(box));
  conjoin(condition, true, boxes);
  Boxes settled;
  for (Box& narrowed : boxes) {
    settle(std::move(narrowed), kept, settled);
  }
  return settled;
}

}  // namespace kleenecheck::detail::exact
// NOLINTEND(misc-no-recursion)
