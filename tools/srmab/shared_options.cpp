#include "tools/srmab/shared_options.hpp"

#include "experiment/parallel/thread_pool.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"
#include "tools/srmab/command_line.hpp"

namespace srmab {
namespace {

std::string flag_of(const ReadOption& option) { return replaced(option.name, "_", "-"); }

std::string as_shell_words(std::vector<std::string> words) {
  for (std::string& word : words) word = shell_word(word);
  return joined(words, " ");
}

}  // namespace

fs::path install_prefix() { return invocation().prefix; }
std::string program_word() { return as_shell_words(invocation().typed); }
std::string program_path() { return as_shell_words(invocation().program); }

Options plugin_options() {
  return {{"plugin-path", "DIR...", "a folder of plugins, or one plugin; also SRMAB_PLUGIN_PATH"}};
}

Catalog our_plugins() { return Catalog::of_ours(install_prefix() / "lib/srmab/plugins"); }

Catalog find_plugins(const Arguments& arguments) {
  Catalog catalog = our_plugins();
  catalog.add_from_environment();
  for (const std::string& path : arguments.all("plugin-path")) catalog.add_path(path);
  return catalog;
}

Options table_options() {
  Options options;
  for (const ReadOption& option : read_options)
    options.push_back(
        {flag_of(option), "NAME",
         std::string(option.help) +
             (option.choices != nullptr ? ": " + replaced(option.choices, "|", ", ") : "")});
  return options;
}

ReadOptions read_table_options(const Arguments& arguments) {
  ReadOptions options;
  for (const ReadOption& option : read_options)
    options.*option.value = option.choices != nullptr
                                ? arguments.one_of(flag_of(option), split(option.choices, '|'))
                                : arguments.text(flag_of(option), "auto");
  return options;
}

Options thread_options() {
  return {{"threads", "N", "default: the CPUs that this process was given"}};
}

int read_thread_count(const Arguments& arguments) {
  return static_cast<int>(arguments.has("threads")
                              ? arguments.integer("threads", 1, limits::threads)
                              : default_thread_count());
}

}  // namespace srmab
