#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace srmab {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// In UTF-8.
inline bool continues_character(char c) { return (static_cast<unsigned char>(c) & 0xC0) == 0x80; }

// Drops spaces of any kind from both ends.
std::string_view trimmed(std::string_view text);
std::string lowercase(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);
std::string replaced(std::string_view text, std::string_view what, std::string_view with);

// A finite number, spelled as in C whatever the locale.
std::optional<double> parse_real(std::string_view text);
// true, yes, on and their opposites, in any case.
std::optional<bool> parse_boolean(std::string_view text);

// With control characters spelled out, so that a terminal shows them and does not obey them.
std::string printable(std::string_view text);
// A user's text for a message: printable, shortened and in quotes.
std::string in_quotes(std::string_view text);
// One word for a POSIX shell.
std::string shell_word(std::string_view text);
std::size_t character_count(std::string_view utf8);

std::string with_commas(std::uint64_t number);
// "1 trial", "2,000 trials".
std::string counted(std::uint64_t count, std::string_view noun);

// "did you mean 'x'?" if one of the names is near, and otherwise the names themselves.
std::string suggestion(std::string_view typed, const std::vector<std::string>& names);

}  // namespace srmab
