// Is one given number a pumping length?
#include <kleenecheck/solver/pump/pump.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/solver/pump/encoding/encoding.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::int64_t largest_useful_scale = 1000;

std::int64_t signed_size(std::size_t size) { return static_cast<std::int64_t>(size); }

/// The words of one length. Z3 proposes those of the language, and the oracle tries their splits.
class WordSearch {
 public:
  WordSearch(const Description& language, std::size_t pumping_length, std::size_t size, std::size_t highest_i,
             Prover& prover)
      : language_(language),
        pumping_length_(pumping_length),
        size_(size),
        exponents_(exponents_up_to(highest_i)),
        prover_(prover),
        nonlinear_(prover),
        solver_(prover.solver()) {}

  /// `note` hears of each defeat that comes before the last in the order of the alphabet.
  void run(const std::function<void(const Defeat&, const Query&)>& note) {
    note_ = note;
    const std::vector<const Node*> parts = nodes_of(language_.pattern);
    const bool is_flat = std::ranges::none_of(
        parts, [](const Node* part) { return part->kind == Kind::repeat && !fixed_word(part->parts[0]); });
    is_flat&& language_.words.empty() ? go_through_exponents() : go_through_symbols();
  }

 private:
  Linear number(std::size_t value) const { return {prover_.context(), signed_size(value)}; }

  std::optional<z3::model> next_model(const Deadline& end, const Formulas& assumptions = {}) {
    end.check();
    const z3::check_result result = prover_.check(solver_, end.seconds_left(), assumptions);
    if (result == z3::unknown) {
      throw OutOfReach("Z3 gave up");
    }
    return result == z3::sat ? std::optional(solver_.get_model()) : std::nullopt;
  }

  void require(const z3::expr& formula) {
    solver_.add(formula);
    definition_.push_back(formula);
  }

  /// The exponents spell the whole word, so there are few words, and Z3 lists them all.
  void go_through_exponents() {
    const Cut cut = fresh_cut(language_, prover_);
    const Text text = text_of(language_, cut, nonlinear_).first;
    require(both(produced(language_, text, cut, nonlinear_).possibly, equals(text.length, number(size_))));
    require(nonlinear_.lemmas());
    while (const std::optional<z3::model> model = next_model(prover_.deadline())) {
      Letters word;
      Formulas is_this_word;
      for (const Stretch& stretch : text.stretches) {
        const std::int64_t end = value_in(*model, stretch.end);
        for (std::size_t place = 0; signed_size(word.size()) < end; ++place) {
          word += static_cast<char>(stretch.cycle[place % stretch.cycle.size()].symbol.constant().value());
        }
        is_this_word.push_back((stretch.end - end).is_zero());
      }
      if (!best_ || word < *best_) {
        examine(word, 1, is_this_word);
      }
      solver_.add(negated(all_of(prover_.context(), is_this_word)));
    }
  }

  /// Where a split survives, Z3 learns to avoid every word for which that split survives in the same way.
  void go_through_symbols() {
    for (std::vector<Linear> counts(language_.alphabet.size(), number(0)); letters_.size() < size_;) {
      add_letter(counts);
    }
    require(produced(language_, part(0, size_, 1), pinned_cut(), nonlinear_).possibly);
    require(nonlinear_.lemmas());
    find("", prover_.deadline());
    find_the_first();
  }

  /// Any defeat of this length is an answer, so the order of the alphabet gets only a share of the time.
  void find_the_first() {
    const Deadline enough = prover_.deadline().within(std::max(2.0, prover_.deadline().seconds_left() / 15));
    try {
      for (std::size_t place = 0; best_ && place < size_; ++place) {
        for (char letter = 0; letter < (*best_)[place]; ++letter) {
          find(best_->substr(0, place) + letter, enough);
        }
      }
    } catch (const OutOfReach&) {
      // The word in hand stands.
    } catch (const OutOfTime&) {
      prover_.deadline().check();
    }
  }

  /// Unknowns, but constants for what the length alone decides. A word at a known place is much easier to
  /// count in.
  Cut pinned_cut() {
    Cut cut = fresh_cut(language_, prover_);
    Description pattern_alone = language_;
    pattern_alone.condition = {Kind::all};
    for (WordName& word : pattern_alone.words) {
      word.symbols = language_.all_symbols();
    }
    Text any_text(prover_.context());
    any_text.length = number(size_);
    z3::solver solver = prover_.solver();
    solver.add(produced(pattern_alone, any_text, cut, nonlinear_).possibly);
    if (prover_.check(solver, 0.1) == z3::sat) {
      const z3::model model = solver.get_model();
      for (Linear& unknown : cut) {
        const Linear value(prover_.context(), value_in(model, unknown));
        const z3::check_result can_differ = prover_.check(solver, 0.1, {!equals(unknown, value)});
        if (can_differ == z3::unknown) {
          break;
        }
        unknown = can_differ == z3::unsat ? value : unknown;
      }
    }
    return cut;
  }

  /// Whether a letter is a symbol is the step in that symbol's running count. The count over a stretch is
  /// then the difference of two unknowns, and what Z3 learns about a split is about that split alone.
  void add_letter(std::vector<Linear>& counts) {
    Letter letter{fresh_integer(prover_, "symbol")};
    require(letter.symbol.is_natural() && below(letter.symbol, number(counts.size())));
    Linear sum = number(0);
    for (Linear& count : counts) {
      const Linear next =
          &count == &counts.back() ? number(letters_.size() + 1) - sum : fresh_integer(prover_, "count");
      const z3::expr is_this = equals(letter.symbol, number(letter.is.size()));
      const Linear& step = letter.is.emplace_back(next - std::exchange(count, next));
      require(step.is_natural() && is_this == (step - 1).is_natural());
      sum.add(next);
    }
    letters_.push_back(std::move(letter));
  }

