#pragma once

#include <srmab/abi.h>

#include "python/binding/binding.hpp"

namespace srmab::python {

// Lends Python a trial. Python may keep the handle for ever, but it is closed with the loan.
class TrialLoan {
 public:
  explicit TrialLoan(const srmab_trial& trial);
  TrialLoan(const TrialLoan&) = delete;
  TrialLoan& operator=(const TrialLoan&) = delete;
  ~TrialLoan();

  nb::handle handle() const { return handle_; }

 private:
  nb::object handle_;
};

}  // namespace srmab::python
