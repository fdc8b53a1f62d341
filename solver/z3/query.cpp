// Writes queries as SMT-LIB files.
#include <kleenecheck/solver/query.hpp>

#include <fmt/format.h>

#include <filesystem>

#include <kleenecheck/model/base/base.hpp>

namespace kleenecheck {

void write_queries(std::span<const Query> queries, const std::string& folder, const std::string& stem) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw InputError(folder, "cannot make this folder: " + error.message());
  }
  const auto path = [&](std::size_t number) {
    return std::filesystem::path(folder) / fmt::format("{}-{:03}.smt2", stem, number);
  };
  std::size_t number = 1;
  for (const Query& query : queries) {
    detail::write_atomically(path(number++), query.script);
  }
  while (std::filesystem::remove(path(number), error)) {
    ++number;
  }
}

}  // namespace kleenecheck
