// The gate: laws, and the runner that holds a subject against them.
#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <kleenecheck/properties/report.hpp>
#include <kleenecheck/properties/subject.hpp>

namespace kleenecheck {

/// A named way to make cases. Every step of a case is judged against its operation's definition.
struct Law {
  enum class Family {
    /// One operation, which gives the law its name.
    definition,
    /// An equation or another condition. It is held against the definitions, and its operations are then
    /// carried out on the subject's own results.
    identity,
    /// Random steps.
    programs,
    /// A built-in method against the shipped rules that `prove` proves.
    rules,
    /// A tuned built-in algorithm against the plain one.
    tuned,
  };

  std::string name;
  Family family;
  std::string equation;
  /// Whether the equation is true only of operands with one alphabet.
  bool same_alphabet = false;
};

/// The built-in ones.
std::span<const Law> laws();

/// Those that the definitions do not hide, and one for each of their operations, questions and laws.
std::vector<const Law*> laws_of(const Definitions& definitions);

/// Throws InputError if there is no such law.
const Law& find_law(const std::string& name, const Definitions& definitions = {});

/// The law as a RapidCheck property, for `rc::check` or `rc::prop`. `subject` must outlive it. Throws
/// InputError if the law cannot be put to this subject. property.hpp has its two halves.
std::function<void()> property(const Law& law, Subject& subject, std::size_t states = 8);

/// For a subject that is linked in. It then runs in a forked process, so that a crash, a hang or a blow-up
/// gives a witness instead of ending the caller.
struct Limits {
  /// For one request, in the place of the Patience's.
  double seconds = Patience().seconds;
  /// What the process may take beyond the memory that it starts with.
  std::size_t megabytes = 1024;
};

/// All inputs over one symbol and over two, with at most `states` states each and `edges` edges together.
struct Exhaustive {
  std::size_t states = 2;
  /// Without it, any number.
  std::optional<std::size_t> edges{};
  /// Hears how many cases that is before the first, and soon after again, with the seconds that they will
  /// take.
  std::function<void(std::uint64_t, std::optional<double>)> on_forecast{};
};

struct CheckOptions {
  /// With neither `cases` nor `seconds`, a run ends at whichever of these comes first. An operation also gets
  /// its usual levels of small cases, as far as the time allows.
  static constexpr std::uint64_t default_cases = 20'000;
  static constexpr double default_seconds = 30;

  /// Names. Without any, all laws that can be put to the subject.
  std::vector<std::string> laws{};
  std::uint64_t seed = 0;
  /// Cases a law, enumerated and random ones together.
  std::optional<std::uint64_t> cases{};
  /// Bounds the whole run, to within a few seconds.
  std::optional<double> seconds{};
  /// The most states of a random input. Most have no more than 8.
  std::size_t states = 300;
  bool fail_fast = false;
  Patience patience{};
  /// The folder in which each failure's witness is saved as soon as it is found. Those that are there run
  /// first.
  std::optional<std::string> witnesses{};
  /// Called about ten times a second, with the share of the run that is done and the report so far.
  std::function<void(double, const Report&)> on_progress{};
  /// The user's own automata. A quarter of the cases have these as inputs, as they are or mutated.
  std::vector<Nfa> corpus{};
  /// Whether the report counts what was generated.
  bool statistics = false;
  Shard shard{};
  std::vector<Known> known{};
  std::optional<Limits> limits{};
  /// The user's own regexes, in the subject's dialect. They are to a regex tool what `corpus` is to others.
  std::vector<std::string> patterns{};
  /// Runs this level to its end, and no random case unless `cases` is given. A law that does not finish it is
  /// undecided.
  std::optional<Exhaustive> exhaustive{};
  /// If `states` has its default, a few late cases go beyond it, and the further the longer the run is.
  bool sizes_grow = true;
};

/// Case k of a law depends only on the seed, the law, k, the options that say what cases are like, and the
/// subject's capabilities. The budget decides which of them are run.
Report check(Subject& subject, const CheckOptions& options = {});

/// The same with one thread for each of `jobs`, which are instances of one subject. With `options.cases`,
/// their number changes no result. `on_progress` is called by one thread at a time.
Report check(std::span<Subject* const> jobs, const CheckOptions& options = {});

/// The laws that `check` puts to such a subject by default.
std::vector<const Law*> laws_for(const Capabilities& capabilities);

/// What `replay` needs of a saved failure.
struct Witness {
  std::string file;
  std::string subject;
  bool builtin = false;
  std::string law{};
  std::uint64_t seed = 0;
  std::uint64_t case_number = 0;
  double timeout = Patience().seconds;
  Case request{};
  std::vector<Case> history{};
  bool at_exit = false;
  /// Those that it holds. A subject is to be started with them.
  Definitions definitions{};
};

/// Throws InputError, which names the file, the line and the cause.
Witness read_witness(const std::string& path);
Witness parse_witness(std::string_view text, const std::string& path);

/// Runs the witness on a freshly started subject.
Report replay(const Witness& witness, Subject& subject, const Patience& patience = {});

}  // namespace kleenecheck
