// The quick reader and writer of the protocol's lines, against those that go through a tree of JSON values.
#include <gtest/gtest.h>

#include <random>

#include <kleenecheck/properties/protocol/protocol.hpp>
#include <kleenecheck/properties/runner/law_cases.hpp>

#include "tests/support/automata.hpp"

namespace kleenecheck::test {
namespace {

std::vector<Case> cases_of_every_operation() {
  Capabilities capabilities = builtin_subject()->capabilities();
  capabilities.names = true;
  const CheckOptions options{.seed = 1, .states = 6};
  detail::SharedLevels levels;
  std::vector<Case> all = {{{with_alphabet(Nfa(), awkward_alphabet(1))}, {}}};
  for (const Operation& row : operations()) {
    detail::LawCases cases(find_law(std::string(row.name)), capabilities, options, levels);
    for (std::uint64_t number = 1; row.is_in_protocol() && number < 20; number += 2) {
      all.push_back(cases.case_at(number));
    }
  }
  return all;
}

TEST(QuickLines, RequestsAreTheSame) {
  for (const Case& request : cases_of_every_operation()) {
    std::string line;
    detail::append_request(line, request, 17);
    detail::Json tree = {{"id", 17}};
    detail::add_case(tree, request);
    EXPECT_EQ(line, detail::to_line(tree) + "\n");
  }
}

TEST(QuickLines, RepliesAreTheSameEvenWhenDamaged) {
  const std::vector<std::string> pieces = {"",
                                           "1",
                                           "-",
                                           "9",
                                           ".0",
                                           "e0",
                                           "[",
                                           "]",
                                           ",",
                                           "null",
                                           "\"",
                                           "\\u0061",
                                           "\xff",
                                           R"("states":9,)",
                                           R"("error":"x",)",
                                           R"("id":3,)",
                                           R"("word":null,)",
                                           R"("values":null,)"};
  std::mt19937 engine(1);
  std::size_t read_though_damaged = 0;
  for (const Case& request : cases_of_every_operation()) {
    const Reply right = builtin_subject()->run(request, {});
    detail::Json object = {{"id", 4}, {"values", detail::Json::array()}};
    for (const Value& value : right.values) {
      object["values"].push_back(detail::to_json(value));
    }
    const std::string line = detail::to_line(object);
    EXPECT_TRUE(detail::usual_reply(line, request, 4)) << line;
    for (int round = 0; round < 150; ++round) {
      std::string damaged = line;
      const std::size_t place = engine() % line.size();
      damaged.replace(place, round == 0 ? 0 : engine() % 2,
                      round == 0 ? "" : pieces[engine() % pieces.size()]);
      if (const std::optional<Reply> quick = detail::usual_reply(damaged, request, 4)) {
        const Reply slow = detail::parse_reply(damaged, request, 4);
        ASSERT_EQ(slow.status, Reply::Status::values) << damaged;
        ASSERT_TRUE(slow.values == quick->values) << damaged;
        read_though_damaged += damaged != line ? 1U : 0U;
      }
    }
  }
  EXPECT_GT(read_though_damaged, 1000);
}

}  // namespace
}  // namespace kleenecheck::test
