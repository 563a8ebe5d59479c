#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <cstring>
#include <string>
#include <string_view>

// The extension module srmab._engine, whose interface is srmab/_engine.pyi.
namespace srmab::python {

namespace nb = nanobind;

// Paths and users' texts need not be UTF-8, and come back as they went.
inline nb::str to_python(std::string_view text) {
  return nb::steal<nb::str>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "surrogateescape"));
}

inline nb::bytes to_bytes(std::string_view bytes) { return nb::bytes(bytes.data(), bytes.size()); }

inline std::string bytes_in(nb::handle given) {
  const auto bytes = nb::cast<nb::bytes>(given);
  return {bytes.c_str(), bytes.size()};
}

inline std::string text_of(nb::handle text) {
  return bytes_in(text.attr("encode")("utf-8", "surrogateescape"));
}

inline std::vector<std::string> texts_of(nb::handle texts) {
  std::vector<std::string> all;
  for (const nb::handle text : texts) all.push_back(text_of(text));
  return all;
}

template <class T>
nb::bytes copy_of(const T* values, std::size_t count) {
  return nb::bytes(values, count * sizeof(T));
}

void bind_indices(nb::module_& module);
void bind_prices(nb::module_& module);
void bind_random(nb::module_& module);
void bind_trials(nb::module_& module);
void bind_results(nb::module_& module);
void bind_running(nb::module_& module);
void bind_stepping(nb::module_& module);

}  // namespace srmab::python
