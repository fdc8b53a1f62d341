// Awkward names for states.
#include <kleenecheck/generators/automata/automata.hpp>

#include <array>
#include <set>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/decisions.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::array separators = {"",   "",  "",  ",", ",",  ",",  "_", "_", "_", ", ",
                                   ", ", " ", "-", "-", ";",  ";",  "|", "|", ".", ":",
                                   "+",  "&", "/", "#", "; ", "__", "x", "*", "×", "~"};
constexpr std::array brackets = {"{}", "{}", "{}", "()", "[]", "<>"};
constexpr std::array stems = {"q", "q", "q",  "",   "",  "",  "s",     "s",
                              "S", "Q", "q_", "s_", "p", "n", "state", "-"};
constexpr std::array affixes = {"'",  "'", "'", "_",  "0",  "1",     "2",    "_0",   "_1", "_2", "1_",
                                "2_", "*", "A", "B",  "a",  "b",     "A_",   "B_",   "a_", "b_", "_a",
                                "_b", "L", "R", "l_", "r_", "_copy", "_new", "new_", "#",  ".1", "′"};

/// What constructions call their own states, and what formats and languages give a meaning.
constexpr std::array reserved_names = {
    "start",   "init",     "initial", "new",    "new_start", "q_start",   "qstart",     "q_init", "q_new",
    "qs",      "qi",       "s",       "s0",     "i",         "end",       "final",      "accept", "new_final",
    "q_final", "q_accept", "qf",      "qa",     "f",         "sink",      "dead",       "trap",   "trash",
    "error",   "reject",   "empty",   "q_sink", "q_dead",    "q_trap",    "qd",         "d",      "⊥",
    "∅",       "{}",       "()",      "[]",     "ε",         "λ",         "null",       "None",   "-1",
    "0",       "a",        "b",       "\"",     "\\",        "__proto__", "constructor"};

/// Neighbours are equal to code that trims, folds case, parses numbers or cuts long names.
constexpr std::array lookalikes = {"1",
                                   "01",
                                   "1.0",
                                   " 1",
                                   "q",
                                   "Q",
                                   "q ",
                                   "q1",
                                   "q01",
                                   "p1",
                                   "q_1",
                                   "q-1",
                                   "q 1",
                                   "q10",
                                   "é",
                                   "e",
                                   "è",
                                   "a_state_with_a_name_that_is_longer_than_it_need_be_1",
                                   "a_state_with_a_name_that_is_longer_than_it_need_be_2"};

std::string repeated(const std::string& text, std::size_t times) {
  std::string all;
  for (; times > 0; --times) {
    all += text;
  }
  return all;
}

/// The choices that the inputs of one case share.
class Scheme {
 public:
  explicit Scheme(Random& random)
      : random_(random),
        kind_(random.below(16)),
        stem_(random.pick(stems)),
        separator_(random.pick(separators)),
        affix_(random.pick(affixes)),
        style_(random.below(12)),
        first_(random.below(lookalikes.size() - 2)) {}

  /// Some may be empty or repeated.
  Word names_for(const Nfa& automaton) {
    Word names(automaton.state_count());
    const std::size_t shift = random_.below(names.size() + 1);
    for (std::size_t state = 0; state < names.size(); ++state) {
      names[(state + shift) % names.size()] = name_number(state, names.size());
    }
    if (kind_ >= 13) {
      name_one_after_a_set(automaton, names);
    }
    return names;
  }

 private:
  std::string name_number(std::size_t number, std::size_t count) {
    constexpr std::size_t most_repeats = 8;
    if (kind_ < 4 && number < most_repeats) {
      // However they are joined by the separator, names with the same sum of lengths give the same text.
      const std::string unit = style_ % 2 == 0 ? "1" : "q";
      return unit + repeated(separator_ + unit, number);
    }
    if (kind_ >= 4 && kind_ < 7 && number < most_repeats) {
      const std::string root = style_ < 8 ? stem_ + "0" : reserved_names.at(first_);
      const std::string primes = repeated(affix_, number);
      return (affix_.size() > 1 && affix_.ends_with('_')) || (affix_ != "'" && style_ % 3 == 0)
                 ? primes + root
                 : root + primes;
    }
    if (kind_ >= 7 && kind_ < 10) {
      return styled(random_.pick(reserved_names));
    }
    if (kind_ == 10) {
      return lookalikes.at((first_ + number) % lookalikes.size());
    }
    // Numbers that do not start at 0, or have gaps, are what a count of the states runs into.
    const std::size_t offset = style_ % 3 == 0 ? 1 : random_.below(2 * count + 1);
    return stem_ + std::to_string(number + (kind_ >= 13 ? style_ % 2 : offset));
  }

  std::string styled(std::string name) const {
    const auto raise = [](char letter) {
      return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    };
    if (style_ < 3) {
      std::transform(name.begin(), style_ == 0 ? name.begin() + 1 : name.end(), name.begin(), raise);
    }
    return style_ == 3 ? "__" + name + "__" : name;
  }

  /// A state is called as a set that some word reaches would be printed.
  void name_one_after_a_set(const Nfa& automaton, Word& names) {
    std::vector<std::vector<State>> sets = trace(automaton, draw_path(random_, automaton));
    std::erase_if(sets, [](const std::vector<State>& set) { return set.size() < 2; });
    if (sets.empty()) {
      return;
    }
    Word members;
    for (const State state : random_.pick(sets)) {
      members.push_back(names[index(state)]);
    }
    std::sort(members.begin(), members.end());
    const bool is_bare = random_.one_in(3);
    const std::string pair = random_.pick(brackets);
    const std::string text =
        join(members, is_bare || random_.one_in(3) ? separator_ : std::array{",", ", "}.at(random_.below(2)));
    for (int tries = 0; tries < 4; ++tries) {
      std::string& name = names[random_.below(names.size())];
      if (!std::binary_search(members.begin(), members.end(), name)) {
        name = is_bare ? text : pair[0] + text + pair[1];
        return;
      }
    }
  }

  Random& random_;
  std::size_t kind_;
  std::string stem_;
  std::string separator_;
  std::string affix_;
  std::size_t style_;
  std::size_t first_;
};

}  // namespace

void give_names(Random& random, std::span<Nfa> automata) {
  Scheme scheme(random);
  for (Nfa& automaton : automata) {
    Draft draft(automaton);
    draft.names = scheme.names_for(automaton);
    std::set<std::string> taken;
    for (std::string& name : draft.names) {
      name = taken.insert(name).second ? name : "";
    }
    draft.name_the_rest();
    automaton = draft.build();
  }
}

}  // namespace kleenecheck::detail
