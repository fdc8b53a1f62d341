#include "engine.hpp"

#include "lines.hpp"

namespace protocol {
namespace {

Json value_for(const Json& step, const Engine& engine) {
  const bool whole = step.at("op") == "matches";
  const Search search = engine.compile(step.at("regex").get<std::string>());
  Json results = Json::array();
  for (const Json& word : step.at("words")) {
    std::string text;
    std::vector<std::size_t> starts;
    for (const Json& character : word) {
      starts.push_back(text.size());
      text += character.get<std::string>();
    }
    const auto place = [&](std::size_t byte) {
      return std::lower_bound(starts.begin(), starts.end(), byte) - starts.begin();
    };
    const Match match = search(text, whole);
    if (whole) {
      results.push_back(match.has_value());
    } else {
      results.push_back(match ? Json{place((*match)[0]), place((*match)[1])} : Json());
    }
  }
  return {{whole ? "answers" : "spans", std::move(results)}};
}

}  // namespace

int serve(const Engine& engine) noexcept try {
  const Json ops = {{"matches", Json::object()}, {"find", Json::object()}};
  return answer_lines(
      {{"name", engine.name}, {"dialect", engine.dialect}, {"without", engine.without}, {"ops", ops}},
      [&](const Json& request) { return Json::array({value_for(request.at("steps").at(0), engine)}); });
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

}  // namespace protocol
