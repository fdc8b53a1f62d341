#include <kleenecheck/solver/grade/grade.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/properties/reports/reports.hpp>

namespace kleenecheck::detail {

auto fields_of(Grade& grade) {
  auto& [file, verdict, missing, extra, score, states, unmet, reason, warnings, text, picture] = grade;
  return std::tie(file, verdict, missing, extra, score, states, unmet, reason, warnings, text, picture);
}

namespace {

/// A language in the forms that grading needs.
struct Graded {
  /// A description gets a share of the time to show that it is regular.
  Graded(const Operand& operand, const Deadline& deadline, const Budget& budget)
      : side(side_of(operand, budget)) {
    if (operand.description) {
      const Deadline share = deadline.within(deadline.seconds_left() / 2);
      if (const std::optional<Dfa> automaton = regularity_of(*operand.description, share).automaton) {
        side = *automaton;
      }
    }
  }

  /// Up to which length the score can look. For a description, that is as far as 4,096 words reach.
  std::size_t reach() const {
    constexpr std::size_t longest = 200;
    const auto symbols = static_cast<double>(symbols_of(side).size());
    if (std::holds_alternative<Nfa>(side)) {
      return longest;
    }
    return symbols < 2 ? longest / 4 : static_cast<std::size_t>(12.001 / std::log2(symbols));
  }

  /// Right up to `reach`. Throws OutOfReach.
  const Nfa& automaton(const Deadline& deadline) {
    const Description* language = std::get_if<Description>(&side);
    if (language != nullptr && !short_words) {
      std::vector<Word> words;
      for (std::size_t length = 0; length <= reach(); ++length) {
        std::ranges::move(members_of_length(*language, length, deadline), std::back_inserter(words));
      }
      short_words = finite_language(words, language->alphabet);
    }
    return language != nullptr ? *short_words : std::get<Nfa>(side);
  }

  Side side;
  std::optional<Nfa> short_words;
};

/// An automaton as it was given, and anything else as its minimal DFA.
std::string picture_for(const Operand& operand, const Side& side, const std::optional<Word>& word,
                        const Budget& budget) {
  const Nfa* automaton = std::get_if<Nfa>(&side);
  if (automaton == nullptr) {
    return "";
  }
  return picture_of(operand.text.empty() ? *automaton : Nfa(minimize(*automaton, budget)), word);
}

class Grader {
 public:
  Grader(const Operand& key, const GradeOptions& options)
      : options_(options), key_(key, Deadline(2 * options.seconds), budget()) {
    // Two automata that differ do so on a word that is shorter than their states together.
    constexpr std::size_t least_scored = 12;
    const Nfa* automaton = std::get_if<Nfa>(&key_.side);
    scored_ = automaton != nullptr ? std::max(least_scored, 2 * minimize(*automaton, budget()).state_count())
                                   : key_.reach();
  }

  const Side& key() const { return key_.side; }

  /// Sends the grade whenever more of it is known, and then null.
  void work_on(const std::string& file, Outbox& outbox) {
    Grade grade{file};
    const auto give_up = [&](Grade::Verdict verdict, const char* reason) {
      if (grade.verdict == Grade::Verdict::undecided) {
        grade.verdict = verdict;
        grade.reason = reason;
        grade.score = verdict == Grade::Verdict::unreadable ? std::optional(0.0) : std::nullopt;
      }
      outbox.send(packed(grade));
    };
    try {
      fill(grade, [&] { outbox.send(packed(grade)); });
    } catch (const InputError& error) {
      give_up(Grade::Verdict::unreadable, error.what());
    } catch (const std::exception& error) {
      give_up(Grade::Verdict::undecided, error.what());
    }
    outbox.send(nullptr);
  }

 private:
  const Budget& budget() const { return options_.reading.budget; }

