#pragma once

#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "outcome/outcome.hpp"

// An Outcome's lists as the store's blobs, which docs/experiments.md describes. An empty list has
// no bytes. Unpacking any bytes is safe; it is the checksum that tells if they are sound.
namespace srmab {

template <class Items>
std::string_view bytes_of(const Items& items) {
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(items[0])};
}

template <class Real>
void unpack_reals(std::string_view bytes, std::vector<Real>& reals) {
  reals.resize(bytes.size() / sizeof(Real));
  if (!reals.empty()) std::memcpy(reals.data(), bytes.data(), reals.size() * sizeof(Real));
}

std::string packed(const std::vector<NamedNumber>& numbers);
std::string packed(const std::vector<std::string>& texts);
void unpack(std::string_view bytes, std::vector<NamedNumber>& numbers);
void unpack(std::string_view bytes, std::vector<std::string>& texts);

}  // namespace srmab
