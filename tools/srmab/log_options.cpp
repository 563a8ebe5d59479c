#include "log_options.hpp"

#include "records/log_reader.hpp"
#include "shared_options.hpp"

namespace srmab {

Options log_options() {
  return Options{{"id", "COL", "who a row is about"},
                 {"day", "COL", "a day number, date or timestamp"},
                 {"state", "COL", "0 or 1; or an amount, with --good-above"},
                 {"good-above", "X", "a day is good if its rows sum to more than X"},
                 {"action", "COL", "above 0 on the day of a call; adds the four probabilities"}} +
         table_options();
}

Log read_log(const Arguments& arguments) {
  if (arguments.operands.size() > 1) throw BadInput("give one log");
  LogColumns columns{arguments.text("id"), arguments.text("day"), arguments.text("state"), {}, {}};
  if (arguments.has("action")) columns.action = arguments.text("action");
  if (arguments.has("good-above")) columns.good_above = arguments.real("good-above", -1e300, 1e300);
  Log log =
      log_of(CsvTable::read(arguments.operands.front(), {columns.id, columns.day, columns.state},
                            read_table_options(arguments)),
             columns);
  if (log.people.empty()) throw BadInput("{}: there are no rows", log.name);
  return log;
}

}  // namespace srmab
