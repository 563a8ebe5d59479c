#include "vector/buffer.hpp"

#include <sys/mman.h>

#include <cstdint>

namespace srmab {

AlignedBytes::AlignedBytes(std::size_t size) {
  constexpr std::size_t cache_line = 64, huge_page = 2 << 20;
  // For a million arms, huge pages save some 30,000 page faults. The kernel may ignore the advice.
  const bool is_large = size >= huge_page;
  const std::size_t alignment = is_large ? huge_page : cache_line;
  owned_.reset(new std::byte[alignment + size + cache_line]);
  start_ = owned_.get() + -reinterpret_cast<std::uintptr_t>(owned_.get()) % alignment;
  if (is_large) madvise(start_, size, MADV_HUGEPAGE);
}

}  // namespace srmab
