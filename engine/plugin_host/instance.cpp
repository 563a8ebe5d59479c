#include "plugin_host/instance.hpp"

namespace srmab {

Instance::Instance(const Configuration& configuration, const srmab_trial& trial, const char* replay)
    : abi_(&configuration.plugin().abi()),
      trial_(trial),
      where_{.plugin = configuration.plugin().title().c_str(),
             .trial = trial.number,
             .replay = replay},
      handle_(configuration.handle()) {
  if (abi_->start != nullptr) call(abi_->start, &trial_, &handle_);
}

Instance::~Instance() {
  const Visit visit(&where_);
  if (abi_->finish != nullptr) abi_->finish(handle_);
}

}  // namespace srmab
