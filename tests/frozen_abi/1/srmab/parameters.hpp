#pragma once

#include <srmab/abi.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <deque>
#include <limits>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

// Otherwise two plugins whose types have one name would share their static variables.
#define SRMAB_HIDDEN __attribute__((visibility("hidden")))

namespace srmab {

// A parameter that names an input file. Results are recomputed when the file's contents change.
struct File {
  std::string path;
};

namespace detail {
template <class Plugin>
struct SRMAB_HIDDEN Lifecycle;

inline std::string shortest(double number) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), number).ptr};
}
}  // namespace detail

class Parameter {
 public:
  Parameter& at_least(double min) { return range(min, abi_.max); }
  Parameter& range(double min, double max) {
    abi_.min = min;
    abi_.max = max;
    return *this;
  }
  // The texts allowed, as "this|that".
  Parameter& one_of(std::string choices) {
    choices_ = std::move(choices);
    abi_.choices = choices_.c_str();
    return *this;
  }
  Parameter& required() {
    abi_.fallback = nullptr;
    return *this;
  }

 private:
  friend class Parameters;
  static constexpr double unbounded = std::numeric_limits<double>::infinity();
  std::string name_, help_, fallback_, choices_;
  srmab_parameter abi_{nullptr, nullptr, SRMAB_REAL, nullptr, -unbounded, unbounded, nullptr};
};

// What a plugin's declare() fills in. A member's initial value is the parameter's default.
class Parameters {
 public:
  // `member` is a double, an integer, a bool, a std::string, a File or a std::vector<double>.
  template <class T>
  Parameter& add(std::string name, T& member, std::string help) {
    Parameter& parameter = all_.emplace_back();
    parameter.name_ = std::move(name);
    parameter.help_ = std::move(help);
    describe(parameter, member);
    parameter.abi_.name = parameter.name_.c_str();
    parameter.abi_.help = parameter.help_.c_str();
    parameter.abi_.fallback = parameter.fallback_.c_str();
    if (values_ != nullptr) assign(member, *values_[declared_.size()]);
    declared_.push_back(&parameter.abi_);
    return parameter;
  }

 private:
  template <class Plugin>
  friend struct detail::Lifecycle;

  template <class T>
  static void describe(Parameter& parameter, const T& member) {
    if constexpr (std::is_same_v<T, bool>) {
      parameter.abi_.type = SRMAB_BOOLEAN;
      parameter.fallback_ = member ? "true" : "false";
    } else if constexpr (std::is_integral_v<T>) {
      parameter.abi_.type = SRMAB_INTEGER;
      parameter.fallback_ = std::to_string(member);
      parameter.range(std::max(-0x1p53, static_cast<double>(std::numeric_limits<T>::min())),
                      std::min(0x1p53, static_cast<double>(std::numeric_limits<T>::max())));
    } else if constexpr (std::is_floating_point_v<T>) {
      parameter.fallback_ = detail::shortest(member);
    } else if constexpr (std::is_same_v<T, std::string>) {
      parameter.abi_.type = SRMAB_TEXT;
      parameter.fallback_ = member;
    } else if constexpr (std::is_same_v<T, File>) {
      parameter.abi_.type = SRMAB_FILE;
      parameter.fallback_ = member.path;
    } else {
      static_assert(std::is_same_v<T, std::vector<double>>,
                    "a parameter is a number, bool, std::string, srmab::File or "
                    "std::vector<double>");
      parameter.abi_.type = SRMAB_REAL_LIST;
      for (const double item : member)
        parameter.fallback_ += (parameter.fallback_.empty() ? "" : ", ") + detail::shortest(item);
    }
  }

  template <class T>
  static void assign(T& member, const srmab_value& value) {
    if constexpr (std::is_arithmetic_v<T>)
      member = static_cast<T>(value.number);
    else if constexpr (std::is_same_v<T, std::vector<double>>)
      member.assign(value.list, value.list + value.list_size);
    else
      member = T{value.text};
  }

  const srmab_value* const* values_ = nullptr;
  std::deque<Parameter> all_;  // a deque keeps the strings where abi_ points
  std::vector<const srmab_parameter*> declared_;
};

}  // namespace srmab
