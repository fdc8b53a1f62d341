// What a run of `check` or `replay` found, and its forms as JSON, XML, HTML and text. docs/check.md describes
// the fields.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <kleenecheck/generators/case.hpp>

namespace kleenecheck {

enum class Verdict { holds, refuted, undecided };

/// Something that a witness needs: the same case passes without it.
struct Condition {
  /// docs/check.md lists the names.
  std::string name;
  /// Follows "fails only": "with an ε-edge".
  std::string text;

  bool operator==(const Condition&) const = default;
};

/// What a failing case was like.
struct Outline {
  /// The names of the conditions that it meets, and `after_` with each of its earlier operations.
  std::vector<std::string> features{};
  std::size_t states = 0;
  std::size_t symbols = 0;
  /// The size of the last step's word, regex or number.
  std::size_t parameter = 0;
};

/// Where a run first met a failure. `merge` needs this to list the failures as a single run would.
struct Origin {
  /// Grows with the order of a run's cases, and is 0 for a saved witness.
  std::uint64_t turn = 0;
  Outline outline{};
};

/// The values of a definition's variables, by name: a number, a word, or one word a block.
using Variables = std::map<std::string, std::variant<std::size_t, Word, std::vector<Word>>>;

struct Failure {
  enum class Kind {
    wrong_language,
    wrong_answer,
    wrong_shape,
    changed_operand,
    error,
    crash,
    timeout,
    bad_reply,
    /// The definitions alone refute a law, which is the witness's one step. No subject is blamed.
    false_law
  };

  Kind kind = Kind::error;
  /// The case ends with the step to blame. It has no step if the subject fails on the inputs alone.
  Case witness{};
  /// The requests that must go before it, if the subject does not keep requests apart.
  std::vector<Case> history{};
  /// What is wrong, as the rest of a sentence about the blamed step.
  std::string message{};

  /// The number of the value that is wrong or has changed, and that value as the subject gave it.
  std::optional<std::size_t> value{};
  std::optional<Value> actual{};
  /// For a question, the right value.
  std::optional<Value> expected{};
  /// For a language, a shortest word on which it is wrong, and whether that word should be accepted.
  std::optional<Word> word{};
  bool should_accept = false;
  /// The end of the subject's standard error.
  std::string log{};

  /// Whether it happened again on a freshly started subject, and the oracle agreed. Only that refutes.
  bool confirmed = false;
  /// If not, why not.
  std::string doubt{};

  std::string law{};
  std::uint64_t case_number = 0;
  std::size_t shrinks = 0;
  /// Where the witness was saved, if it was.
  std::string file{};

  std::vector<Condition> conditions{};
  /// If the witness needs earlier steps, the one that gives the blamed step its operand.
  std::optional<Op> after{};
  /// Other operations that fail only after that one.
  std::vector<Op> also{};
  /// If the witness has earlier steps, the blamed step's operands as the subject gave them.
  std::vector<Nfa> operands{};
  /// If the user has marked it as known, the reason. It then does not refute.
  std::string known{};
  Origin origin{};
  /// What tells an error or a crash from others: the error's first word, the signal, or a sanitizer's
  /// finding.
  std::string cause{};
  /// Whether it shows only when the subject exits, as a leak does.
  bool at_exit = false;
  /// For a definition: the values that put the word in its language, or that decide its answer.
  Variables variables{};

  /// The method to blame. Empty if the step names none.
  std::string method() const { return op() ? witness.steps.back().method : ""; }

  /// The operation to blame.
  std::optional<Op> op() const {
    return witness.steps.empty() || kind == Kind::false_law ? std::nullopt
                                                            : std::optional(witness.steps.back().op);
  }
};

/// Every case was judged whose inputs have at most `size` states each, over one alphabet of `symbols`. Where
/// a law has no inputs, the size is that of its regex or its words.
struct Reach {
  std::size_t size;
  std::size_t symbols;

  bool operator==(const Reach&) const = default;
};

/// The same for the inputs that have at most `edges` edges together, ε-edges included.
struct Within {
  std::size_t symbols;
  std::size_t states;
  std::size_t edges;

  bool operator==(const Within&) const = default;
};

/// A note about a law, and the case that gave rise to it.
struct Remark {
  std::uint64_t case_number = 0;
  std::string text{};
};

struct LawReport {
  /// What the size of a Reach counts.
  enum class Measure { states, nodes, length };

