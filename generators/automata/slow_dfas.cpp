// A path through all states, on changing symbols, that is closed to a loop. What leaves the path tells
// little.
#include <array>

#include <kleenecheck/generators/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

/// Where the edges lead that leave the path.
enum class Aside { start, hub, last, same, halfway, back, onwards, nowhere };

/// Which states are final, or else which are not.
enum class Ends { one, a_prefix, few, half };

struct SlowStyle {
  Aside aside;
  Ends ends;
};

/// Which DFAs expose a slip in Hopcroft's algorithm depends on its order of work and on the half that keeps a
/// block's number. Together, these exposed every such variant that was tried.
constexpr std::array<SlowStyle, 7> slow_styles = {{{Aside::start, Ends::one},
                                                   {Aside::start, Ends::one},
                                                   {Aside::hub, Ends::a_prefix},
                                                   {Aside::hub, Ends::one},
                                                   {Aside::last, Ends::a_prefix},
                                                   {Aside::same, Ends::half},
                                                   {Aside::same, Ends::half}}};

void mark_ends(Draft& draft, Random& random, Ends ends) {
  const bool inverted = random.one_in(2);
  const std::size_t chosen = random.below(draft.size());
  for (std::size_t state = 0; state < draft.size(); ++state) {
    const std::array is_end = {state == chosen, state <= chosen, random.one_in(5), random.one_in(2)};
    draft.marks[state].final = is_end.at(static_cast<std::size_t>(ends)) != inverted;
  }
}

}  // namespace

void draw_slow_dfa(Draft& draft, Random& random, std::size_t count) {
  draft.marks.resize(count);
  draft.marks.front().initial = true;
  const SlowStyle style =
      random.one_in(4) ? SlowStyle{static_cast<Aside>(random.below(8)), static_cast<Ends>(random.below(4))}
                       : random.pick(slow_styles);
  const bool has_strays = random.one_in(2);
  const std::size_t hub = random.below(count);
  for (std::size_t state = 0; state < count; ++state) {
    const std::size_t next = state + 1 < count ? state + 1 : random.below(random.one_in(2) ? 1 : count);
    const Symbol onwards = any_symbol(draft, random);
    const std::array<std::size_t, 7> asides = {
        0, hub, count - 1, state, state / 2, state - std::min(state, random.below(3)), next};
    for (const Symbol symbol : draft.alphabet.symbols()) {
      if (symbol == onwards) {
        draft.add_edge(state_at(state), symbol, state_at(next));
      } else if (has_strays && random.one_in(count)) {
        draft.add_edge(state_at(state), symbol, any_state(draft, random));
      } else if (style.aside != Aside::nowhere) {
        draft.add_edge(state_at(state), symbol, state_at(asides.at(static_cast<std::size_t>(style.aside))));
      }
    }
  }
  mark_ends(draft, random, style.ends);
}

}  // namespace kleenecheck::detail
