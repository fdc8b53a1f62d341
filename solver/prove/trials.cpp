// Searches by running the rules on concrete operands.
#include <kleenecheck/generators/enumerate.hpp>
#include <kleenecheck/generators/generators.hpp>
#include <kleenecheck/model/definitions/definitions.hpp>
#include <kleenecheck/properties/oracle/oracle.hpp>
#include <kleenecheck/solver/prove/prove.hpp>

namespace kleenecheck::detail::rules {
namespace {

constexpr std::size_t letters_in_trials = 2;

Shape shape_for(const Construction::Operand& operand) {
  return operand.is_dfa ? Shape::deterministic | Shape::complete : Shape::any;
}

std::size_t largest_operand(const Instance& instance) {
  std::size_t most = 1;
  for (const Nfa& input : instance.inputs) {
    most = std::max(most, input.state_count());
  }
  return most;
}

/// Steps to the next row of digits. False after the last.
bool count_on(std::vector<std::size_t>& digits, const std::vector<std::size_t>& bases) {
  for (std::size_t place = digits.size(); place-- > 0; digits[place] = 0) {
    if (++digits[place] < bases[place]) {
      return true;
    }
  }
  return false;
}

class Trials {
 public:
  Trials(const Rules& rules, const SearchLimits& limits, const Deadline& deadline)
      : rules_(rules),
        construction_(rules.interpreter().construction),
        limits_(limits),
        deadline_(deadline) {}

  std::optional<Suspect> suspect;

  void try_a_random_one() {
    const Instance instance = random_grounding(construction_, seed_++, deadline_).instance([](WordSet bit) {
      return !bit.is_no();
    });
    if (!suspect && largest_operand(instance) <= limits_.states.value_or(SIZE_MAX) &&
        fails(instance).value_or(false)) {
      shrink();
    }
  }

  /// Whether all operands of up to so many states were judged, and none fails.
  bool exhausts(std::size_t states) {
    const std::size_t fixed = std::min<std::size_t>(construction_.symbols.size(), 8);
    bool is_clean = fixed == construction_.symbols.size();
    for (std::size_t choice = 0; is_clean && choice < (letters_in_trials + 1) << fixed; ++choice) {
      // One symbol counts as less than none.
      Word sigma = names_of_symbols(construction_, ((choice >> fixed) + 1) % (letters_in_trials + 1));
      sigma.resize(sigma.size() - fixed);
      for (std::size_t place = 0; place < fixed; ++place) {
        sigma.insert(sigma.end(), choice >> place & 1U, construction_.symbols[place]);
      }
      is_clean = exhausts(states, sigma);
    }
    return is_clean;
  }

 private:
  /// Nothing if the judge cannot tell.
  std::optional<bool> fails(const Instance& instance) try {
    deadline_.check();
    const std::optional<Counterexample> found =
        try_rules(rules_, instance.inputs, {}, instance.arguments(construction_));
    suspect = found ? Suspect{instance, found->word} : suspect;
    return found.has_value();
  } catch (const BudgetExceeded&) {
    return std::nullopt;
  }

  void shrink() {
    for (std::size_t place = 0; suspect && place < construction_.operands.size();) {
      Instance smaller = suspect->instance;
      const generators::Options options{.shape = shape_for(construction_.operands[place]),
                                        .alphabet = Alphabet(smaller.sigma)};
      rc::Seq<Nfa> shrinks = generators::shrinks(smaller.inputs[place], options);
      bool has_shrunk = false;
      for (rc::Maybe<Nfa> next; !has_shrunk && (next = shrinks.next());) {
        smaller.inputs[place] = *next;
        has_shrunk = fails(smaller).value_or(false);
      }
      place = has_shrunk ? 0 : place + 1;
    }
  }

