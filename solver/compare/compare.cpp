#include <kleenecheck/solver/compare/compare.hpp>

#include <algorithm>
#include <array>

#include <kleenecheck/model/decisions.hpp>
#include <kleenecheck/solver/compare/direction.hpp>

namespace kleenecheck::detail {

auto fields_of(Surplus& surplus) {
  auto& [word, least_length] = surplus;
  return std::tie(word, least_length);
}

auto fields_of(Difference& difference) {
  auto& [surpluses] = difference;
  return std::tie(surpluses);
}

namespace {

/// So many words are tried before Z3 is asked, so that a short one is always the first of its length.
constexpr std::size_t first_words = 2000;

/// How long to go on for a shorter word, or for one of the other surplus.
constexpr double seconds_with_a_word = 1;

Surplus surplus_of(const Nfa& from, const Nfa& into, const Budget& budget) {
  const std::optional<Word> word = included(from, into, budget).word;
  return {word, word ? word->size() : Surplus::unlimited};
}

/// One race of the oracle and Z3.
class Hunt {
 public:
  Hunt(const Side& left, const Side& right, Wanted wanted, const Budget& budget) : wanted_(wanted) {
    directions_.emplace_back(left, right, budget);
    if (wanted != Wanted::left_surplus) {
      directions_.emplace_back(right, left, budget);
    }
  }

  Difference by_words(const Difference& known, const Deadline& deadline) const {
    const Runner<Difference> runner = [&](Board<Difference>& board, const Deadline& end) {
      return try_words(first_words, board, end);
    };
    return race(known, {runner}, deadline).findings;
  }

  /// Without a word to start from, it ends at the first.
  Difference by_all_means(const Difference& known, const Deadline& deadline) {
    ends_at_a_word_ = !known.side_with_a_word();
    std::vector<Runner<Difference>> runners = {
        [&](Board<Difference>& board, const Deadline& end) { return try_words(SIZE_MAX, board, end); }};
    for (std::size_t side = 0; side < directions_.size(); ++side) {
      runners.emplace_back(
          [&, side](Board<Difference>& board, const Deadline& end) { return solve(side, board, end); });
    }
    return known.is_settled(wanted_) ? known : race(known, runners, deadline).findings;
  }

 private:
  void note(Board<Difference>& board, std::size_t side, const Surplus& news) const {
    board.change([&](Difference& difference) {
      Surplus& surplus = difference.surpluses[side];
      surplus.least_length = std::max(surplus.least_length, news.least_length);
      if (news.word && (!surplus.word || news.word->size() < surplus.word->size())) {
        surplus.word = news.word;
      }
      if (surplus.word && surplus.word->size() < surplus.least_length) {
        throw std::logic_error("the oracle has a word where Z3 has proved that there is none");
      }
    });
    board.finish_if([&](const Difference& difference) {
      return difference.is_settled(wanted_) || (ends_at_a_word_ && difference.side_with_a_word());
    });
  }

  /// How far the oracle has got in one direction.
  struct Trail {
    WordsByLength words;
    /// Whether it could tell of each word so far.
    bool is_sure = true;
  };

  /// Tries the words of one length, each of which takes one of `tries`.
  Surplus try_length(std::size_t side, std::size_t length, Trail& trail, std::size_t& tries,
                     Prover& prover) const {
    Surplus news;
    const bool is_cut_short = trail.words.find(length, [&](const Word& word) {
      const Truth truth = directions_[side].is_surplus(word, prover);
      trail.is_sure = trail.is_sure && truth != Truth::maybe;
      news.word = truth == Truth::yes ? std::optional(word) : std::nullopt;
      return news.word || --tries == 0;
    });
    if (trail.is_sure) {
      news.least_length = is_cut_short ? length : length + 1;
      news.least_length = trail.words.ends_before(length) ? Surplus::unlimited : news.least_length;
    }
    return news;
  }

  /// A length takes one of `tries` too.
  bool try_words(std::size_t tries, Board<Difference>& board, const Deadline& deadline) const {
    Prover prover(deadline);
    std::vector<Trail> trails;
    std::ranges::transform(directions_, std::back_inserter(trails), [](const Direction& direction) {
      return Trail{WordsByLength(direction.candidates)};
    });
    for (std::size_t length = 0, open = 1; std::exchange(open, 0) > 0 && tries-- > 0; ++length) {
      for (std::size_t side = 0; side < directions_.size() && tries > 0; ++side) {
        deadline.check();
        const Difference known = board.read();
        const std::size_t least = known.surpluses[side].least_length;
        if (std::max(length, least) >= known.wanted_below(side, wanted_)) {
          continue;
        }
        if (length >= least) {
          note(board, side, try_length(side, length, trails[side], tries, prover));
        }
        open += trails[side].words.ends_before(length) ? 0U : 1U;
      }
    }
    return false;
  }

