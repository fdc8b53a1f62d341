#include "tests/support/second_opinion.hpp"

#include <fmt/format.h>

#include <kleenecheck/model/base/text.hpp>

#include "tests/support/sandbox.hpp"

namespace kleenecheck::test {

SecondOpinion second_opinion(std::span<const Query> queries, int steps_each) {
  const Sandbox box;
  SecondOpinion opinion;
  for (const Query& query : queries) {
    const std::string expected = query.is_satisfiable ? "sat" : "unsat";
    const std::string status = fmt::format("(set-info :status {})", expected);
    // Without the status, so that a disagreement is an answer and not a crash.
    box.write("query.smt2", detail::replaced(query.script, status, ""));
    Ran ran;
    // By default it tries only the instances of a quantifier that match a pattern.
    for (const auto& [method, times] :
         {std::pair("", 1), {"--finite-model-find", 1}, {"--finite-model-find", 20}}) {
      ran =
          box.run(fmt::format("timeout 600 cvc5 {} --rlimit-per={} query.smt2", method, times * steps_each));
      if (!ran.out.starts_with("unknown") || query.script.find("(declare-sort") == std::string::npos) {
        break;
      }
    }
    const std::string answer(detail::trimmed(ran.out));
    constexpr int timed_out = 124;
    if (answer == expected && query.script.find(status) != std::string::npos) {
      ++opinion.agreed;
    } else if (answer.starts_with("unknown") || ran.status == timed_out) {
      ++opinion.gave_up;
    } else {
      opinion.objections.push_back(
          fmt::format("{}: {}{}\n{}", query.title, ran.out, ran.error, query.script));
    }
  }
  return opinion;
}

}  // namespace kleenecheck::test
