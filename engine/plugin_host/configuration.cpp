#include "plugin_host/configuration.hpp"

#include <srmab/detail/errors.hpp>

#include "plugin_host/whereabouts.hpp"
#include "support/errors.hpp"

namespace srmab {
namespace {

fs::file_time_type written_at(const fs::path& file) {
  std::error_code gone;
  return fs::last_write_time(file, gone);
}

}  // namespace

Configuration::Configuration(std::shared_ptr<const Plugin> plugin,
                             const std::vector<ParameterValue>& values)
    : plugin_(std::move(plugin)) {
  if (plugin_->abi().configure == nullptr) return;
  if (plugin_->python()) handle_ = plugin_->python()->context;
  std::vector<srmab_value> plain(values.size());
  std::vector<const srmab_value*> pointers(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    plain[i] = {values[i].number, values[i].text.c_str(), values[i].list.data(),
                values[i].list.size()};
    pointers[i] = &plain[i];
    if (plugin_->parameters()[i]->type == SRMAB_FILE && !values[i].text.empty())
      files_[fs::absolute(values[i].text)] = written_at(values[i].text);
  }
  const srmab_setup setup{pointers.data(), &table_service()};
  const Whereabouts where{.plugin = plugin_->title().c_str(), .stage = "while being set up"};
  const Visit visit(&where);
  const TableLog log(tables_);
  const char* error =
      detail::guarded([&] { detail::throw_if(plugin_->abi().configure(&setup, &handle_)); });
  if (error != nullptr) throw BadInput("{}", error);
}

void Configuration::accept(const srmab_trial& trial) const {
  const srmab_plugin& abi = plugin_->abi();
  const auto refusal = [&](const char* reason) {
    return BadInput("the {} '{}' {}: {}", noun(plugin_->kind()), abi.name, unsuited, reason);
  };
  if (plugin_->kind() == PluginKind::policy &&
      (trial.models != nullptr ? abi.tabular_policy : abi.policy) == nullptr)
    throw refusal(trial.models != nullptr
                      ? "it is for two-state arms, and the population is tabular"
                      : "it is for tabular arms, and the population is of two-state arms");
  if (abi.accept == nullptr) return;
  const Whereabouts where{.plugin = plugin_->title().c_str(), .stage = "while being set up"};
  const Visit visit(&where);
  const char* error = detail::guarded([&] { detail::throw_if(abi.accept(handle_, &trial)); });
  if (error != nullptr) throw refusal(error);
}

fs::path Configuration::changed_file() const {
  for (const auto& [file, time] : files_)
    if (written_at(file) != time) return file;
  return {};
}

Configuration::~Configuration() {
  const Whereabouts where{.plugin = plugin_->title().c_str(), .stage = "while being released"};
  const Visit visit(&where);
  if (plugin_->abi().release != nullptr) plugin_->abi().release(handle_);
}

}  // namespace srmab
