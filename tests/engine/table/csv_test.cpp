#include "support/catch.hpp"
#include "support/gzip.hpp"
#include "support/scenarios.hpp"
#include "table/csv_writer.hpp"

namespace srmab::test {
namespace {

CsvTable table_of(const std::string& bytes, const ReadOptions& options = {}) {
  return {bytes, "t.csv", {"id", "p_01"}, options};
}

std::vector<double> numbers_of(const std::string& bytes, const ReadOptions& options = {}) {
  const CsvTable table = table_of(bytes, options);
  return table.numbers(table.column("p_01"));
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text)
    for (const int shift : {big_endian ? 8 : 0, big_endian ? 0 : 8})
      bytes += static_cast<char>(unit >> shift);
  return bytes;
}

}  // namespace

TEST_CASE("a file reads the same however it was saved", "[table]") {
  const std::string bytes = GENERATE(
      as<std::string>{}, "id,p_01\nZoë,0.123\n007,1\n", "\xEF\xBB\xBFid,p_01\r\nZoë,0.123\r\n007,1",
      "id,p_01\rZo\xEB,0.123\r007,1\r", utf16(u"\uFEFFid\tp_01\r\nZoë\t0.123\r\n007\t1\r\n", false),
      utf16(u"id,p_01\nZoë,0.123\n007,1\n", true), "sep=;\nid;p_01\nZoë;0,123\n007;1,000\n",
      "\"id\",\"p_01\"\n\"Zoë\",\"0,123\"\n \"007\" , 1 \n",
      "Clinic \"A\", week 3\n\n,,\nID,P 01,\nZoë,12.3%,\n,,\n007,100 %,x\n\n",
      "id\nid,p_01\nZoë,1.23E-01\n007,TRUE\n",
      ",note,Id,P01\n0,\"two\nlines, \"\"quoted\"\"\",Zoë\u00A0,.123\n1,5\" tall,007,+1\n",
      "id|\"p\n01\"\nZoë|0.123\n007|1\n");
  CAPTURE(bytes);
  const CsvTable table = table_of(bytes);
  REQUIRE(table.rows() == 2);
  CHECK(table.cell(0, table.column("id")) == "Zoë");
  CHECK(table.cell(1, table.column("id")) == "007");
  CHECK(numbers_of(bytes) == std::vector{0.123, 1.0});
}

TEST_CASE("the columns in use settle the decimal mark", "[table]") {
  CHECK(numbers_of("id;p_01\na;1.234\nb;2,5\n") == std::vector{1234.0, 2.5});
  const CsvTable two_columns = table_of("id;p_01;x\na;1,234;0,5\n");
  CHECK_THROWS_AS(two_columns.numbers(1), BadInput);
  two_columns.column("x");
  CHECK(two_columns.numbers(1) == std::vector{1.234});
  CHECK(numbers_of("id,p_01\na,\"1,234\"\nb,\"1,234,567.5\"\n") == std::vector{1234.0, 1234567.5});
  CHECK(numbers_of("id,p_01\na,1.234\nb,1\u202F000\nc,\u22122\n") ==
        std::vector{1.234, 1000.0, -2.0});
  CHECK(numbers_of("id;p_01\na;1,234\n", {.decimal = "comma"}) == std::vector{1.234});
  CHECK(std::isnan(numbers_of("id,p_01\na,NA\nb\n")[1]));
}

TEST_CASE("what cannot be read is refused with its place and cause", "[table]") {
  const auto [bytes, message] = GENERATE(table<std::string, std::string>(
      {{"", "t.csv: the file is empty"},
       {"PK\x03\x04zip", "save the sheet as CSV"},
       {"id,p_10\na,1\n", "t.csv:1: there is no column 'p_01'; did you mean 'p_10'?"},
       {"id,p 01,P_01\na,1,1\n", "columns 2 and 3 are both called 'p_01'"},
       {"id,p_01\n\"a\nb\",1\nc,one\n", "t.csv:4: p_01: 'one' is not a number"},
       {"id,p_01\na,inf\n", "'inf' is not a number"},
       {"id,p_01\na,0,5\n", "t.csv:2: the row has 3 cells and the header 2"},
       {"id,p_01\n\"a,1\nb,1\n", "t.csv:2: a quote opens here"},
       {"id;p_01\na;1,234\n", "'1,234' could be 1234 or 1.234; set the decimal option"},
       {"id;p_01\na;0,5\nb;0.5\n",
        "t.csv:3: p_01: '0.5' is not a number where the decimal mark is ','"},
       {"id,p_01\nZoë,1\nZo\xEB,1\n", "t.csv:3: the text is not valid UTF-8"},
       {"id,p_01\nZo\xEB,1\nZoë,1\nZoé,1\n", "t.csv:2: the text is not valid UTF-8"},
       {std::string("id,p_01\nabcdefghijk,1\0\n", 23), "t.csv:2: this is not a text file"}}));
  const std::string input = bytes, refusal = refusal_of([&] { numbers_of(input); });
  CAPTURE(refusal);
  CHECK(contains(refusal, message));
}

TEST_CASE("an encoding can be named", "[table]") {
  CHECK(table_of("id,p_01\n\xA3\xF3\x64\x9F,1\n", {.encoding = "windows-1250"}).cell(0, 0) ==
        "Łódź");
}

TEST_CASE("written text is never a formula, and numbers read back the same", "[table]") {
  std::string text;
  CsvWriter csv([&](std::string_view bytes) { text += bytes; });
  csv.texts({"=1+1", "+x", "-x", "@x", " =x", "-5", "007", "a,\"b\"\n", "a;=b"}).end_row();
  csv.real(0.1 + 0.2).real(100000).real(undefined).whole(UINT64_MAX).end_row();
  csv.flush();
  CHECK(text ==
        "'=1+1,'+x,'-x,'@x,' "
        "=x,-5,007,\"a,\"\"b\"\"\n\",\"a;=b\"\n0.30000000000000004,100000,,18446744073709551615\n");
}

TEST_CASE("gzip may unpack to the limit and no further, over all its members", "[table]") {
  using namespace std::string_literals;
  const std::string thousand_letters =
      "\x1F\x8B\x08\x00\x00\x00\x00\x00\x02\x03\x4B\x4C\x1C\x05\xA3"
      "\x60\x14\x0C\x77\x00\x00\x03\xDA\x38\x9A\xE8\x03\x00\x00"s;
  CHECK(gunzip(thousand_letters, 1000, "t.gz") == std::string(1000, 'a'));
  CHECK_THROWS_WITH(gunzip(thousand_letters + thousand_letters, 1999, "t.gz"),
                    "t.gz: the file unpacks to more than the limit of 1,999 bytes");
}

}  // namespace srmab::test
