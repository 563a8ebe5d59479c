#include "support/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <string_view>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {
using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

void refuse_packed_formats(std::string_view bytes, const std::string& name) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw BadInput("{}: this is a workbook or a zip archive, not text; save the sheet as CSV",
                   name);
  for (const auto& [mark, tool] : {std::pair{"\x1F\x8B", "gunzip"},
                                   {"BZh91AY", "bunzip2"},
                                   {"\3757zXZ", "unxz"},
                                   {"\x28\xB5\x2F\xFD", "unzstd"}})
    if (bytes.starts_with(mark))
      throw BadInput("{}: the file is compressed; unpack it with {}", name, tool);
}

// Empty for an encoding of single bytes, UTF-8 among them.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";

  // Without a mark, digits and delimiters still leave a zero in every other byte.
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) zeros[i % 2] += start[i] == 0 ? 1 : 0;
  if (8 * std::max(zeros[0], zeros[1]) <= start.size()) return "";
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

// Returns whether all was converted. If not, `text` ends where the bad bytes begin.
bool convert(std::string& bytes, const std::string& encoding, std::string& text,
             const std::string& name) {
  iconv_t handle = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1)
    throw BadInput("{}: unknown encoding {}; `iconv -l` lists the names", name,
                   in_quotes(encoding));
  const std::unique_ptr<void, int (*)(iconv_t)> closer(handle, iconv_close);

  text.clear();
  char* from = bytes.data();
  std::array<char, 1 << 16> block;
  for (std::size_t left = bytes.size(); left > 0;) {
    char* to = block.data();
    std::size_t room = block.size();
    const bool stuck = iconv(handle, &from, &left, &to, &room) == SIZE_MAX && errno != E2BIG;
    text.append(block.data(), to);
    if (stuck) return false;
  }
  // Some code pages hold back a letter in case an accent follows.
  char* to = block.data();
  std::size_t room = block.size();
  iconv(handle, nullptr, nullptr, &to, &room);
  text.append(block.data(), to);
  return true;
}

void unify_line_ends(std::string& text) {
  if (text.find('\r') == std::string::npos) return;
  std::size_t size = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[size++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(size);
}

std::ptrdiff_t last_line(std::string_view text) {
  return 1 + std::count(text.begin(), text.end(), '\n');
}

bool is_ascii(std::string_view text) {
  unsigned seen = 0;
  for (const char c : text) seen |= static_cast<unsigned char>(c);
  return seen < 0x80;
}

// In a code page, an accented letter is seldom followed by a byte that would continue it in UTF-8.
bool is_mostly_utf8(const std::string& bytes) {
  std::ptrdiff_t balance = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i)
    if ((bytes[i] & 0xC0) == 0xC0) balance += continues_character(bytes[i + 1]) ? 1 : -1;
  return balance > 0;
}

}  // namespace

DecodedText decode_text(std::string bytes, const std::string& encoding, const std::string& name) {
  refuse_packed_formats(bytes, name);
  std::string from = encoding == "auto" ? wide_encoding(bytes) : encoding;
  DecodedText decoded;
  std::string& text = decoded.text;
  if (from.empty() && is_ascii(bytes)) {
    text = std::move(bytes);
  } else {
    const bool may_be_legacy = from.empty() && !bytes.starts_with(utf8_mark);
    if (from.empty()) from = "UTF-8";
    bool whole = convert(bytes, from, text, name);
    // Good UTF-8 around the bad byte means a damaged file, not another encoding.
    if (!whole && may_be_legacy && is_ascii(text) && !is_mostly_utf8(bytes)) {
      from = "Windows-1252";
      decoded.assumed_windows_1252 = true;
      whole = convert(bytes, from, text, name);
    }
    if (!whole)
      throw BadInput(
          "{}:{}: the text is not valid {}; save it as UTF-8, or for a table set the "
          "encoding option",
          name, last_line(text), from);
  }

  if (text.starts_with(utf8_mark)) text.erase(0, utf8_mark.size());
  if (text.ends_with('\x1A')) text.pop_back();  // DOS's end of file
  unify_line_ends(text);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos)
    throw BadInput("{}:{}: this is not a text file: it holds a zero byte", name,
                   last_line(std::string_view(text).substr(0, zero)));
  return decoded;
}

}  // namespace srmab
