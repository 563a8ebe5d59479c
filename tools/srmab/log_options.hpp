#pragma once

#include "records/logs/log.hpp"
#include "tools/srmab/command.hpp"

// The flags that say how a log is kept.
namespace srmab {

Options log_options();
// From the files that the operands name. The log has at least one person.
Log read_log(const Arguments& arguments);

}  // namespace srmab
