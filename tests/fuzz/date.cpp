#include <cstdlib>

#include "table/dates.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::int32_t year_1000 = -354'285, year_10000 = 2'932'897;
  for (const auto day : srmab::read_date({reinterpret_cast<const char*>(data), size}))
    if (day && (*day < year_1000 || *day >= year_10000)) std::abort();
  return 0;
}
