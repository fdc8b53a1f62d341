#include <kleenecheck/model/tuned/sets/buffer.hpp>

#include <sys/mman.h>

#include <array>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

#include <kleenecheck/model/system/system.hpp>

namespace kleenecheck::detail {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;

/// Smaller blocks come from malloc, which hands out memory that has been touched before.
bool is_mapped(std::size_t bytes) { return bytes >= 2 * huge_page; }

constexpr std::size_t least_block = 256;

/// Work on a small automaton takes dozens of the least blocks, which is more than malloc keeps at hand.
struct Spares {
  std::array<void*, 96> blocks;
  std::size_t count;
  bool is_closed;
};

/// Without a destructor, since a static automaton may be released after those of its thread have run.
thread_local Spares spares;

void keep_spare(void* block) {
  struct Closer {
    ~Closer() {
      for (spares.is_closed = true; spares.count > 0;) {
        std::free(spares.blocks[--spares.count]);
      }
    }
  };
  if (spares.count == 0) {
    thread_local const Closer closer;
  }
  spares.blocks[spares.count++] = block;
}

Memory reserved_anew(Memory old, std::size_t used, std::size_t reserved) {
  if (!is_mapped(reserved)) {
    void* const start = std::realloc(old.start, reserved);
    return start != nullptr ? Memory{start, used, reserved} : throw std::bad_alloc();
  }
  reserved = (reserved + huge_page - 1) / huge_page * huge_page;
  void* const start = os::remap(is_mapped(old.reserved) ? old.start : nullptr, old.reserved, reserved);
  if (start == nullptr) {
    throw std::bad_alloc();
  }
  if (old.start != nullptr && !is_mapped(old.reserved)) {
    std::memcpy(start, old.start, used);
    std::free(old.start);
  }
  return {start, used, reserved};
}

/// One call does the work of a fault for each page, in a fraction of the time.
void touch(void* start, std::size_t bytes) {
  constexpr std::size_t page = 4096;
  if (bytes >= 4 * page && std::align(page, 1, start, bytes) != nullptr) {
    os::populate(start, bytes / page * page);
  }
}

}  // namespace

Memory enlarged(Memory old, std::size_t used, std::size_t bytes) {
  if (old.start == nullptr && bytes <= least_block && spares.count > 0) {
    return {spares.blocks[--spares.count], least_block, least_block};
  }
  Memory memory = old;
  if (bytes > old.reserved) {
    memory = reserved_anew(old, used,
                           std::max({bytes, (is_mapped(old.reserved) ? 2 : 4) * old.reserved, least_block}));
  }
  constexpr std::size_t least_step = 24 * std::size_t{1024};
  const std::size_t ready =
      std::min(std::max(bytes, memory.bytes + std::max(memory.bytes / 8, least_step)), memory.reserved);
  touch(static_cast<char*>(memory.start) + memory.bytes, ready - memory.bytes);
  memory.bytes = ready;
  return memory;
}

void keep_freed_memory() { os::tune_malloc(2 * huge_page, 16 * huge_page); }

void release(Memory memory) noexcept {
  if (is_mapped(memory.reserved)) {
    ::munmap(memory.start, memory.reserved);
  } else if (memory.reserved == least_block && !spares.is_closed && spares.count < spares.blocks.size()) {
    keep_spare(memory.start);
  } else {
    std::free(memory.start);
  }
}

}  // namespace kleenecheck::detail
