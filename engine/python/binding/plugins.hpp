#pragma once

#include "plugin_host/python_files.hpp"
#include "python/binding/binding.hpp"

namespace srmab::python {

// Of an srmab._hosting.description.Description. Messages say that it is from `place`.
std::shared_ptr<const Plugin> plugin_of(nb::handle description, const fs::path& place);

// Throws BadInput, with the user's traceback, if the file cannot be imported.
Plugins load_python_file(const fs::path& file);

}  // namespace srmab::python
