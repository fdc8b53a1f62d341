// Tries the proposed families, the simplest first.
#include <algorithm>
#include <set>
#include <utility>

#include <kleenecheck/solver/pump/nonregular/nonregular.hpp>

namespace kleenecheck::detail {
namespace {

constexpr double seconds_a_query = 2;

class ProofSearch {
 public:
  ProofSearch(const Description& language, Prover& prover)
      : language_(language), prover_(prover), p_(free_letter(language, "p")) {}

  /// Tries to pump the family, and keeps it for `distinguish`.
  std::optional<NonregularProof> pump(const Family& family) {
    if (std::ranges::none_of(family, std::mem_fn(&Block::grows)) ||
        !seen_.insert(format_family(family, language_.alphabet, p_)).second) {
      return std::nullopt;
    }
    kept_.push_back(family);
    return guarded([&] {
      const std::string text = format_family(joined_blocks(family), language_.alphabet, p_);
      return prove_by_pumping(language_, text, {.seconds = seconds_a_query}, prover_).proof;
    });
  }

  /// Cuts each kept family in two after a block that grows.
  std::optional<NonregularProof> distinguish() {
    std::vector<Family> families = std::exchange(kept_, {});
    for (std::size_t place = 0, count = families.size(); place < count; ++place) {
      families.push_back(at_double_speed(families[place]));
    }
    for (const Family& family : families) {
      for (auto last = family.begin(); last != family.end(); ++last) {
        if (!last->grows() || std::none_of(last + 1, family.end(), std::mem_fn(&Block::grows))) {
          continue;
        }
        if (auto proof = guarded([&] {
              return prove_by_distinguishing(language_, {family.begin(), last + 1}, {last + 1, family.end()},
                                             seconds_a_query, prover_);
            })) {
          return proof;
        }
      }
    }
    return std::nullopt;
  }

 private:
  /// A proposal that cannot be written down or encoded is no worse than one that fails.
  static std::optional<NonregularProof> guarded(
      const std::function<std::optional<NonregularProof>()>& attempt) {
    try {
      return attempt();
    } catch (const InputError&) {
      return std::nullopt;
    } catch (const OutOfReach&) {
      return std::nullopt;
    }
  }

  const Description& language_;
  Prover& prover_;
  std::string p_;
  std::set<std::string> seen_;
  std::vector<Family> kept_;
};

}  // namespace

std::optional<NonregularProof> search_for_proof(const Description& language, Prover& prover) {
  ProofSearch search(language, prover);
  for (std::size_t rank = 0; rank <= highest_rank; ++rank) {
    for (const Description& shape : shapes_of(language, rank)) {
      for (const Family& family : families_of(shape, prover.deadline())) {
        if (std::optional<NonregularProof> proof = search.pump(family)) {
          return proof;
        }
      }
    }
    // Pumping is what most readers expect, so it gets a head start of one rank.
    if (std::optional<NonregularProof> proof = rank == 0 ? std::nullopt : search.distinguish()) {
      return proof;
    }
  }
  return std::nullopt;
}

std::optional<NonregularProof> prove_with(const Description& language, const std::vector<Family>& families,
                                          Prover& prover) {
  ProofSearch search(language, prover);
  for (const Family& family : families) {
    if (std::optional<NonregularProof> proof = search.pump(family)) {
      return proof;
    }
  }
  return search.distinguish();
}

}  // namespace kleenecheck::detail
