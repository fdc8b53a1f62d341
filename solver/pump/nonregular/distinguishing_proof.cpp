// The proof by infinitely many prefixes that can be told apart.
#include <fmt/format.h>

#include <kleenecheck/solver/pump/nonregular/claims.hpp>
#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

namespace kleenecheck::detail {
namespace {

/// Whether the family's words are in the language for the first few m < n, if they all agree.
Truth first_words_are_in(const Description& language, const Description& family, Prover& prover) {
  std::optional<Truth> agreed;
  for (std::int64_t n = 2; n <= 7; ++n) {
    for (std::int64_t m = 1; m < n; ++m) {
      const std::optional<Letters> word = word_of(family.pattern, Values::at({m, n}), longest_sample / 10);
      if (!word) {
        continue;
      }
      const Truth truth = membership(language, *word, prover).truth;
      if (agreed.value_or(truth) != truth) {
        return Truth::maybe;
      }
      agreed = truth;
    }
  }
  return agreed.value_or(Truth::maybe);
}

}  // namespace

std::optional<NonregularProof> prove_by_distinguishing(const Description& language, const Family& prefix,
                                                       const Family& suffix, double seconds, Prover& prover) {
  const std::string m = free_letter(language, "mij");
  const std::string n = free_letter(language, "njk", m);
  const auto text = [&](const Family& family, const std::string& name) {
    return format_family(joined_blocks(family), language.alphabet, name);
  };
  for (const std::string& of_suffix : {m, n}) {
    std::string inside = fmt::format("{} {}", text(prefix, m), text(suffix, of_suffix));
    std::string outside = fmt::format("{} {}", text(prefix, n), text(suffix, of_suffix));
    Description members = parse_family(inside, language.alphabet, {m, n});
    Description others = parse_family(outside, language.alphabet, {m, n});
    const Truth first = first_words_are_in(language, members, prover);
    const Truth second = first == Truth::maybe ? first : first_words_are_in(language, others, prover);
    if (second == Truth::maybe || second == first) {
      continue;
    }
    if (second == Truth::yes) {
      std::swap(inside, outside);
      std::swap(members, others);
    }
    FamilyClaims in(language, members, 1, prover, seconds);
    FamilyClaims out(language, others, 1, prover, seconds);
    if (!in.prove_membership(fmt::format("{} is in the language, for {} < {}", inside, m, n))) {
      continue;
    }
    if (in.cut() && in.nonlinear().is_used()) {
      out.look_around(*in.cut());
    }
    if (!out.refute(fmt::format("{} is not in the language, for {} < {}", outside, m, n),
                    out.may_hold(language, out.text()))) {
      continue;
    }
    const std::optional<std::string> why =
        out.nonlinear().is_used() ? std::nullopt
                                  : arithmetic_of(language, {others, 0, 0, 1, m, n}, out, prover);
    in.queries.insert(in.queries.end(), out.queries.begin(), out.queries.end());
    return NonregularProof{
        PumpReport::Method::distinguishability,
        text(prefix, m),
        {"Suppose that a DFA accepts L.",
         fmt::format("It has finitely many states, so for some 1 ≤ {} < {}, the words {} "
                     "and {} lead to the same one.",
                     m, n, text(prefix, m), text(prefix, n)),
         fmt::format("Followed by {}, they are then both accepted or both rejected.",
                     text(suffix, of_suffix)),
         fmt::format("But {} is in L, and {} is not{}.", inside, outside, why ? ": " + *why : ""),
         "This is a contradiction, so L is not regular."},
        in.queries};
  }
  return std::nullopt;
}

}  // namespace kleenecheck::detail
