// Proofs for a condition with `is prime` or with `gcd`, of which the encodings know nothing. The other
// exponents are fixed, and interval arithmetic shows that the one fact then decides the condition for all
// large values.
#include <fmt/format.h>

#include <set>

#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

namespace kleenecheck::detail {
namespace {

/// Symbols and their powers, with no symbol and no name twice. So a word has just one value for each name.
bool has_one_reading(const Description& language) {
  std::set<std::int64_t> symbols;
  std::set<std::size_t> numbers;
  for (const Node& item : flattened(language.pattern, Kind::sequence)) {
    const bool is_power = item.kind == Kind::repeat && item.parts[1].kind == Kind::number;
    const Letters base = fixed_word(is_power ? item.parts[0] : item).value_or("");
    if (base.size() != 1 || !symbols.insert(base[0]).second ||
        (is_power && !numbers.insert(item.parts[1].index()).second)) {
      return false;
    }
  }
  return std::ranges::all_of(nodes_of(language.condition), [&](const Node* part) {
    return !part->is_word() && (part->kind != Kind::number || numbers.contains(part->index()));
  });
}

/// The items from `first` up to `end`, with these texts for the exponents.
std::string row_of(const Description& language, const Word& exponents, std::size_t first = 0,
                   std::size_t end = SIZE_MAX) {
  const std::vector<Node> items = flattened(language.pattern, Kind::sequence);
  Word texts;
  for (const Node& item : std::span(items).subspan(first, std::min(end, items.size()) - first)) {
    const bool is_power = item.kind == Kind::repeat && item.parts[1].kind == Kind::number;
    const std::string exponent = is_power ? exponents[item.parts[1].index()] : "1";
    const std::string symbol = language.spelled(fixed_word(is_power ? item.parts[0] : item).value_or(""))[0];
    texts.insert(texts.end(), exponent == "0" ? 0 : 1,
                 exponent == "1" ? symbol : fmt::format("{}^{}", symbol, exponent));
  }
  return join(texts, " ");
}

class PrimeProof {
 public:
  /// All names but the call's have the value `others`.
  PrimeProof(Description language, Node call, std::int64_t others)
      : language_(std::move(language)),
        call_(std::move(call)),
        large_(scale_of(language_)),
        values_(Values::at(std::vector(language_.numbers.size(), others))),
        exponents_(language_.numbers.size(), std::to_string(others)),
        q_(free_letter(language_, "qp")),
        r_(free_letter(language_, "rk", q_)),
        t_(free_letter(language_, "tp", q_ + r_)) {}

  std::optional<NonregularProof> attempt() {
    std::vector<std::size_t> names;
    for (const Node& argument : call_.parts) {
      const std::optional<std::size_t> name = name_for(argument);
      if (!name || std::ranges::count(names, *name) > 0) {
        return std::nullopt;
      }
      values_.numbers[names.emplace_back(*name)] = {large_};
    }
    const Truth with_one = truth_with({1, 1});
    const Truth otherwise = truth_with(names.size() == 1 ? Span{0, 0} : Span{large_});
    if (with_one == otherwise || with_one == Truth::maybe || otherwise == Truth::maybe) {
      return std::nullopt;
    }
    return names.size() == 1 ? of_primes(names[0], with_one == Truth::yes)
                             : of_divisors(names, with_one == Truth::yes);
  }

 private:
  /// The term must be a name, or the length or count of a power of one symbol that comes to it.
  static std::optional<std::size_t> name_for(const Node& term) {
    const bool is_measure = term.kind == Kind::length || term.kind == Kind::count;
    const std::vector<Node> items =
        is_measure ? flattened(term.parts[0], Kind::sequence) : std::vector<Node>();
    const bool is_a_power =
        items.size() == 1 && items[0].kind == Kind::repeat &&
        fixed_word(items[0].parts[0]).value_or("").size() == 1 &&
        (term.kind == Kind::length || fixed_word(term.parts[1]) == fixed_word(items[0].parts[0]));
    const Node& name = is_a_power ? items[0].parts[1] : term;
    return name.kind == Kind::number ? std::optional(name.index()) : std::nullopt;
  }

  Truth truth_with(Span value_of_call) const {
    Values values = values_;
    values.numbers.push_back(value_of_call);
    return truth_of(substituted(language_.condition, call_, number_at(values_.numbers.size())), values);
  }

