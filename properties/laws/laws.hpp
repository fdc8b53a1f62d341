// What is claimed, and which cases show it. laws.cpp lists the laws. For one subject, a law becomes a
// Program, or a way to draw programs, and a LawGenerator gives that its inputs and parameters. `check`, the
// GoogleTest tests, the fuzzer and a user's own properties all draw from it.
//
// Every step is judged against its definition. What a law claims beyond that travels in its steps, so that a
// witness holds it too. An identity is a last step of its own, which is answered from the definitions alone.
// A step may also name the rules or the plain algorithm that its result must agree with.
#pragma once

#include <rapidcheck.h>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/judge/judge.hpp>

namespace kleenecheck::detail {

/// The subject lacks what the law needs.
class NotApplicable : public InputError {
 public:
  explicit NotApplicable(const std::string& why, LawReport::Omission kind = {})
      : InputError(why), omission(kind) {}

  LawReport::Omission omission;
};

/// A law whose steps are random too.
struct ProgramLaw {
  std::string_view name;
  std::string_view claim;
  DrawProgram draw;
  /// Its turns in a round, for a subject with few, some and many operations.
  std::array<std::size_t, 3> turns;
};

const ProgramLaw& program_law(const Law& law);

/// For any other law: one for each of the subject's methods and numbers of operands. Throws NotApplicable,
/// and InputError for an equation that cannot be read.
std::vector<Program> programs_for(const Law& law, const Capabilities& capabilities);

/// A regex tool may have none.
inline bool has_operation_on_automata(const Capabilities& capabilities) {
  return std::ranges::any_of(capabilities.ops, [](const auto& entry) { return !is_on_text(entry.first); });
}

/// Whether `laws()` has it.
bool is_builtin(const Law& law);

/// Most random inputs have no more states.
inline constexpr std::size_t usual_states = 8;

inline constexpr std::size_t most_turns = 36;

/// The sizes on the way to a far aim, beyond `from`. Each may cost a plain algorithm eight times the last.
std::vector<std::size_t> sizes_before(const Aim& far, std::size_t from);

/// The random cases of one law for one subject.
class LawGenerator {
 public:
  /// Throws NotApplicable.
  LawGenerator(const Law& law, const Capabilities& capabilities, const CheckOptions& options);

  /// None if the steps are random too.
  const std::vector<Program>& programs() const { return programs_; }
  const Capabilities& capabilities() const { return capabilities_; }

  bool is_on_text() const { return entry_ != nullptr && detail::is_on_text(entry_->operation.op); }

  /// How many cases it gets in a round of the laws. This divides `most_turns`.
  std::size_t turns() const { return turns_; }

  /// The kinds of aim come in a fixed pattern, so that even a short run gets its share of each.
  Aim aim_at(std::uint64_t number) const;

  /// If a few tries give no tame case of that aim, a small one takes its place. Only a given automaton is not
  /// replaced: there is then nothing.
  std::optional<Case> draw(Random& random, Aim aim) const;

 private:
  std::optional<Case> draw_named(Random& random, Aim aim) const;
  Case draw_text(Random& random, const Aim& aim) const;
  Case draw_once(Random& random, const Aim& aim) const;
  Case draw_small(Random& random, std::size_t states) const;
  Aim small(std::uint64_t number) const;
  Aim hard(std::uint64_t count) const;
  Aim scattered(std::uint64_t count) const;
  Aim from_corpus(std::uint64_t count) const;
  Aim by_pattern(std::uint64_t count) const;
  std::optional<Aim> far(std::uint64_t count) const;

  Law::Family family_;
  Capabilities capabilities_;
  std::size_t states_;
  /// The most states on which its steps are cheap whatever the inputs are.
  std::size_t small_states_ = std::min<std::size_t>(states_, 4);
  /// Empty if the law makes no use of it.
  std::vector<Nfa> corpus_;
  std::vector<std::string> patterns_;
  std::vector<Program> programs_;
  DrawProgram draw_program_ = nullptr;
  /// Of the operation, if the law is about one.
  const Entry* entry_ = nullptr;
  std::size_t turns_ = 1;
  bool sizes_grow_ = false;
};

/// The public `cases_of`. Where there is no case, its value throws rc::GenerationFailure.
rc::Gen<Case> generator_of(const std::shared_ptr<const LawGenerator>& generator);

// From proof to code. A proof about rules says nothing of the C++, so each shipped construction has a
// built-in method for its counterpart, and a law holds the two together. Likewise a tuned algorithm and the
// plain one.

struct Counterpart {
  enum class Likeness {
    /// The same automaton, but for the numbers of its states.
    all_states,
    /// The same, for a method that builds only what it can reach.
    reachable_states,
    /// The method is another one.
    language,
  };

  std::string_view rules;
  Op op;
  /// Empty for the default.
  std::string_view method;
  Likeness likeness;
};

std::span<const Counterpart> counterparts();
std::vector<Shape> operand_shapes(const Counterpart& pair);

/// What a step has for `rules` if it is held against the plain algorithm.
inline constexpr std::string_view plain_rules = "plain";

/// The same for the built-in subject's automaton of a definition. That is the judge's own, so it is held
/// against the oracle.
inline constexpr std::string_view oracle_rules = "oracle";

/// How the result differs from that of the step's `rules`, as the rest of a sentence about the step. Nothing
/// too if it names none, or if shrinking has left a step or operands that they are not for.
std::optional<std::string> departure_from_rules(const Step& step, const Automata& operands,
                                                const Value& value, Judge& judge);

/// Whether they differ only in the numbers and names of their states. They have one alphabet, in one order.
bool is_isomorphic(const Nfa& left, const Nfa& right);

}  // namespace kleenecheck::detail
