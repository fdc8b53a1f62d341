// Puts a case into a subject's own terms: ranges, an edge for any other symbol, or a dialect.
#include <set>

#include <kleenecheck/generators/cases/cases.hpp>
#include <kleenecheck/generators/drafts/drafts.hpp>
#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/model/automata/automata.hpp>

namespace kleenecheck::detail {
namespace {

Alphabet symbols_of_case(const Case& request) {
  Alphabet all = all_symbols(request.inputs);
  for (const Step& step : request.steps) {
    all = arguments(step).empty() ? all.merged(step.alphabet) : all;
  }
  return all;
}

bool spells_its_symbols(const Step& step) {
  const Definition* definition = definition_of(step.op);
  return operation(step.op).parameter == Operation::Parameter::regex ||
         (definition != nullptr && !definition->all_symbols.empty());
}

bool lists_symbols(const Case& request) {
  return std::ranges::any_of(request.steps, [](const Step& step) {
    return spells_its_symbols(step) || operation(step.op).parameter == Operation::Parameter::words ||
           needs_listed_symbols(step.op);
  });
}

/// Where a range is likely to be mishandled, if it starts or ends there.
char32_t draw_character(Random& random, char32_t max) {
  using namespace std::string_view_literals;
  constexpr std::array<char32_t, 9> limits = {127, 127, 255, 0xD7FF, 0xDBFF, 0xDFFF, 0xFFFF, 0xFFFD, 0x7FF};
  char32_t code = random.pick(U"\0\t\n\r -.09AZ[\\]^^_az{|$()*+?"sv);
  if (random.one_in(3)) {
    code = random.one_in(4) ? max - 1 : random.pick(limits);
  }
  code += random.one_in(2) ? static_cast<char32_t>(random.below(3)) : 0;
  return code <= max && !random.one_in(12) ? code : static_cast<char32_t>(random.below(max + 1));
}

/// One character a symbol, for as many as there are.
std::vector<CharSet> single_characters(const Alphabet& symbols, char32_t max, Random* random) {
  std::set<char32_t> taken;
  for (const std::string& name : random == nullptr ? symbols.names() : std::span<const std::string>()) {
    taken.insert(lone_code(name).value_or(UINT32_MAX));
  }
  std::vector<CharSet> sets;
  char32_t next = random != nullptr ? draw_character(*random, max) : 0;
  for (const std::string& name : symbols.names().first(std::min<std::size_t>(symbols.size(), max / 2 + 1))) {
    const char32_t own = lone_code(name).value_or(UINT32_MAX);
    const bool keeps_it = random == nullptr && own <= max;
    for (std::size_t tries = 0;
         !keeps_it && tries <= max && (is_surrogate(next) || !taken.insert(next).second); ++tries) {
      next = random != nullptr && random->one_in(2) ? draw_character(*random, max) : (next + 1) % (max + 1);
    }
    sets.push_back(CharSet::of(keeps_it ? own : next));
  }
  return sets;
}

/// All characters, dealt out in ranges.
std::vector<CharSet> draw_classes(Random& random, std::size_t count, char32_t max) {
  count = std::min<std::size_t>(count, max / 2 + 1);
  std::set<char32_t> starts = {0};
  for (const std::size_t wanted = std::min<std::size_t>(count + random.below(4), max + 1);
       starts.size() < wanted;) {
    starts.insert(draw_character(random, max));
  }
  std::vector<CharRange> ranges;
  for (auto start = starts.begin(); start != starts.end(); ++start) {
    ranges.push_back({*start, std::next(start) == starts.end() ? max : *std::next(start) - 1});
    std::swap(ranges.back(), ranges[random.below(ranges.size())]);
  }
  std::vector<CharSet> sets(count);
  for (std::size_t place = 0; place < ranges.size() && count > 0; ++place) {
    CharSet& set = sets[place < count ? place : random.below(count)];
    set = set | CharSet(ranges[place].first, ranges[place].last);
  }
  return sets;
}

/// The symbol at each place of `symbols` becomes the set at that place, or is dropped if there is none.
void replace_symbols(Case& request, const Alphabet& symbols, const std::vector<CharSet>& sets,
                     const Alphabet& classes, Random* random) {
  for (Nfa& input : request.inputs) {
    Draft draft(with_alphabet(input, symbols));
    draft.drop_edges(
        [&](const Edge& edge) { return edge.symbol != epsilon && index(edge.symbol) >= sets.size(); });
    for (Edge& edge : draft.edges) {
      edge.symbol =
          edge.symbol == epsilon ? epsilon : *classes.find(encoded(sets[index(edge.symbol)].least()));
    }
    draft.alphabet = classes;
    input = draft.build();
  }
  const auto renamed = [&](Word word) {
    for (std::string& name : std::span(word).first(sets.empty() ? 0 : word.size())) {
      const CharSet& set = sets[index(symbols.find(name).value_or(Symbol{})) % sets.size()];
      const char32_t end = random != nullptr && random->one_in(2) ? set.least() : set.greatest();
      name = encoded(random != nullptr && !is_surrogate(end) ? end : set.readable_member());
    }
    return word;
  };
  for (Step& step : request.steps) {
    rename_parameters(step, renamed);
    step.alphabet = classes;
  }
}

void give_classes(Case& request, const Capabilities& capabilities, Random* random) {
  const Alphabet symbols = symbols_of_case(request);
  const bool lists = lists_symbols(request);
  std::vector<CharSet> sets;
  if (random != nullptr && !lists) {
    // One more class is on no edge.
    sets = draw_classes(*random, symbols.size() + random->below(2), capabilities.max);
  } else {
    sets = single_characters(symbols, capabilities.max,
                             std::ranges::any_of(request.steps, spells_its_symbols) ? nullptr : random);
  }
  for (std::size_t place = 0; random == nullptr && !lists && place < sets.size(); ++place) {
    sets.back() = place == 0 ? CharSet(0, capabilities.max) : sets.back() - sets[place - 1];
  }
  replace_symbols(request, symbols, sets, alphabet_for(sets, capabilities.max), random);
}

void give_ranges(Case& request, const Capabilities& capabilities, Random* random) {
  if (!has_ranges(symbols_of_case(request))) {
    give_classes(request, capabilities, random);
  }
  const Alphabet all = symbols_of_case(request).merged(alphabet_for({}, capabilities.max));
  for (Nfa& input : request.inputs) {
    input = with_alphabet(input, all);
  }
  for (Step& step : request.steps) {
    step.alphabet = arguments(step).empty() ? all : Alphabet();
  }
}

/// An input's last symbol becomes the one for all others, or that one is on no edge.
void give_other_edges(Case& request, bool has_one_alphabet, Random* random) {
  const bool is_new = !other_symbol(symbols_of_case(request)) && !lists_symbols(request);
  bool takes_last = random == nullptr || !random->one_in(4);
  for (Nfa& input : request.inputs) {
    Word names = listed_symbols(input.alphabet());
    takes_last = has_one_alphabet || random == nullptr ? takes_last : !random->one_in(4);
    names.resize(names.size() - (is_new && takes_last && !names.empty() ? 1 : 0));
    input = other_symbol(input.alphabet()) ? input : relabelled(input, open_alphabet(std::move(names)));
  }
  for (Step& step : request.steps) {
    step.alphabet = arguments(step).empty() ? open_alphabet(listed_symbols(step.alphabet)) : Alphabet();
  }
}

void give_dialect(Case& request, const Capabilities& capabilities, Random* random) {
  const Flavour flavour = *find_flavour(capabilities.dialect);
  const auto is_character = [](const std::string& name) { return lone_code(name).has_value(); };
  const auto gives_regex = [](const Step& step) {
    return operation(step.op).result == Operation::Result::pattern;
  };
  if (const Alphabet symbols = symbols_of_case(request);
      symbols.classes() == nullptr && std::ranges::any_of(request.steps, gives_regex) &&
      !std::ranges::all_of(symbols.names(), is_character)) {
    const std::vector<CharSet> sets = single_characters(symbols, capabilities.max, nullptr);
    replace_symbols(request, symbols, sets, listed_part(alphabet_for(sets, capabilities.max)), nullptr);
  }
  for (Step& step : request.steps) {
    const bool takes_regex = operation(step.op).parameter == Operation::Parameter::regex && !is_law(step.op);
    if (takes_regex && step.dialect.empty()) {
      step.regex = random != nullptr && request.steps.size() == 1 &&
                           capabilities.labels == Capabilities::Labels::ranges
                       ? draw_text_regex(*random, capabilities, random->between(1, 8), true)
                       : format_text_regex(regex_of(step.regex, listed_part(step.alphabet)), flavour);
    }
    step.dialect = takes_regex || gives_regex(step) ? capabilities.dialect : "";
  }
}

}  // namespace

void bring_to_labels(Case& request, const Capabilities& capabilities, Random* random) {
  if (!has_own_terms(capabilities) || (!request.steps.empty() && is_on_text(request.steps[0].op))) {
    return;
  }
  const Program program = program_of(request.inputs.size(), request.steps, capabilities);
  if (capabilities.labels == Capabilities::Labels::ranges) {
    give_ranges(request, capabilities, random);
  } else if (capabilities.labels == Capabilities::Labels::open) {
    give_other_edges(request, program.same_alphabet, random);
  }
  if (!capabilities.dialect.empty()) {
    give_dialect(request, capabilities, random);
  }
  for (std::size_t input = 0; input < request.inputs.size(); ++input) {
    request.inputs[input] =
        finish_edit(Draft(request.inputs[input]), program.shapes[input], capabilities.names);
  }
  settle_parameters(request);
}

Case draw_text_case(Random& random, Step step, const Capabilities& capabilities, std::size_t size,
                    const std::string& pattern) {
  step.dialect = capabilities.dialect;
  step.regex = pattern.empty() ? draw_text_regex(random, capabilities, size, false) : pattern;
  if (operation(step.op).result != Operation::Result::rewritten) {
    step.words = words_to_try(random, step, capabilities);
  }
  return {{}, {std::move(step)}};
}

}  // namespace kleenecheck::detail
