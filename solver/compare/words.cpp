// Tries single words on descriptions.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions.hpp>
#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/compare/direction.hpp>
#include <kleenecheck/solver/pump/pump.hpp>

namespace kleenecheck::detail {
namespace {

Dfa all_words_over(const Alphabet& alphabet) { return minimize(complement(with_alphabet(Nfa(), alphabet))); }

Dfa candidates_for(const Side& from, const Side& into, const Budget& budget) {
  const Alphabet common = symbols_of(from).merged(symbols_of(into));
  if (const Nfa* automaton = std::get_if<Nfa>(&from)) {
    return minimize(with_alphabet(*automaton, common), budget);
  }
  if (const Nfa* automaton = std::get_if<Nfa>(&into)) {
    return minimize(complement(restricted(with_alphabet(*automaton, common), symbols_of(from)), budget),
                    budget);
  }
  return all_words_over(symbols_of(from));
}

}  // namespace

Truth has_word(const Side& side, const Word& word, Prover& prover) {
  const Description* language = std::get_if<Description>(&side);
  if (language == nullptr) {
    return truth_of(accepts(std::get<Nfa>(side), word));
  }
  const auto is_known = [&](const std::string& symbol) {
    return language->alphabet.find(symbol).has_value();
  };
  return std::ranges::all_of(word, is_known) ? membership(*language, language->letters_of(word), prover).truth
                                             : Truth::no;
}

Direction::Direction(const Side& having, const Side& lacking, const Budget& limit)
    : from(having), into(lacking), budget(limit), candidates(candidates_for(having, lacking, limit)) {}

Truth Direction::is_surplus(const Word& word, Prover& prover) const {
  const Truth is_in_from = has_word(from, word, prover);
  const Truth is_in_into = is_in_from == Truth::no ? Truth::yes : has_word(into, word, prover);
  if (is_in_into == Truth::yes) {
    return Truth::no;
  }
  return is_in_into == Truth::no ? is_in_from : Truth::maybe;
}

WordsByLength::WordsByLength(const Dfa& minimal) : automaton_(minimal), can_end_(1) {
  for (const State state : minimal.states()) {
    can_end_[0].push_back(minimal.is_final(state));
  }
}

bool WordsByLength::ends_before(std::size_t length) {
  while (can_end_.size() <= length) {
    std::vector<bool> next(automaton_.state_count());
    for (const State state : automaton_.states()) {
      next[index(state)] = std::ranges::any_of(automaton_.edges(state), [&](const Edge& edge) -> bool {
        return can_end_.back()[index(edge.target)];
      });
    }
    can_end_.push_back(std::move(next));
  }
  return std::find(can_end_[length].begin(), can_end_[length].end(), true) == can_end_[length].end();
}

bool WordsByLength::find(std::size_t length, const std::function<bool(const Word&)>& visit) {
  if (ends_before(length) || !can_end_[length][index(*automaton_.start())]) {
    return false;
  }
  Word word;
  // For each prefix of the word, the edges that are still to try.
  std::vector<std::span<const Edge>> untried = {automaton_.edges(*automaton_.start())};
  while (!untried.empty()) {
    if (word.size() == length && visit(word)) {
      return true;
    }
    if (word.size() == length || untried.back().empty()) {
      untried.pop_back();
      word.resize(word.size() - (word.empty() ? 0 : 1));
      continue;
    }
    const Edge edge = untried.back().front();
    untried.back() = untried.back().subspan(1);
    if (can_end_[length - word.size() - 1][index(edge.target)]) {
      word.push_back(automaton_.alphabet().name(edge.symbol));
      untried.push_back(automaton_.edges(edge.target));
    }
  }
  return false;
}

Regularity regularity_of(const Description& language, const Deadline& deadline) {
  const PumpReport report = settle_regularity(language, deadline.patience());
  return {report.automaton, report.verdict == PumpReport::Verdict::nonregular,
          report.reason.empty() ? "no proof was found" : report.reason};
}

std::vector<bool> are_members(const Description& language, std::span<const Word> words,
                              const Deadline& deadline) {
  const Side side = language;
  Worker worker([&](Outbox& outbox) {
    Prover prover(deadline);
    try {
      std::ranges::for_each(words, [&](const Word& word) { outbox.send(has_word(side, word, prover)); });
    } catch (const OutOfTime&) {
      // The caller sees which word has no answer.
    }
  });
  std::vector<bool> answers;
  for (const Word& word : words) {
    const Truth truth = worker.next(deadline).value_or(Truth::maybe).get<Truth>();
    if (truth == Truth::maybe) {
      throw OutOfReach(fmt::format("it could not be decided{} whether {} is in the language",
                                   deadline.has_passed() ? " in time" : "", quote(join(word, ""), 60)));
    }
    answers.push_back(truth == Truth::yes);
  }
  return answers;
}

std::vector<Word> members_of_length(const Description& language, std::size_t length,
                                    const Deadline& deadline) {
  constexpr std::size_t most_symbols = 2'000'000;
  const Dfa all = all_words_over(language.alphabet);
  std::vector<Word> words;
  if (length > most_symbols || WordsByLength(all).find(length, [&](const Word& word) {
        words.push_back(word);
        return words.size() * length > most_symbols;
      })) {
    throw OutOfReach("there are too many words of that length to try them all");
  }
  const std::vector<bool> answers = are_members(language, words, deadline);
  std::vector<Word> members;
  for (std::size_t place = 0; place < words.size(); ++place) {
    members.insert(members.end(), answers[place] ? 1 : 0, words[place]);
  }
  return members;
}

}  // namespace kleenecheck::detail
