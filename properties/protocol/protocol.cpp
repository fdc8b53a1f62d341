// The protocol's replies, read plainly and with errors that name the field.
#include <algorithm>

#include <kleenecheck/properties/protocol/protocol.hpp>

#include <fmt/format.h>

#include <kleenecheck/generators/cases/cases.hpp>

namespace kleenecheck::detail {
namespace {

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
    const Field given = values[value];
    const std::optional<Field> states =
        kind_of_value(request, value) == Operation::Result::automaton ? given.find("states") : std::nullopt;
    if (states && states->natural() > value_budget.states && states->natural() <= UINT32_MAX / 4 &&
        value >= inputs) {
      return {.status = Reply::Status::bad_reply,
              .message = fmt::format("values[{}].states: {} is above the limit of {}", value,
                                     states->natural(), value_budget.states),
              .is_too_long = true};
    }
    reply.values.push_back(read_value(given, kind_of_value(request, value), alphabets[value]));
    if (!fits_its_words(reply.values.back(), request)) {
      given.fail("expected one entry for each of the " + counted(request.steps.back().words.size(), "word"));
    }
  }
  return reply;
}

}  // namespace

Reply parse_reply(const std::string& line, const Case& request, std::uint64_t id) {
  try {
    return read_line(line, [&](const Field& root) { return read_reply(root, request, id); });
  } catch (const InputError& error) {
    return {Reply::Status::bad_reply, {}, error.what()};
  }
}

}  // namespace kleenecheck::detail
