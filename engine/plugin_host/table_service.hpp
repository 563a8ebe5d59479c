#pragma once

#include <srmab/abi.h>

#include <string>
#include <vector>

#include "table/csv_table.hpp"

namespace srmab {

// The program's CSV reader, as plugins reach it.
const srmab_table_reader& table_service();

// A table that a plugin has read, and all that it takes to read it again.
struct TableRead {
  fs::path file;
  std::string key_column;
  ReadOptions options;
};

// While it lives, it lists the tables that plugins read on this thread.
class TableLog {
 public:
  explicit TableLog(std::vector<TableRead>& tables);
  TableLog(const TableLog&) = delete;
  TableLog& operator=(const TableLog&) = delete;
  ~TableLog();

 private:
  std::vector<TableRead>* outer_;
};

}  // namespace srmab
