#pragma once

#include <srmab/abi.h>

#include <algorithm>
#include <cstddef>
#include <exception>
#include <vector>

namespace srmab::detail {

// Enough cheap rows to repay handing them to another thread, and few enough to stay in its cache.
inline constexpr std::size_t rows_per_block = 8192;

// Calls body(begin, end) over [0, count). Blocks do not depend on the number of threads, and the
// earliest block's exception is the one rethrown, so that failures too are repeatable.
template <class Body>
void for_blocks(const srmab_workers* workers, std::size_t count, std::size_t block, Body body) {
  if (count <= block || workers == nullptr || workers->run == nullptr) {
    for (std::size_t at = 0; at < count; at += block) body(at, std::min(count, at + block));
    return;
  }
  std::vector<std::exception_ptr> failures((count + block - 1) / block);
  auto task = [&](std::size_t i) {
    try {
      body(i * block, std::min(count, (i + 1) * block));
    } catch (...) {
      failures[i] = std::current_exception();
    }
  };
  const auto call = [](void* data, std::size_t i) { (*static_cast<decltype(task)*>(data))(i); };
  workers->run(workers->context, failures.size(), call, &task);
  for (const auto& failure : failures)
    if (failure) std::rethrow_exception(failure);
}

}  // namespace srmab::detail
