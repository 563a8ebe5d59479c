#pragma once

#include <srmab/abi.h>

#include <srmab/detail/errors.hpp>
#include <string>

namespace srmab {

// What report() fills in at a trial's end. The numbers are stored and summarised like the benefit.
class NamedNumbers {
 public:
  explicit NamedNumbers(const srmab_recorder& recorder) : recorder_(&recorder) {}

  // NaN means that the number has no value in this trial.
  void add(const std::string& name, double value) {
    detail::throw_if(recorder_->add(recorder_->context, name.c_str(), nullptr, value));
  }
  void add(const std::string& name, const std::string& group, double value) {
    detail::throw_if(recorder_->add(recorder_->context, name.c_str(), group.c_str(), value));
  }

 private:
  const srmab_recorder* recorder_;
};

}  // namespace srmab
