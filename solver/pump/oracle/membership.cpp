// Whether a word is in a description's language, by trying every cut.
#include <kleenecheck/solver/pump/oracle/oracle.hpp>

#include <algorithm>

// NOLINTBEGIN(misc-no-recursion): the depth follows the pattern, whose size is limited, and not the word.
namespace kleenecheck::detail {
namespace {

class Matcher {
 public:
  Matcher(const Description& language, const Letters& word, Prover& prover)
      : language_(language), word_(word), prover_(prover), values_(Values::of(language)) {}

  Membership run() && {
    const bool is_found =
        match(language_.pattern, 0, [&](std::size_t end) { return end == word_.size() && choose_words(0); });
    return is_found ? Membership{Truth::yes, found_} : Membership{otherwise_};
  }

 private:
  /// Goes on from a position, and says whether the whole word was produced.
  using Rest = std::function<bool(std::size_t)>;

  bool match(const Node& pattern, std::size_t at, const Rest& rest) {
    if (++steps_ % 256 == 0) {
      prover_.deadline().check();
    }
    if (pattern.kind == Kind::symbol) {
      return at < word_.size() && word_[at] == pattern.value && rest(at + 1);
    }
    if (pattern.is_word()) {
      return match_word(pattern, at, rest);
    }
    return pattern.kind == Kind::repeat ? match_repeat(pattern, at, rest) : match_from(pattern, 0, at, rest);
  }

  bool match_from(const Node& sequence, std::size_t part, std::size_t at, const Rest& rest) {
    if (part == sequence.parts.size()) {
      return rest(at);
    }
    return match(sequence.parts[part], at,
                 [&](std::size_t end) { return match_from(sequence, part + 1, end, rest); });
  }

  bool match_word(const Node& name, std::size_t at, const Rest& rest) {
    std::optional<Letters>& value = values_.words[name.index()];
    const std::string_view left = std::string_view(word_).substr(at);
    if (value) {
      const bool is_there =
          value->size() <= left.size() &&
          (name.kind == Kind::word ? std::equal(value->begin(), value->end(), left.begin())
                                   : std::equal(value->rbegin(), value->rend(), left.begin()));
      return is_there && rest(at + value->size());
    }
    const std::size_t longest =
        std::min(left.size(), left.find_first_not_of(language_.words[name.index()].symbols));
    value.emplace();
    for (std::size_t length = 0; !rest(at + length); ++length) {
      if (length == longest) {
        value.reset();
        return false;
      }
      value->insert(name.kind == Kind::word ? length : 0, 1, left[length]);
    }
    return true;
  }

  bool match_repeat(const Node& repeat, std::size_t at, const Rest& rest) {
    const Node& base = repeat.parts[0];
    const Node& exponent = repeat.parts[1];
    const auto not_at_all = [&] { return requiring(has_a_word(base), [&] { return rest(at); }); };
    return with_value(exponent, 0, not_at_all) || match(base, at, [&](std::size_t end) {
             if (end == at) {
               return requiring(node(Kind::less, {constant(0), exponent}), [&] { return rest(at); });
             }
             return match_copies(exponent, at, end - at, rest);
           });
  }

  /// The first copy is at `at`.
  bool match_copies(const Node& exponent, std::size_t at, std::size_t length, const Rest& rest) {
    const std::optional<std::int64_t> known = value_of(exponent, values_);
    std::size_t end = at + length;
    for (std::int64_t copies = 1;; ++copies, end += length) {
      if (known ? copies == *known && rest(end) : with_value(exponent, copies, [&] { return rest(end); })) {
        return true;
      }
      if (word_.compare(end, length, word_, at, length) != 0) {
        return false;
      }
    }
  }

  bool with_value(const Node& term, std::int64_t value, const std::function<bool()>& rest) {
    if (term.kind != Kind::number) {
      return requiring(node(Kind::equal, {term, constant(value)}), rest);
    }
    const Span before = values_.numbers[term.index()];
    values_.numbers[term.index()] = {value, value};
    const bool is_found = before.least <= value && value <= before.most && rest();
    values_.numbers[term.index()] = before;
    return is_found;
  }

  bool requiring(const Node& condition, const std::function<bool()>& rest) {
    required_.push_back(&condition);
    const bool is_found = rest();
    required_.pop_back();
    return is_found;
  }

  /// A word that the pattern has given no value, as in w^0, can only be tried with some short ones.
  bool choose_words(std::size_t first) {
    const auto open = std::find(values_.words.begin() + static_cast<std::ptrdiff_t>(first),
                                values_.words.end(), std::nullopt);
    if (open == values_.words.end()) {
      return choose_numbers();
    }
    Values trial = values_;
    std::int64_t steps = plain_steps;
    if (search_numbers(conditions(), trial, steps) == Truth::no) {
      return false;
    }
    const auto place = static_cast<std::size_t>(open - values_.words.begin());
    for (const Letters& word : short_words(language_.words[place].symbols, 130)) {
      prover_.deadline().check();
      *open = word;
      if (choose_words(place + 1)) {
        return true;
      }
    }
    open->reset();
    otherwise_ = Truth::maybe;
    return false;
  }

  bool choose_numbers() {
    found_ = values_;
    std::int64_t steps = plain_steps;
    Truth truth = search_numbers(conditions(), found_, steps);
    if (truth == Truth::maybe) {
      found_ = values_;
      truth = solve_numbers(conditions(), found_, prover_);
    }
    if (truth == Truth::maybe) {
      found_ = values_;
      steps = 100 * plain_steps;
      truth = search_numbers(conditions(), found_, steps);
    }
    otherwise_ = truth == Truth::maybe ? truth : otherwise_;
    return truth == Truth::yes;
  }

  std::vector<const Node*> conditions() const {
    std::vector<const Node*> result = required_;
    result.push_back(&language_.condition);
    return result;
  }

  static constexpr std::int64_t plain_steps = 2000;

  const Description& language_;
  const Letters& word_;
  Prover& prover_;
  Values values_;
  Values found_;
  std::vector<const Node*> required_;
  Truth otherwise_ = Truth::no;
  std::size_t steps_ = 0;
};

}  // namespace

Membership membership(const Description& language, const Letters& word, Prover& prover) {
  prover.deadline().check();
  return Matcher(language, word, prover).run();
}

Membership certain_membership(const Description& language, const Letters& word, Prover& prover) {
  Membership result = membership(language, word, prover);
  if (result.truth == Truth::maybe) {
    throw OutOfReach("it could not be decided whether a word is in the language");
  }
  return result;
}

std::vector<Letters> short_words(const Letters& symbols, std::size_t most) {
  std::vector<Letters> words = {""};
  for (std::size_t first = 0;
       first < words.size() && words.size() + (words.size() - first) * symbols.size() <= most;) {
    for (const std::size_t end = words.size(); first < end; ++first) {
      for (const char symbol : symbols) {
        words.push_back(words[first] + symbol);
      }
    }
  }
  return words;
}

}  // namespace kleenecheck::detail
// NOLINTEND(misc-no-recursion)