  /// Asks for ever shorter words.
  bool solve(std::size_t side, Board<Difference>& board, const Deadline& deadline) const try {
    Prover prover(deadline);
    const FindBelow find = solver_for(directions_[side], prover);
    for (;;) {
      const Difference known = board.read();
      const std::size_t length = known.wanted_below(side, wanted_);
      if (known.surpluses[side].least_length >= length) {
        return false;
      }
      const std::optional<Word> word = find(length);
      if (word && (word->size() >= length || directions_[side].is_surplus(*word, prover) != Truth::yes)) {
        return false;
      }
      note(board, side, {word, word ? 0 : length});
    }
  } catch (const OutOfReach&) {
    return false;
  } catch (const BudgetExceeded&) {
    return false;
  } catch (const z3::exception&) {
    return false;
  }

  std::vector<Direction> directions_;
  Wanted wanted_;
  bool ends_at_a_word_ = false;
};

/// With its automaton in the place of a description that proves to be regular.
Side plainest_form_of(const Side& side, const Deadline& deadline) {
  const std::optional<Dfa> automaton = regularity_of(std::get<Description>(side), deadline).automaton;
  return automaton ? Side(*automaton) : side;
}

Difference exact_difference(const Nfa& left, const Nfa& right, Wanted wanted, const Budget& budget) {
  return {{surplus_of(left, right, budget),
           wanted == Wanted::left_surplus ? Surplus() : surplus_of(right, left, budget)}};
}

}  // namespace

std::optional<std::size_t> Difference::side_with_a_word() const {
  const std::optional<Word>& left = surpluses[0].word;
  const std::optional<Word>& right = surpluses[1].word;
  if (!left && !right) {
    return std::nullopt;
  }
  return !left || (right && right->size() < left->size()) ? 1 : 0;
}

std::size_t Difference::wanted_below(std::size_t side, Wanted wanted) const {
  const std::optional<Word>& word =
      surpluses[wanted == Wanted::shortest_of_both ? side_with_a_word().value_or(side) : side].word;
  if (wanted == Wanted::left_surplus && side == 1) {
    return 0;
  }
  return word ? word->size() : Surplus::unlimited;
}

bool Difference::is_settled(Wanted wanted) const {
  return surpluses[0].least_length >= wanted_below(0, wanted) &&
         surpluses[1].least_length >= wanted_below(1, wanted);
}

Difference difference_of(const Side& left, const Side& right, Wanted wanted, const Deadline& deadline,
                         const Budget& budget) {
  const auto automata = [](const Side& one, const Side& other) {
    return static_cast<int>(std::holds_alternative<Nfa>(one)) +
           static_cast<int>(std::holds_alternative<Nfa>(other));
  };
  if (automata(left, right) == 2) {
    return exact_difference(std::get<Nfa>(left), std::get<Nfa>(right), wanted, budget);
  }
  Difference known = Hunt(left, right, wanted, budget).by_words({}, deadline);
  std::array sides = {left, right};
  if (automata(left, right) == 0 && !known.side_with_a_word()) {
    known = Hunt(left, right, wanted, budget).by_all_means(known, deadline.within(seconds_with_a_word));
    for (Side& side : sides) {
      if (!known.is_settled(wanted) && !known.side_with_a_word()) {
        side = plainest_form_of(side, deadline.within(deadline.seconds_left() / 3));
      }
    }
  }
  if (automata(sides[0], sides[1]) == 2) {
    return exact_difference(std::get<Nfa>(sides[0]), std::get<Nfa>(sides[1]), wanted, budget);
  }
  Hunt hunt(sides[0], sides[1], wanted, budget);
  if (!known.side_with_a_word()) {
    known = hunt.by_all_means(known, deadline);
  }
  return known.side_with_a_word() ? hunt.by_all_means(known, deadline.within(seconds_with_a_word)) : known;
}

}  // namespace kleenecheck::detail
