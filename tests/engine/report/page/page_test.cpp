#include "report/page/page.hpp"

#include <string>

#include "support/catch.hpp"
#include "support/text.hpp"

namespace srmab::test {
namespace {

std::string page_with_everywhere(const std::string& text) {
  Page page(text);
  page.heading(text);
  page.paragraph(text);
  page.code(text);
  page.table({1, {{text, text}, {text, text}}});
  page.figure("<svg/>", text, text, "stem", 3);
  return page.html();
}

}  // namespace

TEST_CASE("markup is escaped in every part of a page", "[report]") {
  const std::string plain = page_with_everywhere("zzz");
  REQUIRE(plain.find("<p>zzz</p>") != std::string::npos);
  CHECK(page_with_everywhere("<b>\"&lt;") == replaced(plain, "zzz", "&lt;b&gt;&quot;&amp;lt;"));
}

TEST_CASE("a figure is embedded as a percent-encoded image", "[report]") {
  Page page("title");
  page.figure("<a b=\"#1%\">é", "", "", "stem", 3);
  CHECK(page.html().find(R"(src="data:image/svg+xml,%3Ca b=%22%231%25%22%3E%C3%A9")") !=
        std::string::npos);
}

}  // namespace srmab::test
