// The greeting, in which a subject says what it has, needs and promises.
#include <fmt/format.h>

#include <kleenecheck/generators/regexes/regexes.hpp>
#include <kleenecheck/properties/protocol/protocol.hpp>

namespace kleenecheck::detail {
namespace {

/// An unknown need or promise is an error. Ignoring one would blame the subject for cases that it has ruled
/// out, or leave a promise unchecked.
template <typename Read>
void read_names(const Field& list, Read read) try {
  read(list.strings());
} catch (const InputError& error) {
  list.fail(error.what());
}

Needs read_needs(const Field& owner, const Definitions& definitions) {
  Needs needs;
  if (const std::optional<Field> list = owner.find("needs")) {
    read_names(*list, [&](const Word& names) { needs = named_needs(names, definitions); });
  }
  if (const std::optional<Field> states = owner.find("states")) {
    if (states->natural() == 0) {
      states->fail("expected a number of states from 1 on");
    }
    needs = joined(needs, {.states = states->natural()});
  }
  return needs;
}

/// A method adds to the needs of its operation, and takes over what it does not say itself.
Implementation read_implementation(const Field& owner, Implementation read, const Operation& row,
                                   const Definitions& definitions) {
  read.needs = joined(read.needs, read_needs(owner, definitions));
  if (const std::optional<Field> list = owner.find("promises")) {
    if (row.is_question() && list->size() > 0) {
      list->fail("only an automaton has a shape, and this operation gives none");
    }
    read_names(*list, [&](const Word& names) {
      std::ranges::for_each(names, [&](const std::string& name) { require_promise(name, definitions); });
    });
    read.promises = list->strings();
  }
  if (const std::optional<Field> range = owner.find("operands")) {
    if (!entry_of(row.op).is_associative) {
      range->fail(
          "only the built-in union, intersection, concat and shuffle can have several numbers of operands");
    }
    if (range->size() != 2 || (*range)[0].natural(most_operands_of_a_step) > (*range)[1].natural() ||
        (*range)[1].natural() == 0) {
      range->fail("expected the least and the most, as in [2, 5]");
    }
    read.least_operands = (*range)[0].natural();
    read.most_operands = (*range)[1].natural();
  }
  return read;
}

void add_offer(const Field& offer, const Operation& row, Capabilities& capabilities) {
  const Implementation common = read_implementation(offer, {}, row, capabilities.definitions);
  capabilities.ops[row.op] = common.needs;
  const std::optional<Field> methods = offer.find("methods");
  for (const std::string& name : methods ? methods->keys() : Word()) {
    if (name.empty() || name.size() > 200) {
      methods->fail("the name of a method has 1 to 200 bytes");
    }
    capabilities.implementations[row.op]
        .emplace_back(read_implementation((*methods)[name], common, row, capabilities.definitions))
        .method = name;
  }
  if (common.promises || offer.find("operands")) {
    capabilities.implementations.try_emplace(row.op, 1, common);
  }
}

constexpr std::array<std::string_view, 3> label_names = {"named", "ranges", "open"};

void read_text_fields(const Field& root, Capabilities& capabilities, const Warn& warn) {
  if (const std::optional<Field> labels = root.find("labels")) {
    const auto* found = std::ranges::find(label_names, labels->string());
    if (found == label_names.end()) {
      labels->fail("expected named, ranges or open, found " + quote(labels->string(), 40));
    }
    capabilities.labels = static_cast<Capabilities::Labels>(found - label_names.begin());
  }
  if (const std::optional<Field> max = root.find("max")) {
    capabilities.max = static_cast<char32_t>(max->natural(last_code_point));
    if (capabilities.max < 127) {
      max->fail("expected at least 127, since regexes and definitions are written with letters");
    }
  }
  if (const std::optional<Field> dialect = root.find("dialect"); dialect && dialect->string() != "re") {
    capabilities.dialect = dialect->string();
    if (!find_flavour(capabilities.dialect)) {
      dialect->fail("expected py, js, pcre, re2 or ere, found " + quote(capabilities.dialect, 40));
    }
  }
  capabilities.without = root.find("without") ? root["without"].strings() : Word();
  Word known = {"lookaround"};
  std::ranges::transform(syntax_names, std::back_inserter(known),
                         [](const SyntaxName& row) { return std::string(row.name); });
  for (const std::string& name : capabilities.without) {
    if (warn && syntax_named(name).none()) {
      warn(fmt::format("{} in the subject's `without` rules nothing out; the names are {}", quote(name, 40),
                       join(known, ", ")));
    }
  }
}

void add_needs(Json& owner, const Needs& needs) {
  owner["needs"] = need_names(needs);
  if (needs.states > 0) {
    owner["states"] = needs.states;
  }
}

}  // namespace

Capabilities parse_greeting(const std::string& line, const Warn& warn, const Definitions& definitions) {
  return read_line(line, [&](const Field& root) {
    if (const Field version = root["protocol"]; version.natural() != 1) {
      version.fail(fmt::format("it speaks protocol {}, and this kleenecheck speaks 1", version.natural()));
    }
    const std::optional<Field> name = root.find("name");
    const std::optional<Field> names = root.find("names");
    Capabilities capabilities{.name = name ? name->string().substr(0, 200) : "the subject",
                              .needs = read_needs(root, definitions),
                              .names = names && names->boolean(),
                              .definitions = definitions};
    read_text_fields(root, capabilities, warn);
    const Field ops = root["ops"];
    for (const std::string& key : ops.keys()) {
      if (const Operation* row = definitions.find(key); row != nullptr && row->is_in_protocol()) {
        if (is_on_text(row->op) && capabilities.dialect.empty()) {
          root.fail(key + " needs the field `dialect`: py, js, pcre, re2 or ere");
        }
        add_offer(ops[key], *row, capabilities);
      } else if (warn) {
        warn(
            fmt::format("the subject's operation {} is not checked: the protocol has none of that name, and "
                        "no --define gives one{}",
                        quote(key, 40), definitions.registry().suggestion_for(key)));
      }
    }
    return capabilities;
  });
}

Json greeting_of(const Capabilities& capabilities) {
  Json greeting = {{"protocol", 1}, {"name", capabilities.name}, {"names", capabilities.names}};
  add_needs(greeting, capabilities.needs);
  if (capabilities.labels != Capabilities::Labels::named || !capabilities.dialect.empty()) {
    greeting["labels"] = label_names.at(static_cast<std::size_t>(capabilities.labels));
    greeting["max"] = std::uint32_t{capabilities.max};
    greeting["dialect"] = capabilities.dialect.empty() ? "re" : capabilities.dialect;
    greeting["without"] = capabilities.without;
  }
  std::map<std::string, Json> ops;
  for (const auto& [op, needs] : capabilities.ops) {
    if (!operation(op).is_in_protocol()) {
      continue;
    }
    Json& offer = ops[std::string(operation(op).name)];
    const auto declared = capabilities.implementations.find(op);
    add_needs(offer, declared == capabilities.implementations.end() ? needs : Needs());
    for (const Implementation& implementation :
         declared == capabilities.implementations.end() ? std::vector<Implementation>() : declared->second) {
      Json& owner = implementation.method.empty() ? offer : offer["methods"][implementation.method];
      add_needs(owner, implementation.needs);
      if (implementation.promises) {
        owner["promises"] = *implementation.promises;
      }
      if (entry_of(op).is_associative) {
        owner["operands"] = {implementation.least_operands, implementation.most_operands};
      }
    }
  }
  greeting["ops"] = ops;
  return greeting;
}

}  // namespace kleenecheck::detail
