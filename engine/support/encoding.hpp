#pragma once

#include <string>

namespace srmab {

struct DecodedText {
  std::string text;  // UTF-8 with no mark, and \n for every line end
  bool assumed_windows_1252 = false;
};

// With the encoding "auto", a mark or the bytes decide. Errors begin with `name`.
DecodedText decode_text(std::string bytes, const std::string& encoding, const std::string& name);

}  // namespace srmab
