#pragma once

#include <string>
#include <string_view>

namespace srmab {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

// Throws BadInput, beginning with `name`, if the data are damaged or unpack to over `most_bytes`.
std::string gunzip(std::string_view bytes, std::size_t most_bytes, const std::string& name);

}  // namespace srmab