  std::string word(const std::map<std::size_t, std::string>& values, std::size_t first = 0,
                   std::size_t end = SIZE_MAX) const {
    Word exponents = exponents_;
    for (const auto& [name, text] : values) {
      exponents[name] = text;
    }
    return row_of(language_, exponents, first, end);
  }

  NonregularProof of_primes(std::size_t name, bool has_primes) const {
    const std::string later = fmt::format("({0}+{0}*{1})", q_, r_);
    return {PumpReport::Method::distinguishability,
            word({{name, q_}}),
            {"Suppose that a DFA accepts L.",
             fmt::format("It has finitely many states, so for some {0} ≥ {1} and {2} ≥ 1, a run of {0} or "
                         "more equal symbols leads to "
                         "the same state as one that is {2} longer.",
                         t_, large_, r_),
             fmt::format("Let {0} ≥ {1} be a prime. Then {2} and {3} are both accepted or both rejected.", q_,
                         t_, word({{name, q_}}), word({{name, later}})),
             fmt::format("But {0} + {0}*{1} = {0}*({1}+1) is no prime, so only the {2} is in L.", q_, r_,
                         has_primes ? "first" : "second"),
             "This is a contradiction, so L is not regular."},
            {}};
  }

  NonregularProof of_divisors(const std::vector<std::size_t>& names, bool has_coprimes) const {
    const std::vector<Node> items = flattened(language_.pattern, Kind::sequence);
    const auto first = std::ranges::find_if(items, [&](const Node& item) {
      return item.kind == Kind::repeat && item.parts[1].kind == Kind::number &&
             std::ranges::count(names, item.parts[1].index()) > 0;
    });
    const auto cut = static_cast<std::size_t>(first - items.begin()) + 1;
    const auto with = [&](const std::string& value) {
      return std::map<std::size_t, std::string>{{names[0], value}, {names[1], value}};
    };
    return {
        PumpReport::Method::distinguishability,
        word(with(q_), 0, cut),
        {"Suppose that a DFA accepts L.",
         fmt::format("It has finitely many states, so for two different primes {0}, {1} ≥ {2}, the words {3} "
                     "and {4} lead to the same one.",
                     q_, r_, large_, word(with(q_), 0, cut), word(with(r_), 0, cut)),
         fmt::format("Followed by {}, they are then both accepted or both rejected.", word(with(q_), cut)),
         fmt::format("But gcd({0}, {0}) = {0} and gcd({1}, {0}) = 1, so only the {2} is in L.", q_, r_,
                     has_coprimes ? "second" : "first"),
         "This is a contradiction, so L is not regular."},
        {}};
  }

  Description language_;
  Node call_;
  std::int64_t large_;
  Values values_;
  Word exponents_;
  std::string q_;
  std::string r_;
  std::string t_;
};

/// Where the pattern is one word, the words that are a power of one symbol.
std::vector<Description> slices_of(const Description& language) {
  const std::vector<Node> items = flattened(language.pattern, Kind::sequence);
  if (items.size() != 1 || items[0].kind != Kind::word) {
    return {language};
  }
  std::vector<Description> slices;
  for (const char letter : language.words[items[0].index()].symbols) {
    Description& slice = slices.emplace_back(language);
    substitute(slice, items[0], node(Kind::repeat, {literal({letter}), slice.add_number()}));
  }
  return slices;
}

}  // namespace

bool has_number_theory(const Description& language) {
  return std::ranges::count(nodes_of(language.condition), Kind::call, &Node::kind) +
             std::ranges::count(nodes_of(language.pattern), Kind::call, &Node::kind) >
         0;
}

std::optional<NonregularProof> prove_by_primes(const Description& language) {
  for (const Description& slice : slices_of(language)) {
    for (const Node* part : has_one_reading(slice) ? nodes_of(slice.condition) : std::vector<const Node*>()) {
      for (std::int64_t others = 0; part->kind == Kind::call && others <= 3; ++others) {
        if (std::optional<NonregularProof> proof = PrimeProof(slice, *part, others).attempt()) {
          return proof;
        }
      }
    }
  }
  return std::nullopt;
}

}  // namespace kleenecheck::detail
