#include "records/logs/log.hpp"

#include "table/dates.hpp"

namespace srmab {

std::string Log::day_text(std::int32_t day) const {
  const std::int32_t given = origin + day * step;
  return has_dates ? iso_date(given) : std::to_string(given);
}

}  // namespace srmab
