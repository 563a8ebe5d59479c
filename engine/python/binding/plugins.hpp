#pragma once

#include "plugin_host/python_files.hpp"

namespace srmab::python {

// Throws BadInput, with the user's traceback, if the file cannot be imported.
Plugins load_python_file(const fs::path& file);

}  // namespace srmab::python
