#pragma once

#include <srmab/abi.h>

#include <memory>
#include <srmab/detail/errors.hpp>
#include <srmab/parameters.hpp>
#include <string>
#include <vector>

namespace srmab {

// Settles what a CSV file leaves ambiguous. Call declare() to offer these as parameters.
struct TableOptions {
  std::string encoding = "auto", delimiter = "auto", decimal = "auto", date_order = "auto";

  void declare(Parameters& parameters) {
    parameters.add("encoding", encoding, "the file's encoding, such as windows-1250");
    parameters.add("delimiter", delimiter, "what separates cells")
        .one_of("auto|comma|semicolon|tab|pipe|space");
    parameters.add("decimal", decimal, "the decimal mark").one_of("auto|point|comma");
    parameters.add("date_order", date_order, "how to read 01/02/2024").one_of("auto|dmy|mdy|ymd");
  }
};

// A CSV file as the host reads it. Empty cells are NaN; bad cells throw, naming their line.
class Table {
 public:
  Table(const srmab_table_reader& reader, srmab_table* table)
      : reader_(&reader), table_(table, reader.close) {}

  std::size_t rows() const { return reader_->rows(table_.get()); }
  std::size_t line(std::size_t row) const { return reader_->line(table_.get(), row); }
  bool has(const std::string& column) const {
    return reader_->has(table_.get(), column.c_str()) != 0;
  }
  std::vector<double> numbers(const std::string& column) const {
    return read(reader_->numbers, column);
  }
  // Day numbers as they are, and dates as days since 1970-01-01.
  std::vector<double> days(const std::string& column) const { return read(reader_->days, column); }
  // The text of the parameter `name`, as a day of the kind that days() has found.
  double day(const std::string& text, const std::string& name) const {
    double value = 0;
    detail::throw_if(reader_->day(table_.get(), text.c_str(), name.c_str(), &value));
    return value;
  }
  std::vector<std::string> headings() const {
    std::vector<std::string> names;
    while (const char* name = reader_->heading(table_.get(), names.size()))
      names.emplace_back(name);
    return names;
  }

 private:
  std::vector<double> read(decltype(srmab_table_reader::days) fill, const std::string& name) const {
    std::vector<double> values(rows());
    detail::throw_if(fill(table_.get(), name.c_str(), values.data()));
    return values;
  }

  const srmab_table_reader* reader_;
  std::unique_ptr<srmab_table, void (*)(srmab_table*)> table_;
};

// What prepare() may use. A Table must not outlive that call.
class Setup {
 public:
  explicit Setup(const srmab_setup& setup) : setup_(&setup) {}

  // The header is the first row that has `key_column`.
  Table read_table(const File& file, const std::string& key_column,
                   const TableOptions& options = {}) const {
    const std::vector<const char*> pairs{
        "encoding", options.encoding.c_str(), "delimiter",  options.delimiter.c_str(),
        "decimal",  options.decimal.c_str(),  "date_order", options.date_order.c_str(),
        nullptr};
    srmab_table* table = nullptr;
    detail::throw_if(
        setup_->tables->open(file.path.c_str(), key_column.c_str(), pairs.data(), &table));
    return {*setup_->tables, table};
  }

 private:
  const srmab_setup* setup_;
};

}  // namespace srmab
