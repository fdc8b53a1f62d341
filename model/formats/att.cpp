// The text of OpenFst, foma and HFST. A line is an arc (source, target, labels, maybe a weight) or a final
// state (maybe with a weight).
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <kleenecheck/model/automata/automata.hpp>
#include <kleenecheck/model/constructions/constructions.hpp>
#include <kleenecheck/model/formats/formats.hpp>

namespace kleenecheck {
namespace detail {
namespace {

using Fields = std::vector<std::string_view>;

constexpr std::array<std::pair<std::string_view, std::string_view>, 3> att_escapes = {
    {{"@_SPACE_@", " "}, {"@_TAB_@", "\t"}, {"@_COLON_@", ":"}}};

void cut_at(std::string_view line, std::string_view separators, Fields& fields) {
  fields.clear();
  for (std::size_t start = line.find_first_not_of(separators); start != std::string_view::npos;) {
    const std::size_t end = line.find_first_of(separators, start);
    fields.push_back(line.substr(start, end - start));
    start = line.find_first_not_of(separators, end);
  }
}

/// foma writes a blank in a label as it is, so where tabs part an arc's fields, blanks do not.
void cut_fields(std::string_view line, Fields& fields) {
  cut_at(line, "\t", fields);
  const bool has_two_labels =
      fields.size() >= 4 && fields[2] == fields[3] && is_number(fields[0]) && is_number(fields[1]);
  if (!has_two_labels || (fields.size() > 4 && fields.back().ends_with(' '))) {
    cut_at(line, " \t", fields);
  }
}

/// foma's label for any symbol that is on no arc.
constexpr std::string_view identity_label = "@_IDENTITY_SYMBOL_@";

bool is_epsilon_marker(std::string_view label) { return label == "@0@" || label == "@_EPSILON_SYMBOL_@"; }

bool is_foma_special(std::string_view label) {
  const bool is_flag = label.size() > 4 && label.starts_with('@') && label.ends_with('@') && label[2] == '.';
  return is_flag || is_one_of(label, {identity_label, "@_UNKNOWN_SYMBOL_@"});
}

/// What the whole file says about the meaning of its labels and columns.
struct Conventions {
  bool has_marker = false;
  bool has_tag = false;
  bool all_numbers = true;
  bool has_three_columns = false;
  bool has_weight_in_fourth = false;
  std::size_t line_of_zero = 0;
};

Conventions conventions_of(std::string_view text) {
  Conventions found;
  Fields fields;
  for (Lines lines(text); lines.next();) {
    cut_fields(lines.text(), fields);
    if (fields.size() < 3) {
      continue;
    }
    found.has_marker = found.has_marker || is_epsilon_marker(fields[2]);
    found.has_tag = found.has_tag || is_epsilon_tag(fields[2]);
    found.all_numbers = found.all_numbers && is_number(fields[2]);
    found.has_three_columns = found.has_three_columns || fields.size() == 3;
    // An output label may be a whole number too, but nothing else that reads as a weight.
    found.has_weight_in_fourth =
        found.has_weight_in_fourth ||
        (fields.size() == 4 && fields[2] != fields[3] && !is_number(fields[3]) && decimal_in(fields[3]));
    found.line_of_zero = found.line_of_zero == 0 && fields[2] == "0" ? lines.number() : found.line_of_zero;
  }
  return found;
}

class AttReader {
 public:
  explicit AttReader(const Source& source)
      : source_(source), lines_(source.text), automaton_(source, [this] { return lines_.number(); }) {
    const AttFlavour flavour = source.options.att;
    const Conventions found = conventions_of(source.text);
    const bool detects = flavour == AttFlavour::detect;
    zero_is_epsilon_ = flavour != AttFlavour::foma && found.all_numbers;
    tags_are_epsilon_ = flavour != AttFlavour::foma && !found.has_marker;
    is_owner_known_ = !detects || found.has_marker || found.has_tag;
    fourth_is_weight_ = flavour == AttFlavour::acceptor ||
                        (detects && (found.has_three_columns || found.has_weight_in_fourth));
    if (detects && zero_is_epsilon_ && found.line_of_zero > 0) {
      source.warn(found.line_of_zero,
                  "the label 0 is read as ε, as in OpenFst; with --att foma it is a symbol");
    }
    if (flavour == AttFlavour::foma) {
      automaton_.state("0");
    }
  }

