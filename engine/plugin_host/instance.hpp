#pragma once

#include <exception>
#include <mutex>
#include <stdexcept>
#include <string>
#include <vector>

#include "outcome/outcome.hpp"
#include "plugin_host/configuration.hpp"
#include "plugin_host/whereabouts.hpp"

namespace srmab {

// A plugin broke its contract. The message says which, where, and how to replay it.
class PluginFault : public std::runtime_error {
 public:
  PluginFault(const Whereabouts& where, const std::string& cause)
      : runtime_error(fault_message(where, cause)) {}
};

// A plugin serving one trial.
class Instance {
 public:
  // `replay` is as in Whereabouts.
  Instance(const Configuration& configuration, const srmab_trial& trial, const char* replay);
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  ~Instance() { finish(); }

  const srmab_plugin& abi() const { return *abi_; }
  const srmab_trial& trial() const { return trial_; }
  void set_day(std::int64_t day) { where_.day = day; }

  // Calls callback(instance, args...) and turns its error into a PluginFault.
  template <class Callback, class... Args>
  void call(Callback callback, Args... args) {
    const Visit visit(&where_);
    const char* error = nullptr;
    try {
      error = callback(handle_, args...);
    } catch (const std::exception& escaped) {
      fail(escaped.what());
    } catch (...) {
      fail("an exception that is not a std::exception");
    }
    if (error != nullptr) fail(error);
  }

  void warn(const std::string& text);
  // Adds the plugin's named numbers and warnings, at the trial's end. `prefix` starts each name.
  void report(Outcome& outcome, const std::string& prefix = "");

  [[noreturn]] void fail(const std::string& cause) const { throw PluginFault(where_, cause); }

 private:
  void finish();

  const srmab_plugin* abi_;
  srmab_trial trial_;
  Whereabouts where_;
  void* handle_;
  std::mutex warnings_mutex_;
  std::vector<std::string> warnings_;
};

}  // namespace srmab
