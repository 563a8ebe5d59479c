#include "plugin_host/table_service.hpp"

#include <array>
#include <cmath>
#include <memory>
#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/files.hpp"

namespace srmab::test {

TEST_CASE("a plugin reads a table through the C interface, and gets errors as text",
          "[plugin_host]") {
  const srmab_table_reader& reader = table_service();
  const TemporaryFolder folder;
  const fs::path path = folder.path() / "table.csv";
  write_file(path, "A title\nday;Unit Cost;note\n02/01/1970;1,5;x\n01/02/1970;;y\n");
  std::vector<TableRead> reads;
  const TableLog log(reads);

  srmab_table* table = nullptr;
  const std::array<const char*, 3> options{"date_order", "dmy", nullptr},
      unknown{"order", "dmy", nullptr};
  CHECK_FALSE(reader.open(path.c_str(), "day", unknown.data(), &table) == nullptr);
  CHECK_FALSE(reader.open((folder.path() / "absent").c_str(), "day", nullptr, &table) == nullptr);
  REQUIRE(reader.open(path.c_str(), "day", options.data(), &table) == nullptr);
  const std::unique_ptr<srmab_table, void (*)(srmab_table*)> closer(table, reader.close);
  REQUIRE(reads.size() == 1);
  CHECK(reads[0].file == path);
  CHECK(reads[0].options.date_order == "dmy");

  REQUIRE(reader.rows(table) == 2);
  CHECK(reader.line(table, 1) == 4);
  CHECK(reader.has(table, "unit_cost") == 1);
  CHECK(reader.has(table, "price") == 0);
  CHECK(std::string(reader.heading(table, 1)) == "Unit Cost");
  CHECK(reader.heading(table, 3) == nullptr);

  std::array<double, 2> values{};
  CHECK(reader.days(table, "day", values.data()) == nullptr);
  CHECK(values == std::array{1.0, 31.0});
  CHECK(reader.numbers(table, "unit_cost", values.data()) == nullptr);
  CHECK(values[0] == 1.5);
  CHECK(std::isnan(values[1]));
  CHECK(reader.day(table, "1971-01-01", "start", values.data()) == nullptr);
  CHECK(values[0] == 365);
  const char* error = reader.numbers(table, "note", values.data());
  CHECK(std::string(error != nullptr ? error : "").find("table.csv:3") != std::string::npos);
}

}  // namespace srmab::test
