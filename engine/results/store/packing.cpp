#include "results/store/packing.hpp"

#include <array>
#include <cstdint>

namespace srmab {
namespace {

void put_text(std::string& bytes, const std::string& text) {
  bytes += bytes_of(std::array{static_cast<std::uint32_t>(text.size())});
  bytes += text;
}

std::string_view take_bytes(std::string_view& bytes, std::size_t count) {
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(taken.size());
  return taken;
}

template <class Number>
Number take_number(std::string_view& bytes) {
  Number number{};
  take_bytes(bytes, sizeof number).copy(reinterpret_cast<char*>(&number), sizeof number);
  return number;
}

std::string_view take_text(std::string_view& bytes) {
  return take_bytes(bytes, take_number<std::uint32_t>(bytes));
}

}  // namespace

std::string packed(const std::vector<NamedNumber>& numbers) {
  std::string bytes;
  for (const NamedNumber& number : numbers) {
    put_text(bytes, number.name);
    put_text(bytes, number.group);
    bytes += bytes_of(std::array{number.value});
  }
  return bytes;
}

std::string packed(const std::vector<std::string>& texts) {
  std::string bytes;
  for (const std::string& text : texts) put_text(bytes, text);
  return bytes;
}

void unpack(std::string_view bytes, std::vector<NamedNumber>& numbers) {
  numbers.clear();
  while (!bytes.empty()) {
    NamedNumber& number = numbers.emplace_back();
    number.name = take_text(bytes);
    number.group = take_text(bytes);
    number.value = take_number<double>(bytes);
  }
}

void unpack(std::string_view bytes, std::vector<std::string>& texts) {
  texts.clear();
  while (!bytes.empty()) texts.emplace_back(take_text(bytes));
}

}  // namespace srmab
