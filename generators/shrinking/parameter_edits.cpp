// The edits of a step's parameters, and their weight.
#include <kleenecheck/generators/shrinking/shrinking.hpp>

#include <algorithm>
#include <numeric>

#include <kleenecheck/generators/automata/automata.hpp>
#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/model/operations/operations.hpp>

namespace kleenecheck::detail {
namespace {

/// The list without a half, a quarter and so on, down to one element. A long list is cut at a dozen places
/// only, since it may have to shrink together with an automaton.
template <typename List, typename Take>
void for_each_shorter(const List& list, Take take) {
  for (std::ptrdiff_t length = (std::ssize(list) + 1) / 2; length > 0; length /= 2) {
    const std::ptrdiff_t stride = std::max(length, std::ssize(list) / 12);
    for (std::ptrdiff_t first = 0; first + length <= std::ssize(list); first += stride) {
      List shorter = list;
      shorter.erase(shorter.begin() + first, shorter.begin() + first + length);
      take(std::move(shorter));
    }
  }
}

template <typename Take>
void for_each_smaller(std::size_t number, Take take) {
  for (std::size_t smaller = 0; smaller < std::min<std::size_t>(number, 8); ++smaller) {
    take(smaller);
  }
  for (std::size_t less = number > 8 ? number / 2 : 0; less > 0; less /= 2) {
    take(number - less);
  }
}

/// Shorter, or with the first symbol in one more place.
template <typename Take>
void for_each_simpler(const Word& word, const Alphabet& alphabet, Take take) {
  for_each_shorter(word, take);
  for (std::size_t place = 0; place < word.size() && word.size() <= 16 && alphabet.size() > 0; ++place) {
    Word plainer = word;
    plainer[place] = alphabet.names().front();
    take(std::move(plainer));
  }
}

std::vector<Argument> simpler_arguments(const Argument& argument, const Alphabet& alphabet) {
  std::vector<Argument> simpler;
  const auto add = [&](auto value) { simpler.emplace_back(std::move(value)); };
  if (const auto* number = std::get_if<std::size_t>(&argument)) {
    for_each_smaller(*number, add);
  } else if (const auto* word = std::get_if<Word>(&argument)) {
    for_each_simpler(*word, alphabet, add);
  } else if (const auto* map = std::get_if<SymbolMap>(&argument)) {
    for (const auto& entry : *map) {
      for_each_simpler(entry.second, alphabet, [&](Word image) {
        std::get<SymbolMap>(simpler.emplace_back(*map))[entry.first] = std::move(image);
      });
    }
  } else {
    std::ranges::for_each(alphabet.names().first(std::min<std::size_t>(alphabet.size(), 4)), add);
  }
  return simpler;
}

/// The step over `alphabet`, with `replacement` for each symbol that this lacks. Steps are made over single
/// letters.
Step over(Step step, const Alphabet& alphabet, const std::string& replacement) {
  const Alphabet before = listed_part(step.alphabet);
  for (const std::string& name : before.names()) {
    if (!alphabet.find(name)) {
      step.regex = replaced(step.regex, name, replacement);
      for (Word& word : step.words) {
        std::replace(word.begin(), word.end(), name, replacement);
      }
    }
  }
  for (auto& [name, argument] : step.parameters) {
    if (auto* word = std::get_if<Word>(&argument)) {
      std::ranges::replace_if(
          *word, [&](const std::string& symbol) { return !alphabet.find(symbol); }, replacement);
    }
  }
  step.alphabet = alphabet;
  return step;
}

/// The words go first, down to one. A simpler regex is tried on those that are left, and on fresh ones.
std::vector<Step> edited_text_steps(const Step& step, const Capabilities& capabilities) {
  std::vector<Step> edited;
  const auto next = [&]() -> Step& { return edited.emplace_back(step); };
  for (const Word& word : std::span(step.words).first(step.words.size() > 1 ? step.words.size() : 0)) {
    next().words = {word};
  }
  if (step.words.size() == 1) {
    for_each_shorter(step.words[0], [&](Word word) { next().words = {std::move(word)}; });
  }
  const std::vector<std::string> regexes = simpler_text_regexes(step.regex, *find_flavour(step.dialect));
  for (const std::string& regex : regexes) {
    const bool has_new_letter = std::ranges::count(regex, 'a') > std::ranges::count(step.regex, 'a');
    if (!has_new_letter || is_on_text(step.op) || step.alphabet.find("a")) {
      next().regex = regex;
    }
  }
  for (const std::string& regex :
       std::span(regexes).first(step.words.empty() || step.regex.size() > 80 ? 0 : regexes.size())) {
    Random random(rc::Random({0, 0, 0, 0}));
    Step& fresh = next();
    fresh.regex = regex;
    fresh.words = words_to_try(random, fresh, capabilities);
    if (step.words.size() == 1) {
      for_each_shorter(step.words[0], [&](Word word) { fresh.words.push_back(std::move(word)); });
    }
  }
  if (step.words.size() == 1) {
    for_each_simpler(step.words[0], letters(1), [&](Word word) { next().words = {std::move(word)}; });
  }
  std::erase_if(edited, [&](const Step& simpler) { return !is_fair(simpler, capabilities); });
  return edited;
}

}  // namespace

std::vector<Step> edited_steps(const Step& step, const Capabilities& capabilities) {
  if (!step.dialect.empty() && arguments(step).empty()) {
    return edited_text_steps(step, capabilities);
  }
  std::vector<Step> edited;
  const auto next = [&]() -> Step& { return edited.emplace_back(step); };
  for_each_smaller(step.number, [&](std::size_t number) { next().number = number; });
  for (const auto& [name, argument] : step.parameters) {
    for (Argument& simpler : simpler_arguments(argument, listed_part(step.alphabet))) {
      next().parameters[name] = std::move(simpler);
    }
  }
  // Two numbers that must keep their order or their difference get smaller together.
  if (step.parameters.size() > 1) {
    for (auto& [name, argument] : next().parameters) {
      if (auto* number = std::get_if<std::size_t>(&argument)) {
        *number -= *number > 0 ? 1 : 0;
      }
    }
  }
  for_each_shorter(step.word, [&](Word word) { next().word = std::move(word); });
  for_each_shorter(step.words, [&](std::vector<Word> words) { next().words = std::move(words); });
  for (std::size_t position = 0; position < step.words.size() && step.words.size() <= 16; ++position) {
    for_each_shorter(step.words[position], [&](Word word) { next().words[position] = std::move(word); });
  }
  if (operation(step.op).parameter == Operation::Parameter::regex) {
    for (const Regex& regex :
         simpler_regexes(parse_regex(step.regex, Dialect::re, {.alphabet = listed_part(step.alphabet)}))) {
      next().regex = format_regex(regex);
    }
  }
  for (std::size_t size = 1;
       operation(step.op).arity == 0 && size <= std::min<std::size_t>(step.alphabet.size(), 4); ++size) {
    for (const std::string& letter : letters(size).names()) {
      edited.push_back(over(step, letters(size), letter));
    }
  }
  return edited;
}

StepWeight weight_of(const Step& step) {
  if (!step.dialect.empty() && arguments(step).empty()) {
    const auto oddity = [](std::size_t sum, char byte) {
      return sum + (byte == 'a' ? 0 : static_cast<unsigned char>(byte) + 1U);
    };
    StepWeight weight = {step.regex.size(),
                         std::accumulate(step.regex.begin(), step.regex.end(), std::size_t{0}, oddity), 0};
    for (const Word& word : step.words) {
      weight[2] += 100 * (1 + word.size()) - static_cast<std::size_t>(std::ranges::count(word, "a"));
    }
    return weight;
  }
  const auto rank = [](std::size_t sum, char letter) {
    return sum + (letter >= 'a' && letter <= 'z' ? static_cast<std::size_t>(letter - 'a') + 1 : 0);
  };
  // ε weighs as much as a symbol, though it is written with two characters.
  const std::string regex = replaced(step.regex, "()", "_");
  std::size_t size = step.number + step.word.size() + regex.size() + arguments(step).size();
  std::size_t ranks = std::accumulate(regex.begin(), regex.end(), std::size_t{0}, rank);
  for (const auto& [name, argument] : step.parameters) {
    const Word all = symbols_in(argument);
    size += std::holds_alternative<std::size_t>(argument) ? std::get<std::size_t>(argument) : all.size();
    std::ranges::for_each(all, [&](const std::string& symbol) {
      ranks += index(step.alphabet.find(symbol).value_or(Symbol{}));
    });
  }
  for (const Word& word : step.words) {
    size += 1 + word.size();
  }
  const std::string symbols = operation(step.op).arity == 0 ? join(step.alphabet.names(), "") : "";
  return {size, ranks,
          std::accumulate(symbols.begin(), symbols.end(), std::size_t{0}, rank) +
              (std::is_sorted(symbols.begin(), symbols.end()) ? 0 : 1)};
}

}  // namespace kleenecheck::detail
