#include "report/page/page.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace srmab {
namespace {

constexpr const char* style = R"(
body { margin: 0; font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; }
main { max-width: 1120px; margin: 0 auto; padding: 1rem 1rem 4rem; }
h1, h3, p, figcaption { max-width: 50rem; white-space: pre-line; overflow-wrap: anywhere; }
h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd; }
h3 { margin: 0 0 .25rem; font-size: 1.05rem; }
nav a { margin-right: 1rem; }
figure { display: inline-block; vertical-align: top; width: min-content; margin: 1rem 2rem 1rem 0; }
figcaption { font-size: .875rem; color: #444; }
img { display: block; max-width: min(1088px, 100vw - 4rem); height: auto; }
.wide { overflow-x: auto; margin: 1rem 0; }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; }
th, td { padding: .2rem .6rem; text-align: right; white-space: pre; border-bottom: 1px solid #e6e6e6; }
th { background: #f3f3f3; }
.text { text-align: left; }
pre { padding: .75rem; background: #f6f6f6; font-size: .8125rem; white-space: pre-wrap; overflow-wrap: anywhere; }
a { color: #0b5cad; }
)";

std::string escaped(std::string_view text) {
  std::string html = replaced(text, "&", "&amp;");
  for (const auto& [special, entity] : {std::pair{"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}})
    html = replaced(html, special, entity);
  return html;
}

// As an image, an SVG can neither run scripts nor clash with another's ids.
std::string data_url(std::string_view svg) {
  std::string url = "data:image/svg+xml,";
  for (const char c : svg) {
    if (is_letter(c) || is_digit(c) ||
        std::string_view(" .,-=()").find(c) != std::string_view::npos)
      url += c;
    else
      url += fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return url;
}

}  // namespace

std::string Page::html() const {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<main>\n<h1>{0}</h1>\n"
      "<nav>\n{2}</nav>\n{3}</main>\n</body>\n</html>\n",
      escaped(title_), style, contents_, html_);
}

void Page::heading(std::string_view text) {
  const std::string id = escaped(replaced(lowercase(text), " ", "-"));
  contents_ += fmt::format("<a href=\"#{}\">{}</a>\n", id, escaped(text));
  html_ += fmt::format("<h2 id=\"{}\">{}</h2>\n", id, escaped(text));
}

void Page::paragraph(std::string_view text) { html_ += "<p>" + escaped(text) + "</p>\n"; }

void Page::code(std::string_view text) { html_ += "<pre>" + escaped(text) + "</pre>\n"; }

void Page::table(const TextTable& table) {
  html_ += "<div class=\"wide\"><table>\n";
  for (const auto& row : table.rows) {
    html_ += "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i)
      html_ += fmt::format("<{0}{1}>{2}</{0}>", &row == &table.rows.front() ? "th" : "td",
                           i < table.text_columns ? " class=\"text\"" : "", escaped(row[i]));
    html_ += "</tr>\n";
  }
  html_ += "</table></div>\n";
}

void Page::figure(std::string_view svg, std::string_view title, std::string_view caption,
                  const std::string& stem, double inches) {
  constexpr double pixels_per_inch = 150;  // two columns' figures stand side by side
  html_ += fmt::format(
      "<figure>\n<h3>{0}</h3>\n<img alt=\"{0}\" width=\"{4:.0f}\" src=\"{1}\">\n"
      "<figcaption>{2} <a href=\"figures/{3}.svg\">SVG</a> · <a href=\"figures/{3}.pdf\">PDF</a> · "
      "<a href=\"figures/{3}.csv\">data</a></figcaption>\n</figure>\n",
      escaped(title), data_url(svg), escaped(caption), stem, inches * pixels_per_inch);
}

}  // namespace srmab
