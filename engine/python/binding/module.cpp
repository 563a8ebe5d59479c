#include "python/binding/binding.hpp"
#include "python/binding/plugins.hpp"
#include "support/messages.hpp"
#include "tools/srmab/command_line.hpp"

namespace srmab::python {
namespace {

int command_line(nb::handle prefix, nb::handle program, nb::handle typed, nb::handle words) {
  Invocation how{text_of(prefix), texts_of(program), texts_of(typed), texts_of(words)};
  const nb::gil_scoped_release released;
  return run_command_line(std::move(how));
}

void raise(const char* type, const std::exception& error) {
  PyErr_SetObject(nb::module_::import_("srmab._errors").attr(type).ptr(),
                  to_python(error.what()).ptr());
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const BadInput& error) {
    raise("BadInput", error);
  } catch (const std::runtime_error& error) {
    raise("Failure", error);
  }
}

}  // namespace
}  // namespace srmab::python

NB_MODULE(_engine, module) {
  using namespace srmab::python;
  nb::set_leak_warnings(false);  // plugins stay loaded
  nb::register_exception_translator(translate);
  srmab::set_python_loader(load_python_file);
  module.def("command_line", command_line);
  module.def("warn", [](nb::handle text) { srmab::warn(text_of(text)); });
  bind_indices(module);
  bind_prices(module);
  bind_random(module);
  bind_trials(module);
  bind_results(module);
  bind_running(module);
  bind_stepping(module);
}
