#pragma once

#include <srmab/abi.h>

namespace srmab {

// The program's CSV reader, as plugins reach it.
const srmab_table_reader& table_service();

}  // namespace srmab
