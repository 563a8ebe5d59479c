#pragma once

#include "python/binding/callbacks.hpp"
#include "python/binding/days.hpp"
#include "python/binding/trials.hpp"

// What the C ABI's callbacks share, as they pass their calls on to srmab._hosting.hooks.
namespace srmab::python {

struct Configured {
  const Definition* definition;
  nb::object hosted;
  mutable std::shared_ptr<void> layout = {};  // of a world: the memory that the host points into
};

struct Running {
  Running(const Configured& configured, const srmab_trial& abi)
      : state_size(configured.definition->state_size),
        trial(abi),
        loan(abi),
        hosted(configured.hosted.attr("start")(loan.handle())) {}

  // Calls hook(day, budget, count, columns, state, more...), and takes back the state.
  template <class... More>
  nb::object call(const char* hook, const srmab_day& day, const Selection& rows,
                  const nb::list& columns, const More&... more) const {
    const nb::bytearray state(static_cast<const void*>(nullptr), rows.count * state_size);
    if (state_size > 0)
      rows.gather({day.arm_state, state_size}, state_size, PyByteArray_AsString(state.ptr()));
    nb::object result = hosted.attr(hook)(day.day, day.budget, rows.count, columns, state, more...);
    if (state_size > 0) rows.scatter(state.data(), state_size, day.arm_state);
    return result;
  }
  template <class... More>
  void tell(const char* hook, const srmab_day& day, const Selection& rows,
            const More&... more) const {
    call(hook, day, rows, columns_of(day.cells, trial, rows), more...);
  }

  std::size_t state_size;
  const srmab_trial& trial;
  TrialLoan loan;
  nb::object hosted;
  detail::DecisionMemory memory;
};

template <class Body>
const char* in_python(Body body) noexcept {
  static thread_local std::string message;
  const nb::gil_scoped_acquire held;
  try {
    body();
    return nullptr;
  } catch (const nb::python_error& error) {
    message = explained(error);
  } catch (const std::exception& error) {
    message = error.what();
  }
  return message.c_str();
}

inline Running& running(void* instance) { return *static_cast<Running*>(instance); }

// The callbacks of a world, which may have those two optional hooks.
srmab_world world_callbacks(bool arrives, bool allows);

}  // namespace srmab::python
