#pragma once

#include <srmab/abi.h>

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "support/files.hpp"

namespace srmab {

enum class PluginKind { policy, arrivals, measure, world };
inline constexpr std::array plugin_kinds{PluginKind::policy, PluginKind::arrivals,
                                         PluginKind::measure, PluginKind::world};

// Such as "arrival process".
const char* noun(PluginKind kind);

// What a plugin in Python has in place of a library.
struct PythonCode {
  std::string hash;  // of all the code that it may run
  void* context;     // what configure finds in *configuration
  // The file to load it from, and then all that it takes along, for a folder of results.
  std::function<std::pair<std::string, Files>()> files;
};

// A loaded plugin whose description has been checked.
class Plugin {
 public:
  // Throws BadInput, by cause, for a file that is not a plugin that this program can use.
  static std::shared_ptr<const Plugin> load(const fs::path& file);
  // `library` keeps the code behind `abi` loaded.
  Plugin(const srmab_plugin& abi, fs::path file, std::shared_ptr<void> library,
         std::optional<PythonCode> python = {});
  Plugin(const Plugin&) = delete;
  Plugin& operator=(const Plugin&) = delete;

  // In today's version, with zero for the fields that the plugin's own lacks.
  const srmab_plugin& abi() const { return abi_; }
  // Loading a file twice gives the same plugin.
  bool is(const Plugin& other) const {
    if (!python_ || !other.python_) return original_ == other.original_;
    std::error_code no_file;
    return name() == other.name() &&
           (file_ == other.file_ || fs::equivalent(file_, other.file_, no_file));
  }
  std::string name() const { return abi_.name; }
  PluginKind kind() const {
    if (abi_.world != nullptr) return PluginKind::world;
    if (abi_.measure != nullptr) return PluginKind::measure;
    return abi_.arrivals != nullptr ? PluginKind::arrivals : PluginKind::policy;
  }
  // A policy's entry for that srmab_arm_kind; null if it has none.
  const srmab_policy* entry_for(std::int32_t arm_kind) const;
  // A policy's, such as "two-state and tabular arms".
  const char* arms_served() const;
  const std::optional<PythonCode>& python() const { return python_; }
  const fs::path& file() const { return file_; }
  std::span<const srmab_parameter* const> parameters() const {
    return {abi_.parameters, abi_.parameter_count};
  }
  // "policy 'name' (file)", for messages.
  const std::string& title() const { return title_; }

 private:
  std::shared_ptr<void> library_;
  const srmab_plugin* original_;
  srmab_plugin abi_{};
  srmab_policy policy_{};  // which abi_ points to
  fs::path file_;
  std::optional<PythonCode> python_;
  std::string title_;
};

// Why a description cannot be used; empty if it can.
std::string description_problem(const srmab_plugin* abi);
bool is_plugin_name(std::string_view name);

}  // namespace srmab
