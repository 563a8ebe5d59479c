#pragma once

#include <string>

#include "plugin_host/catalog.hpp"
#include "table/csv_table.hpp"
#include "tools/srmab/command.hpp"

// Flags that several commands have.
namespace srmab {

// The folder that holds bin/, lib/, include/ and share/: a build folder or an installation.
fs::path install_prefix();
// How to call this program again from the same shell.
std::string program_word();
// The same, from anywhere.
std::string program_path();

Options plugin_options();
Catalog our_plugins();
// Ours, and those of SRMAB_PLUGIN_PATH and --plugin-path.
Catalog find_plugins(const Arguments& arguments);

Options table_options();
ReadOptions read_table_options(const Arguments& arguments);

Options thread_options();
int read_thread_count(const Arguments& arguments);

}  // namespace srmab
