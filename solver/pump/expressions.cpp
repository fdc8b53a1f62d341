// `pump` for a text, which may be a Boolean expression of descriptions and automata.
#include <fmt/format.h>

#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/pump/pump.hpp>

// NOLINTBEGIN(misc-no-recursion): the depth is limited.
namespace kleenecheck {
namespace detail {
namespace {

void add_leaves(const Printed& language, std::vector<const Printed*>& leaves) {
  leaves.insert(leaves.end(), language.is <= Printed::Is::automaton ? 1 : 0, &language);
  std::ranges::for_each(language.parts, [&](const Printed& part) { add_leaves(part, leaves); });
}

Nfa value_of_expression(const Printed& language, const std::map<const Printed*, Nfa>& leaves,
                        const Nfa& all_words, const Budget& budget) {
  if (language.is <= Printed::Is::automaton) {
    return with_alphabet(leaves.at(&language), all_words.alphabet());
  }
  Nfa result = language.is == Printed::Is::any ? with_alphabet(Nfa(), all_words.alphabet()) : all_words;
  for (const Printed& part : language.parts) {
    const Nfa next = value_of_expression(part, leaves, all_words, budget);
    result = minimize(language.is == Printed::Is::any   ? union_of(result, next)
                      : language.is == Printed::Is::all ? intersection(result, next, budget)
                                                        : difference(result, next, budget),
                      budget);
  }
  return result;
}

/// With L′ for each L.
std::string about_the_part(const std::string& sentence) {
  std::string result;
  for (std::size_t place = 0; place < sentence.size(); ++place) {
    const bool is_alone =
        (place == 0 || sentence[place - 1] == ' ') && !is_letter_or_digit(sentence[place + 1]);
    result += sentence[place] == 'L' && is_alone ? "L′" : std::string(1, sentence[place]);
  }
  return result;
}

}  // namespace

// If one part D is not regular, the language is X on D and Y outside of it, for regular X and Y. Where those
// differ, it tells what D is.
PumpReport settle_regularity(const Printed& language, const PumpOptions& options) {
  const Deadline deadline(options.patience.seconds, options.patience.interrupt);
  std::vector<const Printed*> leaves;
  add_leaves(language, leaves);
  std::map<const Printed*, Nfa> automata;
  std::vector<std::pair<const Printed*, PumpReport>> others;
  PumpReport report;
  for (const Printed* leaf : leaves) {
    const bool is_automaton = leaf->is == Printed::Is::automaton;
    report.alphabet =
        report.alphabet.merged(is_automaton ? leaf->automaton.alphabet() : leaf->description.alphabet);
    const PumpReport own =
        is_automaton
            ? PumpReport{.automaton = minimize(leaf->automaton, options.budget)}
            : settle_regularity(leaf->description, {deadline.seconds_left(), options.patience.interrupt});
    own.automaton ? void(automata.emplace(leaf, *own.automaton)) : void(others.emplace_back(leaf, own));
  }
  const Nfa no_word = with_alphabet(Nfa(), report.alphabet);
  const Nfa all_words = complement(no_word);
  if (others.empty()) {
    report.verdict = PumpReport::Verdict::regular;
    report.automaton =
        minimize(value_of_expression(language, automata, all_words, options.budget), options.budget);
    return report;
  }
  const auto& [part, proof] = others[0];
  const auto with = [&, leaf = part](const Nfa& automaton) {
    automata[leaf] = automaton;
    return value_of_expression(language, automata, all_words, options.budget);
  };
  if (others.size() > 1 || proof.verdict != PumpReport::Verdict::nonregular ||
      !included(hull_of(part->description),
                symmetric_difference(with(all_words), with(no_word), options.budget), options.budget)) {
    report.reason = proof.reason.empty()
                        ? fmt::format("its part {} is not regular, which does not settle it", part->text)
                        : proof.reason;
    return report;
  }
  PumpReport result = proof;
  result.alphabet = report.alphabet;
  std::ranges::transform(result.proof, result.proof.begin(), about_the_part);
  result.proof.insert(
      result.proof.begin(),
      fmt::format("Let L′ = {}. It is made of L and regular languages by union, intersection and "
                  "complement, so it is regular if L is.",
                  part->text));
  result.proof.emplace_back("So L is not regular either.");
  return result;
}

}  // namespace detail

PumpReport pump(const std::string& description, const PumpOptions& options) {
  const detail::Printed language = detail::read_printed(description, options.alphabet, options.warn);
  if (language.is == detail::Printed::Is::description) {
    return detail::pump_description(language.description, options);
  }
  const detail::Stopwatch watch;
  PumpReport report = detail::settle_regularity(language, options);
  if (report.automaton) {
    PumpOptions rest = options;
    rest.patience.seconds = std::max(options.patience.seconds - watch.seconds(), 0.1);
    report = pump(*report.automaton, rest);
  } else if (options.length || options.family) {
    report = {
        .alphabet = report.alphabet,
        .reason =
            "one length or one family is judged only for a plain description, or for a regular language"};
  }
  report.seconds = watch.seconds();
  return report;
}

}  // namespace kleenecheck
// NOLINTEND(misc-no-recursion)
