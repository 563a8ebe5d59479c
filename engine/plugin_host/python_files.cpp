#include "plugin_host/python_files.hpp"

#include <fstream>

#include "support/text.hpp"

namespace srmab {
namespace {

std::function<Plugins(const fs::path&)> python_loader;

}  // namespace

// A folder of results keeps the classes that srmab.run was given in parcels.
bool is_python(const fs::path& file) {
  return file.extension() == ".py" || file.extension() == ".parcel";
}

void set_python_loader(std::function<Plugins(const fs::path&)> loader) {
  python_loader = std::move(loader);
}

bool looks_like_python_plugin(const fs::path& file) {
  std::error_code ignored;
  if (file.extension() != ".py" || !fs::is_regular_file(file, ignored)) return false;
  bool imports = false, derives = false;
  std::ifstream source(file);
  for (std::string line; std::getline(source, line);) {
    const auto has = [&](const char* part) { return line.find(part) != std::string::npos; };
    imports = imports || (has("import ") && has("srmab") && !trimmed(line).starts_with('#'));
    derives = derives || (trimmed(line).starts_with("class ") && has("("));
  }
  return imports && derives;
}

void check_loadable(const fs::path& file) {
  if (is_python(file) && !python_loader) throw NeedsPython(file);
}

Plugins load_plugins(const fs::path& file) {
  check_loadable(file);
  return is_python(file) ? python_loader(file) : Plugins{Plugin::load(file)};
}

}  // namespace srmab
