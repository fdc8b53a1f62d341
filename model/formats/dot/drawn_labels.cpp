// What people and unknown tools put on arrows besides symbols: choices, weights, outputs and stacks.
#include <kleenecheck/model/formats/dot/dot.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

bool has_inside(std::string_view text, std::string_view sign) {
  const std::size_t at = text.find(sign, 1);
  return at != std::string_view::npos && at + sign.size() < text.size();
}

/// A whole number after a slash is far more often an output.
std::optional<double> sure_weight(const std::string& item) {
  const std::optional<double> weight = ArcLabel(item).weight;
  return weight && (std::isinf(*weight) || item.find('.', item.rfind('/')) != std::string::npos)
             ? weight
             : std::nullopt;
}

/// Empty for what may be a symbol.
std::string_view machine_with(const std::string& item, bool is_in_a_list) {
  if (has_inside(item, "→") || has_inside(item, "->") || (is_in_a_list && has_inside(item, "/"))) {
    return "a pushdown automaton, a Turing machine or a Mealy machine";
  }
  if (has_inside(item, "/") && !sure_weight(item)) {
    return "a Mealy machine";
  }
  const ArcLabel arc(item);
  return arc.input == arc.output ? "" : "a transducer";
}

/// `0, 1, R`, or several such lines.
bool moves_a_head(const std::vector<LabelItem>& items) {
  bool moves = !items.empty() && items.size() % 3 == 0;
  for (std::size_t third = 2; third < items.size(); third += 3) {
    moves = moves && !items[third].is_literal && is_one_of(items[third].text, {"L", "R", "S", "N"});
  }
  return moves;
}

/// The two or more characters of `0+1`, `a | b` or `a ∪ ε`.
Word choices_in(const std::string& item) {
  Word choices = split(replaced(item, "∪", "+"), "+|");
  for (std::string& choice : choices) {
    choice = std::string(trimmed(choice));
    if (character_count(choice) != 1) {
      return {};
    }
  }
  return choices.size() > 1 ? choices : Word();
}

}  // namespace

ArcLabel::ArcLabel(std::string_view label) {
  if (const std::size_t slash = label.rfind('/'); slash != std::string_view::npos && slash > 0) {
    weight = decimal_in(trimmed(label.substr(slash + 1)));
    label = weight ? trimmed(label.substr(0, slash)) : label;
  }
  const std::size_t half = label.size() / 2;
  const bool is_twice = half > 0 && label[half] == ':' && label.substr(0, half) == label.substr(half + 1);
  const std::size_t colon = is_twice ? half : label.find(':', 1);
  const bool is_pair = is_twice || has_inside(label, ":");
  input = is_pair ? label.substr(0, colon) : label;
  output = is_pair ? label.substr(colon + 1) : label;
}

bool is_caption(std::string_view label) {
  return is_one_of(lower_case(trimmed(label)), {"", "start", "initial"});
}

void DrawnLabels::add(const std::string& item, std::vector<Symbol>& symbols) {
  const ArcLabel arc(item);
  const std::optional<double> weight = sure_weight(item);
  if (weight && !automaton_.counts_with(*weight)) {
    return;
  }
  const std::string name(arc.input == arc.output && (weight || !arc.weight) && !arc.input.empty() ? arc.input
                                                                                                  : item);
  const auto is_known = [&](char letter) { return letter >= 'a' && automaton_.find_symbol({&letter, 1}); };
  if (name.size() > 1 && name.size() < 4 && !is_epsilon_label(name) && std::ranges::any_of(name, is_known) &&
      std::ranges::none_of(name, [](char sign) { return sign < 'a' || sign > 'z'; })) {
    automaton_.warn(quote(name) + " is read as one symbol, not as a word");
  }
  const Word choices = choices_in(name);
  if (!choices.empty()) {
    automaton_.warn(
        fmt::format("{} is read as a choice of {}", quote(name, 40), counted(choices.size(), "symbol")));
  }
  for (const std::string& choice : choices.empty() ? Word{name} : choices) {
    symbols.push_back(is_epsilon_label(choice) ? epsilon : automaton_.typed_symbol(choice));
  }
}

std::optional<std::vector<Symbol>> DrawnLabels::symbols_of(std::string_view label, bool is_html) {
  CharSet wide;
  const std::vector<LabelItem> items = items_of_label(label, is_html, &wide);
  std::vector<Symbol> symbols;
  std::string_view kind = moves_a_head(items) ? "a Turing machine" : "";
  bool has_plain_item = !wide.empty();
  for (const LabelItem& item : items) {
    if (item.text.empty() || item.is_literal) {
      symbols.push_back(item.text.empty() ? epsilon : automaton_.symbol(item.text));
      has_plain_item = has_plain_item || item.is_literal;
      continue;
    }
    add(item.text, symbols);
    const std::string_view own = machine_with(item.text, has_plain_item);
    kind = kind.empty() ? own : kind;
    has_plain_item = has_plain_item || own.empty();
  }
  has_plain_label_ = has_plain_label_ || (kind.empty() && has_plain_item);
  if (other_kind_.empty() && !kind.empty()) {
    other_kind_ = fmt::format("this is {}, not a finite automaton: its labels are like {}", kind,
                              quote(text_of_label(label, is_html), 40));
  }
  if (!wide.empty()) {
    symbols.push_back(automaton_.class_symbol(wide));
  }
  return items.empty() && wide.empty() ? std::nullopt : std::optional(symbols);
}

}  // namespace kleenecheck::detail
