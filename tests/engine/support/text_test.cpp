#include "support/text.hpp"

#include <string>
#include <vector>

#include "support/catch.hpp"
#include "support/encoding.hpp"
#include "support/errors.hpp"
#include "support/json.hpp"
#include "support/messages.hpp"
#include "support/text_table.hpp"

namespace srmab::test {

TEST_CASE("a real number is finite, and all of its text", "[support]") {
  CHECK(parse_real("+1.5e3") == 1500);
  CHECK(parse_real("-.25") == -0.25);
  for (const char* text : {"", "+", "+-1", "1 ", "1,5", "0x10", "nan", "inf", "1e999"}) {
    CAPTURE(text);
    CHECK_FALSE(parse_real(text).has_value());
  }
}

TEST_CASE("text for a message is printable, and is cut between characters", "[support]") {
  CHECK(printable("a\n\x1B[0m\x7F é") == "a\\n\\x1b[0m\\x7f é");
  const std::string start(59, 'a');
  CHECK(in_quotes(start + "b") == "'" + start + "b'");
  CHECK(in_quotes(start + "é") == "'" + start + "...'");
  CHECK(trimmed("\u00A0 \ta b\u200B\r\n") == "a b");
  CHECK(counted(1, "day") == "1 day");
  CHECK(counted(100'000, "day") == "100,000 days");
  CHECK(json_string("\"\n\xFF") == "\"\\\"\\n\uFFFD\"");
}

TEST_CASE("a suggestion is the nearest name, where a swap is one edit", "[support]") {
  CHECK(suggestion("Dyas", {"dyke", "days"}) == "did you mean 'days'?");
  CHECK(suggestion("whittle", {"myopic", "exact_whittle_index"}) ==
        "did you mean 'exact_whittle_index'?");
  CHECK(suggestion("budget", {"days", "seed"}) == "choose from days, seed");
}

TEST_CASE("a table aligns by characters, with numbers to the right", "[support]") {
  CHECK(TextTable{1, {{"name", "n"}, {"é", "100"}}}.aligned() == "name    n\né     100\n");
}

TEST_CASE("each encoding and line end decodes to the same UTF-8", "[support]") {
  using namespace std::string_literals;
  for (const std::string& bytes :
       {"é,x\n"s, "\xEF\xBB\xBFé,x\r\n"s, "\xE9,x\r\x1A"s, "\xFF\xFE\xE9\0,\0x\0\n\0"s,
        "\0\xE9\0,\0x\0\n"s, "\xFF\xFE\0\0\xE9\0\0\0,\0\0\0x\0\0\0\n\0\0\0"s}) {
    const DecodedText decoded = decode_text(bytes, "auto", "file");
    CHECK(decoded.text == "é,x\n");
    CHECK(decoded.assumed_windows_1252 == bytes.starts_with('\xE9'));
  }
  CHECK(decode_text("\xE8", "windows-1250", "file").text == "č");
  for (const std::string& bytes : {"é\n\xE9,"s, "PK\x03\x04"s, "a long line with a \0"s})
    CHECK_THROWS_AS(decode_text(bytes, "auto", "file"), BadInput);
}

TEST_CASE("only the innermost listener gets a message", "[support]") {
  std::string heard;
  const Listener outer(
      [&](auto text, bool is_warning) { heard.append(text) += is_warning ? "!" : "."; });
  note("a");
  {
    const Listener inner;
    warn("b");
  }
  warn("c");
  CHECK(heard == "a.c!");
}

}  // namespace srmab::test
