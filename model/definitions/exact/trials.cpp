// Where no rule applies, one variable gets each of its short values. Its long ones count only for the upper
// bound.
#include <kleenecheck/model/definitions/exact/solver.hpp>

// NOLINTBEGIN(misc-no-recursion): see syntax.hpp.
namespace kleenecheck::detail::exact {

Mask repeated_in(const Node& pattern) {
  Mask seen = 0;
  Mask repeated = 0;
  for (const Node* part : nodes_of(pattern)) {
    const Mask own = part->is_word() || part->kind == Kind::repeat ? free_in(*part) : 0;
    repeated |= part->is_word() ? own & seen : own;
    seen |= own;
  }
  return repeated;
}

const Piece* Solver::longer_than(std::size_t length, Symbol counted, bool with_the_empty_word) {
  Lasso lengths{std::vector<bool>(length + 1), length + 1};
  lengths.has[0] = with_the_empty_word;
  lengths.has.push_back(true);
  return keep(words_measuring(kit_, lengths, counted));
}

// A symbol has few values, and a variable that shows in the result has only short ones in short words.
std::size_t Solver::variable_to_try(const Box& box, Mask visible) const {
  Mask stuck = 0;
  for (const Box::Pending& pending : box.pending) {
    const Node& atom = *pending.atom;
    const Mask of_language = atom.kind == Kind::member ? free_in(atom.parts[1]) & ~box.known : 0;
    const Mask own = is_result(box, pending) ? repeated_in(atom.parts[1]) : free_in(atom);
    stuck |= of_language != 0 ? of_language : own & ~box.known;
  }
  const auto rank = [&](std::size_t variable) {
    const Variable& named = variable_at(variable);
    return std::tuple(!named.is_symbol, !named.is_word(), (visible & bit_of(variable)) == 0,
                      named.name.empty());
  };
  if (stuck == 0) {
    throw std::logic_error("a condition without variables is still pending");
  }
  std::size_t best = lowest(stuck);
  for (; stuck != 0; stuck &= stuck - 1) {
    best = rank(lowest(stuck)) < rank(best) ? lowest(stuck) : best;
  }
  return best;
}

void Solver::try_measures(const Box& box, Unknown unknown, std::size_t room, Boxes& into) {
  for (std::size_t measure = 0; measure <= room; ++measure) {
    Lasso only{std::vector<bool>(measure + 2), measure + 1};
    only.has[measure] = true;
    if (Box tried = box;
        narrow(tried, unknown.variable, keep(words_measuring(kit_, only, unknown.counted)))) {
      tried.measures.emplace_back(unknown, measure);
      tried.slots[unknown.variable].spent = static_cast<std::uint8_t>(measure);
      retry(std::move(tried), into);
    }
  }
  Box rest = box;
  if (narrow(rest, unknown.variable, longer_than(room, unknown.counted))) {
    is_inexact_ = true;
    const auto measures_it = [&](const Box::Pending& pending) {
      return is_comparison(*pending.atom) && (free_in(*pending.atom) & bit_of(unknown.variable)) != 0;
    };
    rest.pending.erase(std::remove_if(rest.pending.begin(), rest.pending.end(), measures_it),
                       rest.pending.end());
    into.insert(into.end(), is_upper_ && !is_short_ ? 1 : 0, rest);
  }
}

// Drops all that is pending on the variable. In the result, each of its places goes its own way.
void Solver::let_through(Box box, std::size_t variable, std::size_t room, Boxes& into) {
  const auto has_it = [&](const Node& tree) { return (free_in(tree) & bit_of(variable)) != 0; };
  for (Box::Pending& pending : box.pending) {
    std::vector<Node> items =
        is_result(box, pending) ? flattened(pending.atom->parts[1], Kind::sequence) : std::vector<Node>();
    for (Node& item : items) {
      const auto is_it = [&](const Node& part) { return part.is_word() && has_it(part); };
      if (is_it(item)) {
        item.value = static_cast<std::int64_t>(fresh_variable(box, box.slots[variable].language));
      } else if (has_it(item)) {
        const bool is_long_or_empty =
            item.kind == Kind::repeat && std::ranges::any_of(flattened(item.parts[0], Kind::sequence), is_it);
        item = word_at(fresh_variable(box, is_long_or_empty ? longer_than(room, epsilon, true) : nullptr));
      }
    }
    pending.atom = items.empty()
                       ? pending.atom
                       : keep(of_parts(Kind::same, pending.atom->parts[0], node(Kind::sequence, items)));
  }
  const auto is_on_it = [&](const Box::Pending& pending) { return has_it(*pending.atom); };
  box.pending.erase(std::remove_if(box.pending.begin(), box.pending.end(), is_on_it), box.pending.end());
  into.push_back(std::move(box));
}

void Solver::try_short_values(const Box& box, std::size_t variable, std::size_t room, Boxes& into) {
  const Variable& named = variable_at(variable);
  Box tried = box;
  Box::Slot& value = tried.slots[variable];
  tried.known |= bit_of(variable);
  for (; !named.is_word() && value.number <= static_cast<std::int64_t>(room); ++value.number) {
    retry(tried, into);
  }
  for (const Text& word : named.is_word() ? kit_.words(language_of(box, variable), named.is_symbol ? 1 : room)
                                          : std::vector<Text>()) {
    value.word = &texts_.emplace_front(word);
    value.language = keep(kit_.word(word));
    value.spent = static_cast<std::uint8_t>(named.is_symbol && !value.is_visible ? 0 : word.size());
    if (!named.is_symbol || word.size() == 1) {
      retry(tried, into);
    }
  }
}

void Solver::try_values(Box box, Mask kept, Boxes& into) {
  Mask visible = kept;
  std::vector<Unknown> measured;
  for (const Box::Pending& pending : box.pending) {
    visible |= is_result(box, pending) ? free_in(*pending.atom) : 0;
    std::ranges::copy(unknowns_of(systems_of(pending, box).value_or(Systems())),
                      std::back_inserter(measured));
  }
  const std::size_t variable = variable_to_try(box, visible);
  const Variable& named = variable_at(variable);
  if (named.is_word() && !named.is_symbol && try_actions(box, variable, into)) {
    return;
  }
  Box::Slot& slot = box.slots[variable];
  slot.is_visible = (visible & bit_of(variable)) != 0;
  std::size_t room = bounded_length;
  for (const Box::Slot& other : box.slots) {
    room -= &other != &slot && other.is_visible == slot.is_visible && named.is_word()
                ? std::min<std::size_t>(room, other.spent)
                : 0;
  }
  const auto measure = std::ranges::find(measured, variable, &Unknown::variable);
  if (measure != measured.end() && named.is_word() && !named.is_symbol) {
    try_measures(box, *measure, room, into);
    return;
  }
  try_short_values(box, variable, room, into);
  if (!named.is_symbol && (!named.is_word() || narrow(box, variable, longer_than(room, epsilon)))) {
    is_inexact_ = true;
    if (is_upper_ && !is_short_) {
      let_through(std::move(box), variable, room, into);
    }
  }
}

}  // namespace kleenecheck::detail::exact
// NOLINTEND(misc-no-recursion)
