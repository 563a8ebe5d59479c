#include <cstdlib>

#include "support/text.hpp"
#include "table/dates.hpp"
#include "table/durations.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::int32_t year_1000 = -354'285, year_10000 = 2'932'897;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  for (const auto& readings :
       {srmab::read_date(text), srmab::read_digits(srmab::parse_real(text).value_or(0))})
    for (const auto day : readings)
      if (day && (*day < year_1000 || *day >= year_10000 ||
                  srmab::read_date(srmab::iso_date(*day))[0] != day))
        std::abort();
  if (!(srmab::parse_duration(text).value_or(0) >= 0)) std::abort();
  return 0;
}
