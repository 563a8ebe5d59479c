#include <algorithm>

#include "support/limits.hpp"
#include "support/text.hpp"
#include "tools/srmab/shared_options.hpp"

namespace srmab {
namespace {

void check_name(const std::string& name, const Catalog& catalog) {
  if (!is_plugin_name(name) || !is_letter(name.front()) || name.size() > 64)
    throw BadInput(
        "{} cannot name a plugin: start with a letter, and use up to 64 letters, digits, _ and -",
        in_quotes(name));
  if (const auto taken = catalog.find(name); taken && !catalog.is_ours(*taken))
    throw BadInput("the name is taken by the {}", taken->title());
  for (const char* reserved :
       {"all", "clean", "depend", "edit_cache", "help", "install", "preinstall", "rebuild_cache"})
    if (name == reserved)
      throw BadInput("CMake keeps the name '{}' for itself; choose another", name);
}

std::string cmake_quoted(std::string text) {
  for (const char special : {'\\', '"', '$', ';'})
    text = replaced(text, std::string{special}, std::string{'\\', special});
  return text;
}

void create(const Arguments& arguments) {
  const std::string &kind = arguments.operands[0], &name = arguments.operands[1];
  const std::map<std::string, PluginKind> kinds{{"policy", PluginKind::policy},
                                                {"arrivals", PluginKind::arrivals},
                                                {"measure", PluginKind::measure},
                                                {"world", PluginKind::world}};
  if (!kinds.contains(kind))
    throw BadInput("unknown kind of plugin {}; {}", in_quotes(kind),
                   suggestion(kind, {"policy", "arrivals", "measure", "world"}));
  const Catalog catalog = find_plugins(arguments);
  check_name(name, catalog);

  const fs::path templates = install_prefix() / "share/srmab/templates";
  const auto filled = [&](const std::string& file) {
    std::string text = read_file(templates / file, limits::scenario_bytes);
    // The scenario sets the new plugin beside some of ours, and may not list a name twice.
    text = replaced(text, "  - " + name + "\n", "");
    text = replaced(text, "\"@NAME@\", " + name + "]", "\"@NAME@\"]");
    text = replaced(text, "@NAME@", name);
    return replaced(text, "@PREFIX@", cmake_quoted(install_prefix().string()));
  };
  const bool in_python = arguments.has("python");
  const std::string source = name + (in_python ? ".py" : ".cpp");
  std::map<std::string, std::string> files{{source, filled(kind + (in_python ? ".py" : ".cpp"))},
                                           {"scenario.yaml", filled(kind + ".yaml")}};
  if (in_python)
    files["scenario.yaml"] =
        replaced(files["scenario.yaml"], "plugin_path: build", "plugin_path: " + source);
  else
    files["CMakeLists.txt"] = filled("CMakeLists.txt.in");
  std::error_code error;
  if (!fs::create_directory(name, error)) {
    if (error && error != std::errc::file_exists)
      throw Failure("{}: cannot make the folder: {}", name, error.message());
    throw BadInput("{} already exists, and was left as it is", name);
  }
  for (const auto& [file, text] : files) write_file(fs::path(name) / file, text);
  catalog.note_namesake(name, kinds.at(kind), fs::path(name) / source);

  // A relative path to the program would not survive the cd.
  const std::string program =
      program_word().find('/') == std::string::npos ? program_word() : program_path();
  write_output(
      fmt::format("Wrote {0}/. Your code goes in {0}/{1}. To {2}run it:\n\n"
                  "  cd {0}\n{3}  {4} check-plugin {5}\n  {4} run scenario.yaml\n",
                  name, source, in_python ? "" : "build and ",
                  in_python ? "" : "  cmake -B build\n  cmake --build build\n", program,
                  in_python ? source : "build/" + name + ".so"));
}

}  // namespace

Command new_plugin_command() {
  return {"new-plugin",
          "policy|arrivals|measure|world NAME [--python]",
          "Writes the folder NAME/, with a plugin that builds and runs as it is.",
          2,
          2,
          {{"python", "", "writes it in Python, which needs no build"}},
          create};
}

}  // namespace srmab