  std::string name;
  Verdict verdict = Verdict::undecided;
  /// Judged cases. The skipped ones are not among them.
  std::uint64_t cases = 0;
  std::uint64_t skipped = 0;
  /// For each size of alphabet, the furthest reach.
  std::vector<Reach> exhaustive{};
  /// Why it is undecided, or else why its first skipped case was skipped.
  std::string note{};
  Measure measure = Measure::states;
  /// The methods that its cases go through, if there are several.
  std::vector<std::string> methods{};
  /// The cases that show a known failure, or were left out because of one. They are not among `cases`.
  std::uint64_t known = 0;

  /// What `merge` needs of a shard: the reach of its own share, why it cannot hold, and its first skip.
  struct Share {
    std::vector<Reach> exhaustive{};
    Remark doubt{};
    Remark skip{};
    /// By the names of `untested`: the most that a judged case had, and that one which was left out had.
    std::map<std::string, std::uint64_t> judged{};
    std::map<std::string, std::uint64_t> left_out{};
    std::vector<Within> exhaustive_within{};
  };
  std::optional<Share> share{};
  /// For a law that is not checked, the kind of reason that its note gives.
  enum class Omission { other, lacking_operation, known_failures };
  Omission omission = Omission::other;
  /// What is to blame, by `blamed_name`, for the failures that its cases have met. Known ones do not count.
  std::vector<std::string> met{};
  /// Cases were left out that had more of something, such as `states`, than any judged one. This is the most
  /// that a judged one had.
  std::map<std::string, std::uint64_t> untested{};
  /// Empty if it is that of the built-in law of this name.
  std::string equation{};
  /// If some results were judged only on the words up to a length, that length.
  std::optional<std::size_t> length{};
  /// The finished levels that no other one includes.
  std::vector<Within> exhaustive_within{};
  /// How many automata each of their cases has.
  std::size_t inputs = 0;
};

/// How many of the inputs, pairs or cases of a group have some feature.
struct Statistic {
  std::string group;
  std::string name;
  std::uint64_t count = 0;
  std::uint64_t of = 0;
};

/// A failure that is shown, but does not fail the run.
struct Known {
  /// The path of its witness.
  std::string witness;
  std::string reason;
};

/// One of `count` parts of a run, from 0.
struct Shard {
  std::size_t index = 0;
  std::size_t count = 1;
};

struct Report {
  /// Why the run ended.
  enum class End { cases, time, failure, interrupt, subject, missing_shard };

  std::string subject;
  bool builtin = false;
  Verdict verdict = Verdict::undecided;
  End end = End::cases;
  std::uint64_t seed = 0;
  std::uint64_t cases = 0;
  double seconds = 0;
  /// The limit on one request, in seconds.
  double timeout = 0;
  std::vector<LawReport> laws{};
  /// The laws that cannot be put to this subject, each with the reason as its note.
  std::vector<LawReport> not_applicable{};
  std::vector<Failure> failures{};
  /// What went wrong around the run: a witness that could not be saved, a subject that did not start again.
  std::vector<std::string> problems{};
  /// If they were asked for.
  std::vector<Statistic> statistics{};
  /// How many saved witnesses were run first.
  std::size_t saved = 0;
  /// The known failures that no longer happen.
  std::vector<Known> gone{};
  Shard shard{};
  /// All that decides the run's cases, by name. The shards of a run agree in these.
  std::map<std::string, std::string> settings{};
  /// What the names in its failures mean.
  Definitions definitions{};
};

std::string_view name(Verdict verdict);
std::string_view name(Failure::Kind kind);

/// The blamed operation, `round_trip` if there is no step, or the name of a false law.
std::string_view blamed_name(const Failure& failure);

/// One JSON object, on one line.
std::string format_json(const Report& report);

/// Each JSON report in the text: one, or one a line. Throws InputError, which names the file, the line and
/// the cause.
std::vector<Report> parse_reports(std::string_view text, const std::string& file);

/// The report of a run from those of its shards. A repeated shard counts once, and with one missing the run
/// does not hold. Throws InputError if they are not of one run.
Report merge(std::span<const Report> shards);

/// Plain text: the failures, what is undecided, and the verdict.
std::string format_text(const Report& report);

/// JUnit XML, with one test case a law.
std::string format_junit(const Report& report);

/// Markdown, as for a job summary on GitHub Actions.
std::string format_markdown(const Report& report);

/// One page that needs no other file. It draws each failure, and steps through the run on its word.
std::string format_html(const Report& report);

/// The witness's automata and steps, and one sentence on what `subject` did wrong.
std::string explain(const Failure& failure, const std::string& subject);

}  // namespace kleenecheck