  void fill(Grade& grade, const std::function<void()>& send) {
    const Deadline deadline(options_.seconds);
    ReadOptions reading = options_.reading;
    reading.alphabet = reading.alphabet.merged(symbols_of(key_.side));
    reading.warn = [&](const std::string& warning) { grade.warnings.push_back(warning); };
    const Operand operand = read_with_descriptions({&grade.file, 1}, reading).front();
    grade.text = operand.text;
    if (const Nfa* automaton = operand.description ? nullptr : std::get_if<Nfa>(&operand.language)) {
      grade.states = automaton->state_count();
    }
    grade.unmet = options_.demands.unmet_by(operand, budget());
    grade.verdict = grade.unmet.empty() ? Grade::Verdict::undecided : Grade::Verdict::wrong;

    Graded answer(operand, deadline, budget());
    judge(difference_of(key_.side, answer.side, Wanted::both, deadline, budget()), grade);
    if (!grade.score) {
      send();
      const Deadline for_score(options_.seconds);
      const double near = nearness(key_.automaton(for_score), answer.automaton(for_score),
                                   std::min({scored_, key_.reach(), answer.reach()}), budget());
      grade.score = std::min(std::round(1000 * near), 999.0) / 1000;
    }
    send();
    if (options_.draws) {
      grade.picture = picture_for(operand, answer.side, grade.extra ? grade.extra : grade.missing, budget());
      send();
    }
  }

  static void judge(const Difference& difference, Grade& grade) {
    grade.missing = difference.surpluses[0].word;
    grade.extra = difference.surpluses[1].word;
    if (grade.missing || grade.extra) {
      grade.verdict = Grade::Verdict::wrong;
    } else if (difference.is_settled(Wanted::both)) {
      grade.verdict = grade.unmet.empty() ? Grade::Verdict::right : Grade::Verdict::wrong;
      grade.score = 1;
    } else if (grade.unmet.empty()) {
      grade.reason = fmt::format(
          "it is right on all words of fewer than {} symbols, and there is no proof for the others",
          std::min(difference.surpluses[0].least_length, difference.surpluses[1].least_length));
    }
  }

  const GradeOptions& options_;
  Graded key_;
  std::size_t scored_ = 0;
};

/// Returns whether the worker has got through it.
bool receive(Grade& grade, Worker& worker, double seconds) {
  // The searches keep to the time by themselves, and need a moment to end.
  const auto in_time = [&] { return Deadline(seconds + 2); };
  for (std::optional<Json> message = worker.next(in_time()); message; message = worker.next(in_time())) {
    if (message->is_null()) {
      return true;
    }
    grade = unpacked<Grade>(*message);
  }
  if (grade.verdict == Grade::Verdict::undecided && grade.reason.empty()) {
    grade.reason = worker.crash().empty() ? fmt::format("it took more than {:g} s", seconds)
                                          : "grading it has crashed: " + worker.crash();
  }
  return false;
}

}  // namespace

std::size_t Grading::count(Grade::Verdict verdict) const {
  return static_cast<std::size_t>(std::ranges::count(grades, verdict, &Grade::verdict));
}

Grading grade(const std::string& key, std::span<const std::string> answers, const GradeOptions& options) {
  options.demands.validate();
  const Operand operand = read_with_descriptions({&key, 1}, options.reading).front();
  Grader grader(operand, options);
  Grading result{{.file = key, .text = operand.text}, {}};
  while (result.grades.size() < answers.size()) {
    const std::span<const std::string> rest = answers.subspan(result.grades.size());
    Worker worker([&](Outbox& outbox) {
      std::ranges::for_each(rest, [&](const std::string& file) { grader.work_on(file, outbox); });
    });
    for (const std::string& file : rest) {
      if (!receive(result.grades.emplace_back(Grade{file}), worker, options.seconds)) {
        break;
      }
    }
  }
  // Drawing starts threads, which a forked process would lack.
  if (options.draws) {
    result.key.picture = picture_for(operand, grader.key(), std::nullopt, options.reading.budget);
  }
  return result;
}

}  // namespace kleenecheck::detail