  /// Nothing if they are too many.
  static std::vector<Nfa> all_operands(const Alphabet& sigma, std::size_t states, Shape shape) {
    constexpr double most_candidates = 1e6;
    std::vector<Nfa> found(shape == Shape::any ? 1 : 0, with_alphabet(Nfa(), sigma));
    if (generators::AllAutomata::candidates(sigma.size(), states, shape) > most_candidates) {
      return {};
    }
    for (std::size_t size = 1; size <= states; ++size) {
      const generators::AllAutomata automata(sigma, size, shape);
      for (std::size_t position = 0; position < automata.size(); ++position) {
        found.push_back(automata[position]);
      }
    }
    std::rotate(found.begin(), found.begin() + (states == 1 && shape == Shape::any ? 1 : 0), found.end());
    return found;
  }

  bool exhausts(std::size_t states, const Word& sigma) {
    using Type = Construction::Parameter::Type;
    Instance instance{std::vector<Nfa>(construction_.operands.size()), sigma};
    Matrix<Nfa> operands;
    std::vector<std::size_t> bases;
    for (const Construction::Operand& operand : construction_.operands) {
      bases.push_back(
          operands.emplace_back(all_operands(Alphabet(sigma), states, shape_for(operand))).size());
    }
    if (std::ranges::count(bases, 0) > 0) {
      return false;
    }
    // The symbols come first among the words.
    std::vector<Word> words;
    for (const std::size_t length : {1U, 0U, 2U}) {
      std::ranges::move(oracle::words_of_length(Alphabet(sigma), length), std::back_inserter(words));
    }
    for (const Construction::Parameter& parameter : construction_.parameters) {
      instance.words.emplace_back(parameter.type == Type::map ? sigma.size() : 1);
      bases.insert(bases.end(), instance.words.back().size(),
                   parameter.type == Type::symbol ? sigma.size() : words.size());
    }
    std::vector<std::size_t> digits(bases.size());
    for (bool has_more = std::ranges::count(bases, 0) == 0; has_more; has_more = count_on(digits, bases)) {
      auto digit = digits.begin();
      std::ranges::transform(operands, instance.inputs.begin(),
                             [&](const Row<Nfa>& all_of_one) { return all_of_one[*digit++]; });
      for (std::vector<Word>& of_parameter : instance.words) {
        std::ranges::generate(of_parameter, [&] { return words[*digit++]; });
      }
      if (!goes_on_after(instance, states)) {
        return false;
      }
    }
    return true;
  }

  /// A random counterexample waits a little for a smaller one.
  bool goes_on_after(const Instance& instance, std::size_t states) {
    constexpr std::size_t patience = 3000;
    const std::optional<bool> is_wrong = fails(instance);
    if (is_wrong.value_or(false)) {
      shrink();
    } else if (!suspect) {
      try_a_random_one();
    }
    return is_wrong == false &&
           (!suspect || (largest_operand(suspect->instance) > states && ++waited_ < patience));
  }

  const Rules& rules_;
  const Construction& construction_;
  const SearchLimits& limits_;
  const Deadline& deadline_;
  std::uint32_t seed_ = 0;
  std::size_t waited_ = 0;
};

}  // namespace

std::optional<Suspect> spot_check(const Rules& rules, const SearchLimits& limits, const Deadline& deadline) {
  Trials trials(rules, limits, deadline);
  for (std::uint32_t turn = 0; turn < usual_examples && !trials.suspect; ++turn) {
    trials.try_a_random_one();
  }
  return trials.suspect;
}

void search_by_trial(const Rules& rules, const SearchLimits& limits, const Deadline& deadline,
                     const std::function<void(const SearchProgress&)>& note) {
  constexpr std::size_t last_turns = 5000;
  Trials trials(rules, limits, deadline);
  SearchProgress progress;
  for (std::size_t states = 1; !progress.is_complete && trials.exhausts(states); ++states) {
    progress.bound = {states, bounded_length, letters_in_trials};
    progress.is_complete =
        (states == limits.states || rules.arity() == 0) && limits.length.value_or(0) <= bounded_length;
    note(progress);
    if (states == limits.states || rules.arity() == 0) {
      return;
    }
  }
  for (std::size_t turn = 0; turn < last_turns && !trials.suspect; ++turn) {
    trials.try_a_random_one();
  }
  progress.suspect = trials.suspect;
  note(progress);
}

}  // namespace kleenecheck::detail::rules
