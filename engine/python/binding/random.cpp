// The numbers of srmab::Random, for many arms at once.
#include <span>
#include <srmab/random.hpp>

#include "python/binding/binding.hpp"

namespace srmab::python {
namespace {

// For each id, `each` numbers of its own stream, from the position `first` on.
nb::bytearray draws(std::uint64_t day_key, const nb::bytes& ids, std::uint64_t first,
                    std::size_t each, bool is_gaussian) {
  const std::span arms(static_cast<const std::uint64_t*>(ids.data()),
                       ids.size() / sizeof(std::uint64_t));
  nb::bytearray numbers(static_cast<const void*>(nullptr), arms.size() * each * sizeof(double));
  auto* out = reinterpret_cast<double*>(PyByteArray_AsString(numbers.ptr()));
  for (const std::uint64_t id : arms)
    for (std::size_t i = 0; i < each; ++i) {
      const std::uint64_t bits = srmab_random_bits(srmab_random_bits(day_key, id), first + i);
      *out++ = is_gaussian ? srmab_detail_gaussian(bits) : to_unit(bits);
    }
  return numbers;
}

}  // namespace

void bind_random(nb::module_& module) { module.def("draws", draws); }

}  // namespace srmab::python
