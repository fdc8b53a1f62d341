#include <kleenecheck/model/notation/letter_roles.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t most_symbols = 100;

std::size_t place_in(const std::vector<std::string>& list, const std::string& name) {
  return static_cast<std::size_t>(std::find(list.begin(), list.end(), name) - list.begin());
}

}  // namespace

Names::Names(Tokens& tokens) : tokens_(tokens) {
  std::vector<Token> listed;
  for (bool starts_an_item = false; !tokens_.at({end_token});) {
    const bool is_apart = tokens_.peek(1).follows_blank;
    if (tokens_.peek().is_letter() && is_apart && tokens_.at_keyword("in", 1) && tokens_.at({"{", "Σ"}, 3)) {
      listed.push_back(tokens_.take());
      tokens_.accept_keyword("in");
      declare(std::exchange(listed, {}));
      starts_an_item = false;
    } else if (starts_an_item && tokens_.peek().is_letter() && tokens_.at({","}, 1)) {
      // In `k >= n, w in {a,b}*`, the n starts no item, and so it is not on the list.
      listed.push_back(tokens_.take());
      tokens_.take();
    } else {
      listed.clear();
      starts_an_item = tokens_.at({",", "|", ":", "("}) || tokens_.at_keyword("and");
      if (!tokens_.accept_keyword("and")) {
        tokens_.take();
      }
    }
  }
  tokens_.place = 0;
}

Names::Names(Tokens& tokens, const Alphabet& alphabet, std::vector<std::string> numbers)
    : tokens_(tokens),
      result_{alphabet, std::move(numbers)},
      symbols_(alphabet.names().begin(), alphabet.names().end()),
      is_family_(true),
      most_numbers_(std::max<std::size_t>(result_.numbers.size(), 1)) {}

bool Names::at_declaration() const {
  std::size_t ahead = 0;
  while (tokens_.peek(ahead).is_letter() && tokens_.at({","}, ahead + 1)) {
    ahead += 2;
  }
  return tokens_.peek(ahead).is_letter() && tokens_.at_keyword("in", ahead + 1) &&
         (tokens_.at({"{", "ℕ", "Σ"}, ahead + 3) || tokens_.at_keyword("N", ahead + 3));
}

void Names::declare(const std::vector<Token>& declared) {
  if (tokens_.at({"Σ"})) {
    tokens_.fail(tokens_.peek(), "write the alphabet out, as in {a,b}*");
  }
  const Letters symbols = symbol_set();
  for (const Token& name : declared) {
    if (!words_.emplace(name.text, result_.words.size()).second) {
      tokens_.fail(name, name.text + " is declared twice");
    }
    if (is_symbol(name)) {
      tokens_.fail(name, name.text + " is a symbol, so it cannot name a word too");
    }
    result_.words.push_back({name.text, symbols});
  }
}

Letters Names::symbol_set() {
  tokens_.expect("{");
  Letters symbols;
  do {
    if (!tokens_.peek().is_symbol()) {
      tokens_.fail_expecting("a symbol", "symbols are letters, digits, # and $");
    }
    const char letter = static_cast<char>(symbol(tokens_.take()).value);
    symbols += symbols.find(letter) == Letters::npos ? Letters(1, letter) : "";
  } while (tokens_.accept(","));
  tokens_.expect("}", "a word is declared over single symbols, as in {a,b}*");
  return symbols;
}

bool Names::is_symbol(const Token& token) const { return place_in(symbols_, token.text) < symbols_.size(); }

Node Names::symbol(const Token& token) {
  if (is_word(token) || place_in(result_.numbers, token.text) < result_.numbers.size()) {
    tokens_.fail(token,
                 fmt::format("{} stands for a {}, so it cannot be a symbol too{}", token.text,
                             is_word(token) ? "word" : "number",
                             is_word(token) ? "" : "; a longer exponent needs parentheses, as in a^(n*m)"));
  }
  const std::size_t place = place_in(symbols_, token.text);
  if (place == symbols_.size() && is_family_) {
    tokens_.fail(
        token, fmt::format("{} is not in the language's alphabet, {{{}}}", token.text, join(symbols_, ",")));
  }
  if (place == most_symbols) {
    tokens_.fail(token, fmt::format("there are more than {} symbols", most_symbols));
  }
  if (place == symbols_.size()) {
    symbols_.push_back(token.text);
  }
  return {Kind::symbol, static_cast<std::int64_t>(place)};
}

Node Names::number(const Token& token) {
  if (is_word(token)) {
    tokens_.fail(
        token,
        fmt::format("`in {{…}}` declares {0} as a word, and a number is needed here; its length is len({0})",
                    token.text));
  }
  if (is_symbol(token)) {
    tokens_.fail(token,
                 fmt::format("{0} stands for a symbol, so it cannot be a number too; a word is declared as "
                             "in `{0} in {{0,1}}*`, and symbols are counted by count(w,{0})",
                             token.text));
  }
  const std::size_t place = place_in(result_.numbers, token.text);
  if (place == most_numbers_) {
    tokens_.fail(token,
                 fmt::format("a family has one number, and this one has {} already", result_.numbers[0]));
  }
  return place == result_.numbers.size() ? result_.add_number(token.text) : number_at(place);
}

Description Names::finish(Node pattern, Node condition) && {
  std::vector<std::string> sorted = symbols_;
  if (!is_family_) {
    std::sort(sorted.begin(), sorted.end(), comes_before);
  }
  const auto renumbered = [&](std::size_t old) { return static_cast<char>(place_in(sorted, symbols_[old])); };
  for (std::vector<Node*> open = {&pattern, &condition}; !open.empty();) {
    Node& next = *open.back();
    open.pop_back();
    next.value = next.kind == Kind::symbol ? renumbered(next.index()) : next.value;
    for (Node& part : next.parts) {
      open.push_back(&part);
    }
  }
  for (WordName& word : result_.words) {
    for (char& letter : word.symbols) {
      letter = renumbered(static_cast<std::size_t>(letter));
    }
    std::sort(word.symbols.begin(), word.symbols.end());
  }
  result_.alphabet = Alphabet(sorted);
  result_.pattern = std::move(pattern);
  result_.condition = std::move(condition);
  return std::move(result_);
}

}  // namespace kleenecheck::detail
