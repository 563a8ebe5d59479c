#include "plugin_host/table_service.hpp"

#include <algorithm>
#include <cstring>
#include <srmab/detail/errors.hpp>
#include <utility>

struct srmab_table {
  explicit srmab_table(srmab::CsvTable read) : csv(std::move(read)) {
    for (std::size_t i = 0; i < csv.columns(); ++i) headings.emplace_back(csv.heading(i));
  }

  srmab::CsvTable csv;
  std::vector<std::string> headings;
};

namespace srmab {
namespace {

thread_local std::vector<TableRead>* tables_read = nullptr;

ReadOptions options_from(const char* const* pairs) {
  ReadOptions options;
  for (; pairs != nullptr && pairs[0] != nullptr; pairs += 2) {
    const auto* option =
        std::find_if(read_options.begin(), read_options.end(),
                     [&](const auto& known) { return std::strcmp(known.name, pairs[0]) == 0; });
    if (option == read_options.end()) throw BadInput("unknown table option '{}'", pairs[0]);
    options.*option->value = pairs[1];
  }
  return options;
}

const char* open(const char* path, const char* key, const char* const* options,
                 srmab_table** table) {
  return detail::guarded([&] {
    const TableRead read{path, key, options_from(options)};
    *table = new srmab_table{CsvTable::read(read.file, {read.key_column}, read.options)};
    if (tables_read != nullptr) tables_read->push_back(read);
  });
}

std::int32_t has(const srmab_table* table, const char* column) {
  try {
    return table->csv.find(column) ? 1 : 0;
  } catch (const BadInput&) {
    return 1;  // it has two; reading it will say so
  }
}

template <std::vector<double> (CsvTable::*read)(std::size_t) const>
const char* fill(const srmab_table* table, const char* column, double* out) {
  return detail::guarded([&] {
    const std::vector<double> values = (table->csv.*read)(table->csv.column(column));
    std::copy(values.begin(), values.end(), out);
  });
}

const char* heading(const srmab_table* table, std::size_t column) {
  return column < table->headings.size() ? table->headings[column].c_str() : nullptr;
}

const char* day(const srmab_table* table, const char* text, const char* name, double* value) {
  return detail::guarded([&] { *value = table->csv.outside_day(text, name); });
}

}  // namespace

TableLog::TableLog(std::vector<TableRead>& tables) : outer_(std::exchange(tables_read, &tables)) {}

TableLog::~TableLog() { tables_read = outer_; }

const srmab_table_reader& table_service() {
  static const srmab_table_reader reader{
      open,
      [](srmab_table* table) { delete table; },
      [](const srmab_table* table) { return table->csv.rows(); },
      [](const srmab_table* table, std::size_t row) { return table->csv.line(row); },
      has,
      fill<&CsvTable::numbers>,
      fill<&CsvTable::days>,
      heading,
      day};
  return reader;
}

}  // namespace srmab