  Nfa read() && {
    for (Fields fields; lines_.next();) {
      cut_fields(lines_.text(), fields);
      if (fields.size() > 5) {
        fail(fmt::format("a line of AT&T text has at most 5 fields, and this one has {}", fields.size()));
      }
      if (fields.size() > 2) {
        read_arc(fields);
      } else if (!fields.empty()) {
        const State state = state_in(fields[0]);
        if (fields.size() == 1 || counts(fields[1])) {
          automaton_.mark_final(state);
        }
      }
    }
    if (automaton_.state_count() > 0) {
      automaton_.mark_initial(State{0});
    }
    if (trimmed(source_.text).empty()) {
      source_.warn(1, "the file is empty, which in AT&T text means that no word is accepted");
    }
    return std::move(automaton_).build();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { source_.fail(lines_.number(), cause); }

  State state_in(std::string_view field) {
    if (!is_number(field)) {
      fail(field == "--" ? "a second automaton starts here; a file can hold only one"
                         : "expected the number of a state, found " + quote(field, 40));
    }
    return automaton_.state(field.substr(std::min(field.find_first_not_of('0'), field.size() - 1)));
  }

  /// Whether an arc or a final state with this weight is there at all.
  bool counts(std::string_view field) {
    const std::optional<double> weight = decimal_in(field);
    if (!weight) {
      fail("expected a weight, found " + quote(field, 40));
    }
    return automaton_.counts_with(*weight);
  }

  Symbol symbol_in(std::string_view label) {
    if (is_epsilon_marker(label) || (zero_is_epsilon_ && label == "0") ||
        (tags_are_epsilon_ && is_epsilon_tag(label))) {
      return epsilon;
    }
    if (!is_owner_known_ && !automaton_.find_symbol(label) && (is_epsilon_label(label) || label == "<e>")) {
      automaton_.warn(quote(label) +
                      " is read as a symbol, as foma and OpenFst do; write @0@ or <eps> for the empty word, "
                      "or name the tool with --att");
    }
    if (label.find('@') == std::string_view::npos) {
      return automaton_.symbol(label);
    }
    if (label == identity_label) {
      return automaton_.other_symbol();
    }
    if (is_foma_special(label)) {
      fail(fmt::format("{} is one of foma's wildcards or flags, which stand for no fixed symbol",
                       quote(label, 40)));
    }
    std::string name(label);
    for (const auto& [escape, meaning] : att_escapes) {
      name = replaced(name, escape, meaning);
    }
    return automaton_.symbol(name);
  }

  void read_arc(const Fields& fields) {
    const State source = state_in(fields[0]);
    const State target = state_in(fields[1]);
    const bool has_output =
        fields.size() == 5 || (fields.size() == 4 && (!fourth_is_weight_ || !decimal_in(fields[3])));
    if (has_output && fields[2] != fields[3]) {
      fail(fmt::format(
          "this is a transducer: the arc reads {} and writes {}{}", quote(fields[2], 40),
          quote(fields[3], 40),
          fields.size() == 4 && decimal_in(fields[3]) ? "; if that is a weight, say --att acceptor" : ""));
    }
    const Symbol symbol = symbol_in(fields[2]);
    const bool is_there = fields.size() == (has_output ? 4U : 3U) || counts(fields.back());
    if (is_there && (symbol != epsilon || source != target)) {
      automaton_.add_edge(source, symbol, target);
    }
  }

  const Source& source_;
  Lines lines_;
  Collector automaton_;
  bool zero_is_epsilon_;
  bool tags_are_epsilon_;
  bool is_owner_known_;
  bool fourth_is_weight_;
};

std::vector<std::string> att_labels(const Alphabet& alphabet) {
  std::vector<std::string> labels;
  for (const std::string& name : listed_symbols(alphabet)) {
    if (is_epsilon_marker(name) || is_foma_special(name) || name.find("@_") != std::string::npos ||
        name.find_first_of(std::string_view("\n\r\0", 3)) != std::string::npos) {
      throw InputError("AT&T text cannot hold the symbol " + quote(name, 40));
    }
    labels.push_back(replaced(replaced(name, " ", "@_SPACE_@"), "\t", "@_TAB_@"));
  }
  labels.insert(labels.end(), other_symbol(alphabet) ? 1 : 0, std::string(identity_label));
  return labels;
}

}  // namespace

Nfa read_att(const Source& source) { return AttReader(source).read(); }

std::string write_att(const Nfa& automaton) {
  const Nfa single = with_one_start(automaton);
  const std::vector<std::string> labels = att_labels(single.alphabet());
  // OpenFst starts at the state of the first line and foma at 0, so the start and state 0 swap numbers. This
  // gives the number of a state, and the state of a number.
  const std::uint32_t start = index(single.initial().front());
  const auto swapped = [&](State state) {
    return index(state) == start || index(state) == 0 ? start - index(state) : index(state);
  };

  // An ε-loop changes no language. It gives the start a first line, and shows that no other label means ε.
  const auto looks_like_epsilon = [](const std::string& label) {
    return label == "0" || is_epsilon_label(label);
  };
  const bool needs_loop = (single.edges(state_at(start)).empty() && !single.is_final(state_at(start))) ||
                          (!single.has_epsilon() && std::ranges::any_of(labels, looks_like_epsilon));
  std::string text = needs_loop ? "0\t0\t@0@\t@0@\n" : "";
  for (const State number : single.states()) {
    const State state = state_at(swapped(number));
    for (const Edge& edge : single.edges(state)) {
      fmt::format_to(std::back_inserter(text), "{0}\t{1}\t{2}\t{2}\n", index(number), swapped(edge.target),
                     edge.symbol == epsilon ? std::string_view("@0@") : labels[index(edge.symbol)]);
    }
    if (single.is_final(state)) {
      fmt::format_to(std::back_inserter(text), "{}\n", index(number));
    }
  }
  // Beside the label for all others, a symbol must be on an arc to be none of them.
  for (const std::string& name : other_symbol(single.alphabet()) ? unused_symbols(single) : Word()) {
    fmt::format_to(std::back_inserter(text), "0\t{0}\t{1}\t{1}\n", single.state_count(),
                   labels[index(*single.alphabet().find(name))]);
  }
  return text;
}

}  // namespace detail

std::string format_symbol_table(const Alphabet& alphabet) {
  std::string text = "@0@\t0\n";
  std::size_t number = 0;
  for (const std::string& label : detail::att_labels(alphabet)) {
    text += fmt::format("{}\t{}\n", label, ++number);
  }
  return text;
}

}  // namespace kleenecheck
