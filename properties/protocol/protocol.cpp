// The protocol's lines, read plainly and with errors that name the field.
#include <algorithm>

#include <kleenecheck/properties/protocol/protocol.hpp>

#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>

namespace kleenecheck::detail {
namespace {

struct NamedNeed {
  std::string_view name;
  Needs needs;
};

constexpr std::array<NamedNeed, 6> named_needs = {{{"deterministic", {Shape::deterministic}},
                                                   {"complete", {Shape::complete}},
                                                   {"no_epsilon", {Shape::no_epsilon}},
                                                   {"single_initial", {Shape::single_initial}},
                                                   {"trimmed", {Shape::trimmed}},
                                                   {"same_alphabet", {Shape::any, true}}}};

Needs read_needs(const Field& owner) {
  Needs needs;
  const std::optional<Field> list = owner.find("needs");
  for (const std::string& name : list ? list->strings() : Word()) {
    const auto* found =
        std::ranges::find_if(named_needs, [&](const NamedNeed& need) { return need.name == name; });
    if (found == named_needs.end()) {
      // Ignoring it would send the subject cases that it has ruled out, and blame it for them.
      list->fail(fmt::format("there is no need {}; the needs are {}", quote(name, 40),
                             join(need_names({static_cast<Shape>(~0U), true}), ", ")));
    }
    needs = {needs.shape | found->needs.shape, needs.same_alphabet || found->needs.same_alphabet};
  }
  return needs;
}

/// Calls `read` on the line's object, and throws InputError if there is none or `read` finds fault with it.
template <typename Read>
auto read_line(const std::string& line, Read read) {
  const nlohmann::json root = nlohmann::json::parse(line, nullptr, false);
  if (!root.is_object()) {
    throw InputError(fmt::format("the line {} is not a JSON object", quote(line, 120)));
  }
  try {
    return read(Field(root));
  } catch (const FieldError& error) {
    throw InputError(fmt::format("{}, in the line {}", error.what(), quote(line, 120)));
  }
}

Reply read_reply(const Field& root, const Case& request, std::uint64_t id) {
  if (const std::optional<Field> echoed = root.find("id"); echoed && echoed->natural() != id) {
    echoed->fail(fmt::format("this answers request {}, but request {} was sent", echoed->natural(), id));
  }
  constexpr std::size_t longest_message = 2000;
  if (const std::optional<Field> error = root.find("error")) {
    return {Reply::Status::error, {}, error->text().substr(0, longest_message)};
  }
  if (const std::optional<Field> reason = root.find("unsupported")) {
    return {Reply::Status::unsupported, {}, reason->text().substr(0, longest_message)};
  }
  const Field values = root["values"];
  const std::vector<Alphabet> alphabets = alphabets_of(request);
  const std::size_t inputs = request.inputs.size();
  if (values.size() != alphabets.size()) {
    values.fail(fmt::format("expected {}, for {} and {}, found {}", counted(alphabets.size(), "value"),
                            counted(inputs, "input"), counted(request.steps.size(), "step"), values.size()));
  }
  Reply reply;
  for (std::size_t value = 0; value < alphabets.size(); ++value) {
    reply.values.push_back(read_value(values[value], kind_of_value(request, value), alphabets[value]));
  }
  return reply;
}

}  // namespace

Capabilities parse_greeting(const std::string& line, const Warn& warn) {
  return read_line(line, [&](const Field& root) {
    if (const Field version = root["protocol"]; version.natural() != 1) {
      version.fail(fmt::format("it speaks protocol {}, and this kleenecheck speaks 1", version.natural()));
    }
    const std::optional<Field> name = root.find("name");
    const std::optional<Field> names = root.find("names");
    Capabilities capabilities{name ? name->string().substr(0, 200) : "the subject", read_needs(root),
                              names && names->boolean()};
    const Field ops = root["ops"];
    for (const std::string& key : ops.keys()) {
      if (const Operation* row = find_operation(key); row != nullptr && row->is_in_protocol()) {
        capabilities.ops[row->op] = read_needs(ops[key]);
      } else if (warn) {
        warn(fmt::format("the subject's operation {} is not checked: the protocol has none of that name",
                         quote(key, 40)));
      }
    }
    return capabilities;
  });
}

Reply parse_reply(const std::string& line, const Case& request, std::uint64_t id) {
  try {
    return read_line(line, [&](const Field& root) { return read_reply(root, request, id); });
  } catch (const InputError& error) {
    return {Reply::Status::bad_reply, {}, error.what()};
  }
}

std::vector<std::string> need_names(Needs needs) {
  std::vector<std::string> names;
  for (const NamedNeed& need : named_needs) {
    if (need.needs.same_alphabet ? needs.same_alphabet : includes(needs.shape, need.needs.shape)) {
      names.emplace_back(need.name);
    }
  }
  return names;
}

}  // namespace kleenecheck::detail
