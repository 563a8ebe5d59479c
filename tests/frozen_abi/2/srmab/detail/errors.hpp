#pragma once

#include <array>
#include <cstdio>
#include <exception>
#include <stdexcept>

namespace srmab::detail {

inline const char* keep_message(const char* text) noexcept {
  // No destructor, so that the library can be unloaded while threads live on.
  static thread_local std::array<char, 2048> message;
  std::snprintf(message.data(), message.size(), "%s", text);
  return message.data();
}

// Turns an exception into the C ABI's error message.
template <class Body>
const char* guarded(Body body) noexcept {
  try {
    body();
    return nullptr;
  } catch (const std::exception& error) {
    return keep_message(error.what());
  } catch (...) {
    return "an exception that is not a std::exception";
  }
}

inline void throw_if(const char* error) {
  if (error != nullptr) throw std::runtime_error(error);
}

}  // namespace srmab::detail
