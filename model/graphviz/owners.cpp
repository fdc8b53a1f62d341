// Tells which tool has written a graph, and reads its labels by that tool's conventions.
#include <kleenecheck/model/graphviz/graphviz.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/dialects/dialects.hpp>
#include <kleenecheck/model/formats/table/table.hpp>

namespace kleenecheck::detail {
namespace {

using Owner = DotLabels::Owner;

constexpr char32_t last_byte = 255;

/// Pire writes `<Epsilon>`, `<Begin>` and `<End>`, and then its bytes as one class or a dot.
struct PireLabel {
  Word marks;
  CharSet bytes;
};

char32_t take_byte_of_pire(std::string_view& text) {
  const bool is_escaped = text.size() > 2 && text.starts_with("\\\\");
  text.remove_prefix(is_escaped ? 2 : 0);
  if (unsigned octal = 0; is_escaped && text.size() > 2 &&
                          std::from_chars(text.data(), text.data() + 3, octal, 8).ptr == text.data() + 3) {
    text.remove_prefix(3);
    return std::min<char32_t>(octal, last_byte);
  }
  const std::size_t control = is_escaped ? std::string_view("ntr").find(text[0]) : std::string_view::npos;
  const char byte = control == std::string_view::npos ? text[0] : "\n\t\r"[control];
  text.remove_prefix(1);
  return static_cast<unsigned char>(byte);
}

std::optional<PireLabel> label_of_pire(std::string_view text) {
  PireLabel label;
  for (const std::string_view mark : {"<Epsilon>", "<Begin>", "<End>"}) {
    if (text.starts_with(mark)) {
      label.marks.emplace_back(mark);
      text.remove_prefix(std::min(text.size(), mark.size() + 1));
    }
  }
  if (text.size() < 3 || !text.starts_with('[') || !text.ends_with(']')) {
    label.bytes = text == "." ? CharSet(0, last_byte) : CharSet();
    return text.empty() || text == "." ? std::optional(label) : std::nullopt;
  }
  const bool is_negated = text[1] == '^';
  for (text = text.substr(is_negated ? 2 : 1, text.size() - (is_negated ? 3 : 2)); !text.empty();) {
    const char32_t first = take_byte_of_pire(text);
    const bool is_range = text.size() > 1 && text.starts_with('-');
    text.remove_prefix(is_range ? 1 : 0);
    label.bytes = label.bytes | CharSet(first, std::max(first, is_range ? take_byte_of_pire(text) : first));
  }
  label.bytes = is_negated ? CharSet(0, last_byte) - label.bytes : label.bytes;
  return label;
}

template <typename Fits>
bool all_labels(Agraph_t* graph, Fits fits) {
  return std::ranges::all_of(edges_of(graph), [&](Agedge_t* edge) { return fits(attribute(edge, "label")); });
}

Owner owner_of(Agraph_t* graph) {
  const std::string_view name = agnameof(graph);
  if (!attribute(graph, "classes").empty()) {
    return Owner::kleenecheck_with_classes;
  }
  if (name == "automaton" && attribute(graph, "pad") == "0.15") {
    return Owner::kleenecheck;
  }
  if (name == "FST") {
    return Owner::openfst;
  }
  // foma fills the states, marks no start, and ends each symbol with a blank or a line break.
  if (name == "A" &&
      std::ranges::all_of(
          nodes_of(graph),
          [](Agnode_t* node) { return is_number(agnameof(node)) && has_style(node, "filled"); }) &&
      all_labels(graph,
                 [](std::string_view label) { return label.ends_with(' ') || label.ends_with("\\n"); })) {
    return Owner::foma;
  }
  // dk.brics and Lucene give each edge one range, and escape all but ASCII.
  if (name == "Automaton" && all_labels(graph, [](std::string_view label) {
        return is_caption(label) || (range_of_label(label) && !is_epsilon_label(label));
      })) {
    return Owner::brics;
  }
  // A graph without a name gets one with a percent sign.
  Agnode_t* const first = agfstnode(graph);
  const bool is_pires =
      name.starts_with('%') && first != nullptr && std::string_view(agnameof(first)) == "initial" &&
      attribute(first, "shape") == "plaintext" &&
      all_labels(graph, [](std::string_view label) { return label_of_pire(label).has_value(); });
  return is_pires ? Owner::pire : Owner::unknown;
}

CharSet set_of_label(Owner owner, std::string_view label) {
  if (owner == Owner::pire) {
    return label_of_pire(label).value_or(PireLabel()).bytes;
  }
  const std::optional<CharRange> range = range_of_label(label);
  return range ? CharSet(range->first, range->last) : CharSet();
}

}  // namespace

DotLabels::DotLabels(const Source& source, Agraph_t* graph, Collector& automaton)
    : source_(source), automaton_(automaton), drawn_(automaton), owner_(owner_of(graph)) {
  for (const LabelItem& item : items_of_label(attribute(graph, "alphabet"), false)) {
    automaton_.symbol(item.text);
  }
  for (const std::string& line : split(text_of_label(attribute(graph, "classes"), false), "\n")) {
    symbol_of_line(line);
  }
  const bool is_pires = owner_ == Owner::pire;
  is_wide_ = (is_pires || owner_ == Owner::brics) && !all_labels(graph, [&](std::string_view label) {
               const CharSet set = set_of_label(owner_, label);
               return set.size() <= (is_pires ? 128 : most_listed_characters) &&
                      (set & CharSet::surrogates()).empty();
             });
  if (is_wide_) {
    const bool is_lucenes = source.text.find("\\\\U00") != std::string_view::npos;
    const char32_t last_of_java = is_lucenes ? last_code_point : 0xFFFF;
    automaton_.class_symbol({0, is_pires ? last_byte : last_of_java});
  }
}

Symbol DotLabels::symbol_of_line(const std::string& line) {
  if (line == "ε" || line == other_label) {
    return line == "ε" ? epsilon : automaton_.other_symbol();
  }
  try {
    return is_quoted(line) ? automaton_.symbol(unquoted(line))
                           : automaton_.class_symbol(parse_class_text({source_.file, 1, line, 0, {}}));
  } catch (const RegexError& error) {
    automaton_.fail(fmt::format("in the class {}, {}", quote(line, 40), error.summary));
  }
}

std::vector<Symbol> DotLabels::symbols_of_set(const CharSet& set) {
  if (is_wide_ && !set.empty()) {
    return {automaton_.class_symbol(set)};
  }
  std::vector<Symbol> symbols;
  for (const CharRange range : set.ranges()) {
    for (const std::string& character : character_range(range.first, range.last)) {
      symbols.push_back(automaton_.symbol(character));
    }
  }
  return symbols;
}

std::vector<Symbol> DotLabels::symbols_of_library(std::string_view label) {
  std::vector<Symbol> symbols = symbols_of_set(set_of_label(owner_, label));
  for (const std::string& mark :
       owner_ == Owner::pire ? label_of_pire(label).value_or(PireLabel()).marks : Word()) {
    symbols.push_back(is_epsilon_tag(mark) ? epsilon : automaton_.typed_symbol(mark));
  }
  return symbols;
}

// A bare 0 is ε, and the digit is in quotes. Any spelling of ε is a symbol.
std::vector<Symbol> DotLabels::symbols_of_foma(std::string_view label) {
  const std::string text = replaced(label, "\\n", " ");
  const bool has_blank = text.starts_with(' ') || text.find("  ") != std::string::npos;
  std::vector<Symbol> symbols;
  for (const std::string& name : has_blank ? Word{" "} : split(text, " ")) {
    if (name.starts_with('<') && name.ends_with('>') && name.find(':') != std::string::npos) {
      automaton_.fail("this is a transducer: an arc has the labels " + quote(name, 40));
    }
    if (has_blank || name == "?" || (name.size() > 4 && name.starts_with('@') && name[2] == '.')) {
      automaton_.fail("foma's label " + quote(text, 40) +
                      " may hold a wildcard, a flag or a blank; use its `write att`");
    }
    if (name == "@") {
      automaton_.warn(
          "@ is read as any other symbol, though foma draws the symbol @ alike; its `write att` tells them "
          "apart");
      symbols.push_back(automaton_.other_symbol());
    } else {
      const bool is_in_quotes = name == "\"0\"" || name == "\"?\"";
      symbols.push_back(name == "0" ? epsilon : automaton_.symbol(is_in_quotes ? name.substr(1, 1) : name));
    }
  }
  return symbols;
}

// fstdraw writes 0 for ε if it has no table of symbols.
std::vector<Symbol> DotLabels::symbols_of_openfst(std::string_view label) {
  const ArcLabel arc(label);
  const AttFlavour flavour = source_.options.att;
  if (arc.input != arc.output) {
    automaton_.fail("this is a transducer: an arc has the labels " + quote(label, 40));
  }
  if (arc.input == "0" && flavour == AttFlavour::detect) {
    automaton_.fail("the label 0 may be ε or a symbol; say --att openfst for ε, or --att foma");
  }
  if (!automaton_.counts_with(arc.weight.value_or(0))) {
    return {};
  }
  if (is_epsilon_tag(arc.input) || arc.input == "@0@" || (arc.input == "0" && flavour != AttFlavour::foma)) {
    return {epsilon};
  }
  if (is_epsilon_label(arc.input) && flavour == AttFlavour::detect) {
    automaton_.warn(quote(arc.input) + " is read as a symbol; the empty word is <eps> or @0@");
  }
  return {automaton_.symbol(replaced(arc.input, "\\\\", "\\"))};
}

std::optional<std::vector<Symbol>> DotLabels::symbols_of(Agedge_t* edge) {
  const std::string_view label = attribute(edge, "label");
  if (label.empty()) {
    return drawn_.symbols_of(attribute(edge, "xlabel"), false);
  }
  std::vector<Symbol> symbols;
  if (owner_ == Owner::foma || owner_ == Owner::openfst) {
    return owner_ == Owner::foma ? symbols_of_foma(label) : symbols_of_openfst(label);
  }
  if (owner_ == Owner::unknown || (owner_ == Owner::brics && !range_of_label(label))) {
    return drawn_.symbols_of(label, has_html_label(edge));
  }
  if (owner_ == Owner::kleenecheck_with_classes) {
    for (const std::string& line : split(text_of_label(label, false), "\n")) {
      symbols.push_back(symbol_of_line(line));
    }
  } else if (owner_ == Owner::kleenecheck) {
    for (const LabelItem& item : items_of_label(label, has_html_label(edge))) {
      symbols.push_back(item.text.empty() ? epsilon : automaton_.typed_symbol(item.text));
    }
  } else {
    symbols = symbols_of_library(label);
  }
  return symbols.empty() ? std::nullopt : std::optional(symbols);
}

}  // namespace kleenecheck::detail