  void find(const Letters& prefix, const Deadline& end) {
    while (const std::optional<z3::model> model = next_model(end, spelling(prefix))) {
      Letters word;
      for (const Letter& letter : letters_) {
        word += static_cast<char>(value_in(*model, letter.symbol));
      }
      for (const Survivor& survivor : examine(word, 4, spelling(word))) {
        avoid(survivor);
      }
      if (best_ == word) {
        return;
      }
      solver_.add(negated(all_of(prover_.context(), spelling(word))));
    }
  }

  Text part(std::size_t from, std::size_t to, std::size_t copies) const {
    return periodic({letters_.begin() + signed_size(from), letters_.begin() + signed_size(to)},
                    number((to - from) * copies));
  }

  Formulas spelling(const Letters& word) const {
    Formulas result;
    for (const char letter : word) {
      result.push_back((letters_[result.size()].symbol - letter).is_zero());
    }
    return result;
  }

  /// Notes the word if it is a defeat.
  std::vector<Survivor> examine(const Letters& word, std::size_t most_survivors, Formulas is_this_word) {
    if (certain_membership(language_, word, prover_).truth == Truth::no) {
      return {};
    }
    SplitTrial trial = try_splits(language_, word, pumping_length_, exponents_, most_survivors, prover_);
    for (const Survivor& survivor : trial.survivors) {
      for (const Membership& pumped_word : survivor.memberships) {
        if (pumped_word.truth == Truth::maybe) {
          throw OutOfReach("it could not be decided whether a pumped word is in the language");
        }
      }
    }
    if (trial.survivors.empty()) {
      best_ = word;
      is_this_word.insert(is_this_word.end(), definition_.begin(), definition_.end());
      note_({pumping_length_, language_.spelled(word), std::move(trial.leaving)},
            prover_.query("the word that was found is in the language", is_this_word, true));
    }
    return std::move(trial.survivors);
  }

  void avoid(const Survivor& split) {
    const std::size_t end = split.x + split.y;
    Formulas stays;
    try {
      for (const Membership& pumped_word : split.memberships) {
        prover_.deadline().check();
        Cut cut;
        for (const std::int64_t value : cut_of(pumped_word.values)) {
          cut.emplace_back(prover_.context(), value);
        }
        const Text text =
            part(0, split.x, 1) + part(split.x, end, exponents_[stays.size()]) + part(end, size_, 1);
        stays.push_back(produced(language_, text, cut, nonlinear_).certainly);
      }
    } catch (const OutOfReach&) {
      // The word itself is avoided in any case.
      return;
    }
    solver_.add(negated(all_of(prover_.context(), without_repetition(std::move(stays)))));
  }

  /// Often the first two exponents say all that the others do, and a short lemma is much stronger in Z3's
  /// hands.
  Formulas without_repetition(Formulas stays) {
    if (stays.size() > 2 && may_shorten_) {
      z3::solver solver = prover_.solver();
      solver.add(stays[0] && stays[1] && negated(all_of(prover_.context(), stays)));
      may_shorten_ = prover_.check(solver, 0.1) == z3::unsat;
      if (may_shorten_) {
        return {stays[0], stays[1]};
      }
    }
    return stays;
  }

  const Description& language_;
  std::size_t pumping_length_;
  std::size_t size_;
  std::vector<std::size_t> exponents_;
  Prover& prover_;
  Nonlinear nonlinear_;
  z3::solver solver_;
  /// That the word is in the language.
  Formulas definition_;
  std::vector<Letter> letters_;
  std::optional<Letters> best_;
  std::function<void(const Defeat&, const Query&)> note_;
  bool may_shorten_ = true;
};

}  // namespace

void search_for_defeat(const Description& language, std::size_t length, Prover& prover,
                       const std::function<void(const BoundedProgress&)>& note) {
  const auto scale = static_cast<std::size_t>(std::min(scale_of(language), largest_useful_scale));
  BoundedProgress progress;
  for (std::size_t size = length; !progress.defeat; ++size) {
    progress.bound = {size, scale + length};
    WordSearch(language, length, size, scale + size, prover)
        .run([&](const Defeat& defeat, const Query& query) {
          progress.defeat = defeat;
          progress.queries = {query};
          note(progress);
        });
    note(progress);
  }
}

std::optional<Query> prove_pumping_length(const Description& language, std::size_t length, Prover& prover) {
  constexpr std::size_t longest = 8;
  if (!language.words.empty() || length > longest) {
    return std::nullopt;
  }
  Nonlinear nonlinear(prover);
  const Cut names = fresh_cut(language, prover);
  const Text word = text_of(language, names, nonlinear).first;
  const Linear zero(prover.context(), 0);
  Formulas defeats = {produced(language, word, names, nonlinear).possibly,
                      at_most(zero + signed_size(length), word.length)};
  for (std::int64_t x = 0; x < signed_size(length); ++x) {
    std::vector<Letter> y;
    for (std::int64_t end = x + 1; end <= signed_size(length); ++end) {
      y.push_back({symbol_in(word, zero + (end - 1))});
      const Linear i = fresh_integer(prover, "i");
      const Text text =
          slice(word, zero, zero + x) + periodic(y, i * (end - x)) + slice(word, zero + end, word.length);
      const Cut cut = fresh_cut(language, prover);
      defeats.push_back(i.is_natural() &&
                        !for_some(exprs_of(cut), produced(language, text, cut, nonlinear).certainly));
    }
  }
  if (!prover.decide(defeats, 5).is_unsat()) {
    return std::nullopt;
  }
  return prover.query(fmt::format("every word of at least {} symbols has a split that pumps", length),
                      defeats);
}

}  // namespace kleenecheck::detail
