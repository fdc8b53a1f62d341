// From steps to whole cases. A Program is the steps, with what they and the subject ask of the inputs. Its
// small cases are listed one by one. A random case gets inputs and parameters for some Aim, and is drawn
// again if it would cost too much.
#pragma once

#include <span>
#include <string>

#include <kleenecheck/generators/case.hpp>
#include <kleenecheck/generators/cases/program.hpp>
#include <kleenecheck/generators/cases/small_cases.hpp>
#include <kleenecheck/generators/random/random.hpp>

namespace kleenecheck::detail {

// Random steps, from the subject's operations, of which it must have at least one.

using DrawProgram = Program (*)(Random&, const Capabilities&);

/// Two to six steps, each on any earlier values.
Program draw_any_program(Random& random, const Capabilities& capabilities);

/// A step that may leave a flag or a cached answer behind, constructions that may carry it on, and steps that
/// may trust it, the first one again among them.
Program draw_stale_state_program(Random& random, const Capabilities& capabilities);

/// Steps on two values that may share states: one value twice, or a result and its own operand.
Program draw_sharing_program(Random& random, const Capabilities& capabilities);

// Random inputs and parameters for the steps of a program.

/// What a random case aims at.
struct Aim {
  enum class Kind {
    /// Corners, on up to `size` states. Such a case is cheap whatever its inputs are.
    small,
    /// On up to `size` states, what is hard for the first step: DFAs for a minimizer, near misses for a
    /// comparison.
    hard,
    /// About `size` states, sets of states, symbols of a word or regex, or factors of a power.
    large,
    /// A hard case on few states, whose numbers are scattered among `size`.
    scattered,
    /// About `size` symbols.
    wide,
    /// The words of length `size` are counted, in a small automaton that has many.
    lengthy,
    /// One of the user's automata as it is, or mutated.
    given,
    mutated,
  };

  Kind kind = Kind::small;
  std::size_t size = 1;
  /// No input gets more, unless it is given.
  std::size_t most_states = 1;
  /// For the last two kinds: the automaton, and another to pair it with.
  std::array<const Nfa*, 2> automata{};
  /// Counts the large cases of about this size.
  std::size_t turn = 0;
  /// It is beyond the usual sizes, and only for a subject that has been quick on the way there.
  bool is_far = false;
};

/// The most states, up to `states`, on which the steps are cheap even in the worst case.
std::size_t affordable_states(const Program& program, std::size_t states);

/// For a small case, `aim.size` must be affordable.
Case draw_case(Random& random, const Program& program, const Capabilities& capabilities, const Aim& aim);

// Random words, regexes, exponents and lengths for the steps of a case that has its inputs.

/// The exponent that a program's size is planned with. A step gets more only if that stays affordable.
inline constexpr std::size_t usual_exponent = 3;

/// For a defined step that has its alphabet.
void draw_arguments(Random& random, Step& step, const Case& drawn, const Aim& aim);

/// `alphabet` is for the steps without operands. Of a law's case, only the last step gets any.
void draw_parameters(Random& random, Case& drawn, const Alphabet& alphabet, const Aim& aim);

// Cases are drawn over named symbols and in `re:`. A subject with other labels or a dialect gets them in its
// own terms.

inline bool has_own_terms(const Capabilities& capabilities) {
  return capabilities.labels != Capabilities::Labels::named || !capabilities.dialect.empty();
}

/// Each symbol becomes a class of characters, or the last one "any other". Without `random`, the symbols stay
/// as plain as they can. A case that has its labels already gets one alphabet again, where it must have one.
void bring_to_labels(Case& request, const Capabilities& capabilities, Random* random);

/// For a step of a regex tool. `pattern` is the user's, or else empty.
Case draw_text_case(Random& random, Step step, const Capabilities& capabilities, std::size_t size,
                    const std::string& pattern);

// What a case costs: in the worst case, or else found by running it, since the worst case would rule out
// nearly every large input.

/// Whether the steps stay cheap on inputs of up to `states` states, even in the worst case. A subject must
/// never run out of time on a case that is simply too large.
bool is_affordable(std::size_t inputs, std::span<const Step> steps, std::size_t states);

/// Whether the built-in constructions carry the case out, and determinize each of its values, within about
/// `sets` sets of states. Their results are thrown away, so nothing that is judged rests on them.
bool is_tame(const Case& request, std::size_t sets);

/// The same for Brzozowski's way to minimize an input, which determinizes its reverse.
bool is_tame_backwards(const Case& request, std::size_t sets);

/// Whether a right subject with slow algorithms may need long for it.
bool is_demanding(const Case& request);

/// Whether an edit has turned a case into one whose sets of states would keep a subject busy.
bool blows_up(const Case& edited);

/// The most states of an input.
std::size_t largest_input(const Case& request);

/// Those of all inputs together.
std::size_t all_states(const Case& request);

/// The most symbols of an input.
std::size_t widest_alphabet(const Case& request);

/// The length of its word or its regex, the symbols of its words, its number, or its largest argument.
std::size_t size_of_parameter(const Step& step);

/// About how many states the result of a step without operands has.
std::size_t states_made_by(const Step& step);

/// The states, edges and symbols of the inputs, and the steps with their parameters.
std::size_t bulk_of(const Case& request);

// How a case is written for people. Its values are called A, B, C, … in the order of their numbers.

std::string value_name(std::size_t value);

/// `"ab"`, or `ε`.
std::string quote_word(const Word& word);

/// `3`, `"ab"` or `{a ↦ "ab", b ↦ ε}`.
std::string format_argument(const Argument& argument);

/// `power(A, 2)`.
std::string format_step(const Step& step);

/// `A = ` and the automaton's table beside it.
std::string format_definition(const std::string& name, const Nfa& automaton);

/// The inputs as tables, then the steps, one a line.
std::string format_case(const Case& shown);

}  // namespace kleenecheck::detail
