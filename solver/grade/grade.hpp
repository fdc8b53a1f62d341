// Holds a class's answers against a key. The answers are graded in a Worker, which is started again after one
// that crashes it or takes too long, so no file stops the rest.
#pragma once

#include <kleenecheck/model/definitions.hpp>
#include <kleenecheck/solver/compare/compare.hpp>

namespace kleenecheck::detail {

/// What an answer must be, beyond having the right language.
struct Demands {
  Word shapes{};
  std::optional<std::size_t> states{};
  Definitions definitions{};

  /// Throws InputError if a shape is unknown.
  void validate() const;

  /// Those that the answer does not meet: shapes by name, and `states`. Throws BudgetExceeded.
  Word unmet_by(const Operand& answer, const Budget& budget) const;
};

struct Grade {
  enum class Verdict { right, wrong, unreadable, undecided };

  std::string file{};
  Verdict verdict = Verdict::undecided;
  /// A shortest word of the key that the answer lacks, and one of the answer that the key lacks.
  std::optional<Word> missing{};
  std::optional<Word> extra{};
  std::optional<double> score{};
  /// Of an automaton.
  std::optional<std::size_t> states{};
  Word unmet{};
  /// Why it is unreadable or undecided.
  std::string reason{};
  Word warnings{};
  /// A regex or a description as it was written, and the automaton as HTML.
  std::string text{};
  std::string picture{};
};

struct GradeOptions {
  ReadOptions reading{};
  Demands demands{};
  /// For the key, and for each answer.
  double seconds = 0;
  bool draws = false;
};

struct Grading {
  /// Only its `file`, `text` and `picture` say something.
  Grade key;
  std::vector<Grade> grades;

  std::size_t count(Grade::Verdict verdict) const;
};

/// The files, and those in and below the folders in the order of their names. Hidden ones in a folder are
/// left out, and so are those in `others`.
Word answers_in(std::span<const std::string> paths, std::span<const std::string> others);

/// Throws InputError and BudgetExceeded, but only for the key.
Grading grade(const std::string& key, std::span<const std::string> answers, const GradeOptions& options);

/// How near two languages are on the words up to a length. For each length that either has words of, take the
/// share of those that both have. This is the mean of the shares. Throws BudgetExceeded.
double nearness(const Nfa& left, const Nfa& right, std::size_t longest, const Budget& budget);

// The reports.

std::string_view name(Grade::Verdict verdict);

/// What is amiss, a clause each.
Word findings_of(const Grade& grade);

/// "2 right, 1 wrong".
std::string summary_of(const Grading& grading);

std::string format_json(const Grading& grading);
std::string format_csv(const Grading& grading);
std::string format_html(const Grading& grading);

}  // namespace kleenecheck::detail
