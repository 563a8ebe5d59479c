#pragma once

#include <srmab/abi.h>

#include "python/binding/binding.hpp"

namespace srmab::python {

// A plugin's class, as srmab._hosting.loading describes it. Its address is the plugin's context.
struct Definition {
  nb::object described;
  std::size_t state_size = 0;
  srmab_policy policy{};
  srmab_arrivals arrivals{};
  srmab_measure measure{};
  srmab_world world{};

  // Sets the callbacks of `plugin`, which then points into this.
  void fill_callbacks(srmab_plugin& plugin);
};

// What to tell the user of an exception: their own part of its traceback.
std::string explained(const nb::python_error& error);

}  // namespace srmab::python
