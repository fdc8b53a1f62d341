// Witnesses from earlier runs, which are run before any new case.
#pragma once

#include <kleenecheck/properties/check.hpp>
#include <kleenecheck/properties/outcome/outcome.hpp>

namespace kleenecheck::detail {

struct Saved {
  Witness witness;
  /// As it was recorded, with its file, and with the reason if it is known.
  Failure failure;
};

/// The known ones, and then the others of the folder by name. A known one that does not read throws
/// InputError, and any other adds to `problems`.
std::vector<Saved> read_saved_witnesses(const CheckOptions& options, std::vector<std::string>& problems);

/// Its failure, if it still fails. Counts it in `report`, and notes there a known one that has gone away.
std::optional<Failure> run_again(const Saved& saved, Session& session, Report& report);

/// Skipped if the subject cannot serve the witness.
Outcome examine(const Witness& witness, Session& session, bool afresh);

}  // namespace kleenecheck::detail
