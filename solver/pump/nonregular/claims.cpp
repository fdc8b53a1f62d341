#include <kleenecheck/solver/pump/nonregular/claims.hpp>

#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::int64_t most_samples = 6;

}  // namespace

FamilyClaims::FamilyClaims(const Description& language, const Description& family, std::int64_t least,
                           Prover& prover, double seconds)
    : language_(language),
      family_(family),
      least_(least),
      prover_(prover),
      seconds_(seconds),
      nonlinear_(prover),
      parameters_(fresh_cut(family, prover)),
      word_(text_of(family, parameters_, nonlinear_)) {}

Linear FamilyClaims::term(const Node& in_parameters) {
  Description power{family_.alphabet, family_.numbers};
  power.pattern = node(Kind::repeat, {literal({0}), in_parameters});
  return text_of(power, parameters_, nonlinear_).first.length;
}

std::optional<std::vector<std::vector<std::int64_t>>> FamilyClaims::sampled_cuts(std::vector<std::int64_t> at,
                                                                                 std::size_t along) {
  std::vector<std::vector<std::int64_t>> series(language_.numbers.size() + language_.words.size());
  for (std::int64_t sample = 0; sample < most_samples; ++sample, ++at[along]) {
    const std::optional<Letters> word = word_of(family_.pattern, Values::at(at), longest_sample);
    if (!word) {
      break;
    }
    const Membership found = membership(language_, *word, prover_);
    if (found.truth != Truth::yes) {
      return std::nullopt;
    }
    const std::vector<std::int64_t> cut = cut_of(found.values);
    for (std::size_t place = 0; place < cut.size(); ++place) {
      series[place].push_back(cut[place]);
    }
  }
  return series;
}

/// With two parameters, the guess is a sum of a term in each.
std::optional<std::vector<Node>> FamilyClaims::guessed_cut() {
  std::vector<std::int64_t> origin = {least_, least_ + most_samples};
  origin.resize(parameters_.size());
  std::vector<Node> cut;
  for (std::size_t along = 0; along < origin.size(); ++along) {
    const auto series = sampled_cuts(origin, along);
    for (std::size_t place = 0; series && place < series->size(); ++place) {
      const std::optional<Node> term = fitted((*series)[place], origin[along], number_at(along));
      if (!term) {
        return std::nullopt;
      }
      if (along == 0) {
        cut.push_back(*term);
      } else {
        cut[place] =
            node(Kind::subtract, {node(Kind::add, {cut[place], *term}), constant((*series)[place][0])});
      }
    }
    if (!series) {
      return std::nullopt;
    }
  }
  return cut;
}

bool FamilyClaims::prove_membership(const std::string& title) {
  if (std::optional<std::vector<Node>> guess = guessed_cut()) {
    Cut cut;
    for (const Node& value : *guess) {
      cut.push_back(term(value));
    }
    if (refute(title, negated(produced(language_, text_, cut, nonlinear_).certainly))) {
      cut_ = std::move(guess);
      return true;
    }
  }
  const Cut cut = fresh_cut(language_, prover_);
  return refute(title,
                negated(for_some(exprs_of(cut), produced(language_, text_, cut, nonlinear_).certainly)));
}

z3::expr FamilyClaims::may_hold(const Description& language, const Text& text) {
  return produced(language, text, fresh_cut(language, prover_), nonlinear_).possibly;
}

void FamilyClaims::look_around(const std::vector<Node>& cut) {
  for (const std::int64_t step : {-1, 0, 1}) {
    Cut neighbour;
    for (const Node& value : cut) {
      neighbour.push_back(term(value) + step);
    }
    // The formula is not needed, only the terms that are made on the way. An unknown length keeps it from
    // ending early.
    Text any_text(prover_.context());
    any_text.length = fresh_integer(prover_, "length");
    produced(language_, any_text, neighbour, nonlinear_);
  }
}

bool FamilyClaims::refute(const std::string& title, const z3::expr& formula) {
  last_formulas_ = {(parameters_[0] - least_).is_natural(), either(negated(word_.second), formula)};
  if (parameters_.size() > 1) {
    last_formulas_.push_back(below(parameters_[0], parameters_[1]));
  }
  if (nonlinear_.is_used()) {
    last_formulas_.push_back(nonlinear_.lemmas());
  }
  const Decision decision = prover_.decide(last_formulas_, seconds_);
  last_model_.reset();
  if (decision.model) {
    last_model_.emplace(*decision.model);
  } else if (decision.is_unsat()) {
    queries.push_back(prover_.query(title, last_formulas_));
  }
  return decision.is_unsat();
}

std::optional<std::int64_t> FamilyClaims::counterexample() {
  if (!last_model_) {
    return std::nullopt;
  }
  return value_in(least_model(prover_, last_formulas_, *last_model_, parameters_[0], seconds_),
                  parameters_[0]);
}

}  // namespace kleenecheck::detail
