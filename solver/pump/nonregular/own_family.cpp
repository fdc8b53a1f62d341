// Judges the user's own family of words.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/solver/pump/nonregular/claims.hpp>
#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::int64_t scanned_values = 8;

class FamilyJudge {
 public:
  FamilyJudge(const Description& language, const std::string& family, Prover& prover)
      : language_(language),
        family_(parse_family(family, language.alphabet)),
        prover_(prover),
        seconds_(std::max(1.0, prover.deadline().seconds_left() / 8)) {}

  FamilyJudgement judgement;

  /// Whether a flaw at `p` is certain. The first split that pumps says more than any other flaw, so it is
  /// kept.
  bool fails_at(std::int64_t p) {
    const std::optional<FamilyFlaw> flaw = flaw_at(p);
    if (flaw && (!judgement.flaw || (flaw->kind == FamilyFlaw::Kind::pumps && !has_pumping_split()))) {
      judgement.flaw = flaw;
    }
    return flaw.has_value();
  }

  double seconds() const { return seconds_; }

 private:
  bool has_pumping_split() const { return judgement.flaw && judgement.flaw->kind == FamilyFlaw::Kind::pumps; }

  std::optional<FamilyFlaw> flaw_at(std::int64_t p) {
    const auto length = static_cast<std::size_t>(p);
    if (truth_of(has_a_word(family_.pattern), Values::at({p})) == Truth::no) {
      return FamilyFlaw{FamilyFlaw::Kind::no_word, length};
    }
    const std::optional<Letters> word = word_of(family_.pattern, Values::at({p}), longest_sample);
    if (!word) {
      return std::nullopt;
    }
    if (membership(language_, *word, prover_).truth == Truth::no) {
      return FamilyFlaw{FamilyFlaw::Kind::not_in_language, length, language_.spelled(*word)};
    }
    if (word->size() < length) {
      return FamilyFlaw{FamilyFlaw::Kind::too_short, length, language_.spelled(*word)};
    }
    const auto highest =
        std::min<std::size_t>(word->size() + static_cast<std::size_t>(scale_of(language_)), 200);
    for (const Survivor& split :
         try_splits(language_, *word, length, exponents_up_to(highest), 3, prover_).survivors) {
      if (pumps_for_ever(*word, split)) {
        return FamilyFlaw{FamilyFlaw::Kind::pumps, length, language_.spelled(*word), split.x, split.y};
      }
    }
    return std::nullopt;
  }

  bool pumps_for_ever(const Letters& word, const Survivor& split) {
    Description pumped_words{language_.alphabet, {"i"}};
    pumped_words.pattern.parts = {literal(word.substr(0, split.x)),
                                  node(Kind::repeat, {literal(word.substr(split.x, split.y)), number_at(0)})};
    // Written as runs, the rest of the word makes a much smaller formula.
    for (std::size_t at = split.x + split.y; at < word.size();) {
      const std::size_t end = std::min(word.find_first_not_of(word[at], at), word.size());
      pumped_words.pattern.parts.push_back(
          node(Kind::repeat, {literal({word[at]}), constant(static_cast<std::int64_t>(end - at))}));
      at = end;
    }
    FamilyClaims claims(language_, pumped_words, 0, prover_, seconds_ / 2);
    const bool is_proved = claims.prove_membership("x y^i z is in the language for every i");
    if (is_proved && !has_pumping_split()) {
      judgement.queries = claims.queries;
    }
    return is_proved;
  }

  const Description& language_;
  Description family_;
  Prover& prover_;
  double seconds_;
};

}  // namespace

void judge_family(const Description& language, const std::string& family, Prover& prover,
                  const std::function<void(const FamilyJudgement&)>& note) {
  FamilyJudge judge(language, family, prover);
  std::int64_t last_failure = 0;
  for (std::int64_t p = 1; p <= scanned_values && p <= last_failure + 4; ++p) {
    last_failure = judge.fails_at(p) ? p : last_failure;
    judge.judgement.remark = fmt::format("no flaw was found up to p = {}, and no proof for every p", p);
    note(judge.judgement);
  }
  // A family that fails only for small p still gives a proof. How small is up to the constants.
  const std::int64_t beyond =
      std::max({last_failure + 1, scale_of(language), scale_of(parse_family(family, language.alphabet))});
  for (const std::int64_t least_p : {last_failure + 1, beyond}) {
    const PumpingAttempt attempt =
        prove_by_pumping(language, family, {least_p, judge.seconds(), true}, prover);
    judge.judgement.proof = attempt.proof;
    for (const std::int64_t p : attempt.doubts) {
      judge.fails_at(p);
    }
    note(judge.judgement);
    if (attempt.proof || least_p == beyond) {
      return;
    }
  }
}

}  // namespace kleenecheck::detail
