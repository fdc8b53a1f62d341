// The report of a run from those of its shards.
#include <fmt/format.h>

#include <algorithm>

#include <kleenecheck/model/base/base.hpp>
#include <kleenecheck/properties/failures/failures.hpp>
#include <kleenecheck/properties/runner/runner.hpp>

namespace kleenecheck {
namespace {

std::map<std::string, std::string> identity_of(const Report& report) {
  std::map<std::string, std::string> identity = report.settings;
  identity["subject"] = report.subject;
  identity["seed"] = std::to_string(report.seed);
  identity["number of shards"] = std::to_string(report.shard.count);
  for (const LawReport& law : report.laws) {
    identity["list of laws"] += law.name + " ";
  }
  return identity;
}

void require_one_run(const Report& first, const Report& other) {
  std::map<std::string, std::string> ours = identity_of(first);
  std::map<std::string, std::string> theirs = identity_of(other);
  for (const auto& all : {ours, theirs}) {
    for (const auto& [key, value] : all) {
      if (ours[key] != theirs[key]) {
        throw InputError(
            fmt::format("the reports are of different runs: one has {} for its {}, and another {}",
                        detail::quote(ours[key], 60), key, detail::quote(theirs[key], 60)));
      }
    }
  }
}

/// Of two reports of one shard, the one that says more. A retry that passes makes up for one that was cut
/// short, but not for one in which a case failed.
bool is_better(const Report& report, const Report& than) {
  const auto rank = [](const Report& of) {
    const auto is_new = [](const Failure& failure) { return failure.known.empty(); };
    return std::tuple(of.verdict == Verdict::refuted, std::ranges::any_of(of.failures, is_new),
                      of.verdict == Verdict::holds);
  };
  return rank(report) > rank(than);
}

void keep_earlier(Remark& kept, const Remark& other) {
  if (!other.text.empty() && (kept.text.empty() || other.case_number < kept.case_number)) {
    kept = other;
  }
}

/// A level is finished once every shard has finished its share.
void keep_common_levels(LawReport& law, const LawReport::Share& share) {
  for (const Reach& ours : std::exchange(law.exhaustive, {})) {
    const auto theirs = std::ranges::find(share.exhaustive, ours.symbols, &Reach::symbols);
    if (theirs != share.exhaustive.end()) {
      law.exhaustive.push_back({std::min(ours.size, theirs->size), ours.symbols});
    }
  }
  for (const Within& ours : std::exchange(law.exhaustive_within, {})) {
    for (const Within& theirs : share.exhaustive_within) {
      if (ours.symbols == theirs.symbols) {
        law.exhaustive_within.push_back(
            {ours.symbols, std::min(ours.states, theirs.states), std::min(ours.edges, theirs.edges)});
      }
    }
  }
  detail::keep_the_best(law.exhaustive_within);
}

LawReport merged_law(const std::map<std::size_t, const Report*>& shards, std::size_t position,
                     bool is_whole) {
  const LawReport& first = shards.begin()->second->laws[position];
  if (!first.share) {
    return first;  // The subject cannot serve it.
  }
  detail::LawTally tally{{.name = first.name,
                          .measure = first.measure,
                          .methods = first.methods,
                          .equation = first.equation,
                          .inputs = first.inputs}};
  tally.report.note = first.verdict == Verdict::holds && first.skipped == 0 ? first.note : "";
  if (is_whole) {
    tally.report.exhaustive = first.share->exhaustive;
    tally.report.exhaustive_within = first.share->exhaustive_within;
  }
  Remark of_a_shard;
  std::set<std::string> met;
  for (const auto& [index, shard] : shards) {
    const LawReport& law = shard->laws[position];
    // The cases of other shards do not make up for those that one has left undecided, if it had any.
    const bool had_none = shard->end == Report::End::cases && law.cases + law.skipped + law.known == 0;
    if (law.verdict == Verdict::undecided && !had_none && of_a_shard.text.empty()) {
      of_a_shard.text = fmt::format("in shard {}, {}", index, law.note);
    }
    met.insert(law.met.begin(), law.met.end());
    const LawReport::Share share = law.share.value_or(LawReport::Share());
    tally.report.cases += law.cases;
    tally.report.skipped += law.skipped;
    tally.report.known += law.known;
    tally.report.length = !law.length || (tally.report.length && tally.report.length < law.length)
                              ? tally.report.length
                              : law.length;
    tally.is_refuted = tally.is_refuted || law.verdict == Verdict::refuted;
    keep_earlier(tally.doubt, share.doubt);
    keep_earlier(tally.skip, share.skip);
    tally.judged.add(detail::Extent(share.judged));
    tally.left_out.add(detail::Extent(share.left_out));
    keep_common_levels(tally.report, share);
  }
  tally.report.met.assign(met.begin(), met.end());
  if (detail::conclude(tally).verdict == Verdict::holds) {
    tally.doubt = of_a_shard;
  }
  return detail::conclude(tally);
}

/// In the order in which a single run meets them. Those of a shard that was run again count too.
std::vector<Failure> merged_failures(std::span<const Report> shards) {
  std::vector<Failure> all;
  for (const Report& shard : shards) {
    all.insert(all.end(), shard.failures.begin(), shard.failures.end());
  }
  std::stable_sort(all.begin(), all.end(), [](const Failure& left, const Failure& right) {
    return left.origin.turn < right.origin.turn;
  });
  std::vector<Failure> kept;
  for (const Failure& failure : all) {
    detail::add_failure(kept, failure);
  }
  return kept;
}

void add_totals(Report& merged, const Report& shard) {
  merged.cases += shard.cases;
  merged.seconds = std::max(merged.seconds, shard.seconds);
  merged.end = std::max(merged.end, shard.end);
  merged.saved = std::max(merged.saved, shard.saved);
  for (const std::string& problem : shard.problems) {
    if (std::count(merged.problems.begin(), merged.problems.end(), problem) == 0) {
      merged.problems.push_back(problem);
    }
  }
  for (const Statistic& row : shard.statistics) {
    auto sum = std::ranges::find_if(merged.statistics, [&](const Statistic& other) {
      return other.group == row.group && other.name == row.name;
    });
    sum = sum != merged.statistics.end() ? sum : merged.statistics.insert(sum, {row.group, row.name});
    sum->count += row.count;
    sum->of += row.of;
  }
}

}  // namespace

Report merge(std::span<const Report> shards) {
  if (shards.empty()) {
    throw InputError("there is no report to merge");
  }
  const Report& first = shards.front();
  std::map<std::size_t, const Report*> by_index;
  for (const Report& shard : shards) {
    require_one_run(first, shard);
    const Report*& kept = by_index[shard.shard.index];
    kept = kept == nullptr || is_better(shard, *kept) ? &shard : kept;
  }
  if (first.shard.count == 1) {
    Report best = *by_index.begin()->second;
    best.failures = shards.size() > 1 ? merged_failures(shards) : best.failures;
    return best;
  }

  Report merged{.subject = first.subject,
                .builtin = first.builtin,
                .seed = first.seed,
                .timeout = first.timeout,
                .not_applicable = first.not_applicable,
                .failures = merged_failures(shards),
                .gone = first.gone,
                .settings = first.settings,
                .definitions = first.definitions};
  Word missing;
  for (std::size_t index = 0; index < first.shard.count; ++index) {
    if (by_index.contains(index)) {
      add_totals(merged, *by_index[index]);
    } else {
      missing.push_back(std::to_string(index));
    }
  }
  for (std::size_t law = 0; law < first.laws.size(); ++law) {
    merged.laws.push_back(merged_law(by_index, law, missing.empty()));
  }
  if (!missing.empty()) {
    merged.end = Report::End::missing_shard;
    merged.problems.push_back(fmt::format("of {} shards, these are missing: {}", first.shard.count,
                                          detail::abridged(detail::join(missing, ", "), 200)));
  }
  detail::conclude(merged);
  return merged;
}

}  // namespace kleenecheck
