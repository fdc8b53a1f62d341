// Is a language regular, and if not, which words break the pumping lemma? docs/pump.md has the notation, the
// methods and what is trusted.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <kleenecheck/model/nfa.hpp>
#include <kleenecheck/model/reading.hpp>
#include <kleenecheck/properties/subject.hpp>
#include <kleenecheck/solver/query.hpp>

namespace kleenecheck {

/// With the first `x` symbols of a word as x and the next `y` as y, xyⁱz is not in the language.
struct LeavingSplit {
  std::size_t x = 0;
  std::size_t y = 0;
  std::size_t i = 0;

  bool operator==(const LeavingSplit&) const = default;
};

/// A word of the language that shows that `length` is no pumping length.
struct Defeat {
  std::size_t length = 0;
  Word word{};
  /// Every split with |xy| ≤ length and y ≠ ε. Empty for the word that comes with a least pumping length.
  std::vector<LeavingSplit> splits{};
};

/// Why a family of words proves nothing.
struct FamilyFlaw {
  enum class Kind { no_word, not_in_language, too_short, pumps };

  Kind kind = Kind::pumps;
  std::size_t p = 0;
  Word word{};
  /// For `pumps`, the lengths of x and y in a split that stays in the language for every i.
  std::size_t x = 0;
  std::size_t y = 0;
};

struct PumpReport {
  /// `holds`, `refuted` and `bounded` answer the question about one length.
  enum class Verdict { regular, nonregular, holds, refuted, bounded, undecided };
  enum class Method { pumping, distinguishability };

  /// How far a search for a word went: the longest word, and the highest i.
  struct Bound {
    std::size_t length = 0;
    std::size_t i = 0;
  };

  Verdict verdict = Verdict::undecided;
  Alphabet alphabet{};

  // For `nonregular`. The proof is also there for `holds`.
  Method method = Method::pumping;
  std::string family{};
  std::vector<std::string> proof{};

  /// The minimal DFA, if the language is proved to be regular.
  std::optional<Dfa> automaton{};
  std::optional<std::size_t> pumping_length{};

  /// For `refuted`, the one; for `regular`, that of the length below the least; for `undecided`, all that
  /// were found.
  std::vector<Defeat> defeats{};
  /// For `bounded`, and for `refuted` if the word is known to be the shortest only within this bound.
  std::optional<Bound> bound{};
  /// Of the family that was given. It may come with `nonregular`, if the family works from some larger p on.
  std::optional<FamilyFlaw> flaw{};

  /// Why it is `undecided` or `bounded`.
  std::string reason{};
  /// What the verdict rests on.
  std::vector<Query> queries{};
  double seconds = 0;
};

struct PumpOptions {
  /// Ask only whether this is a pumping length.
  std::optional<std::size_t> length{};
  /// Ask only whether these words, such as `a^p b^p`, prove that the language is not regular.
  std::optional<std::string> family{};
  Patience patience{30};
  Budget budget{};
  Warn warn{};
  /// What Σ stands for in a description, and what its undeclared words are made of.
  Alphabet alphabet{};
};

/// For a description such as `{ a^n b^n | n >= 0 }`. Z3 runs in two threads of a forked process, which
/// has ended when this returns. Throws InputError.
PumpReport pump(const std::string& description, const PumpOptions& options = {});

/// Exact, and without Z3. Throws InputError if a family is given, and BudgetExceeded.
PumpReport pump(const Nfa& automaton, const PumpOptions& options = {});

std::string_view name(PumpReport::Verdict verdict);
std::string_view name(PumpReport::Method method);
std::string_view name(FamilyFlaw::Kind kind);

/// One JSON object, on one line.
std::string format_json(const PumpReport& report);

}  // namespace kleenecheck
