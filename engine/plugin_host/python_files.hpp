#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "plugin_host/plugin.hpp"
#include "support/errors.hpp"

// Plugins written in Python. The engine knows only which files they are: the package loads them.
namespace srmab {

using Plugins = std::vector<std::shared_ptr<const Plugin>>;

// This process has no interpreter.
class NeedsPython : public Failure {
 public:
  explicit NeedsPython(const fs::path& file)
      : Failure(
            "{} is a plugin in Python, and python3 has no srmab package; install it with pip, or "
            "activate the virtual environment that has it",
            file.string()) {}
};

void set_python_loader(std::function<Plugins(const fs::path&)> loader);

bool is_python(const fs::path& file);
// Whether a file that was found in a folder is to be loaded: it imports srmab and derives a class.
bool looks_like_python_plugin(const fs::path& file);
// Throws NeedsPython if that is so.
void check_loadable(const fs::path& file);
// A library has one, and a Python file any number.
Plugins load_plugins(const fs::path& file);

}  // namespace srmab
