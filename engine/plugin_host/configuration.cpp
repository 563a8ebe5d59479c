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
  const auto refusal = [&](std::string_view reason) {
    return BadInput("the {} '{}' {}: {}", noun(plugin_->kind()), abi.name, unsuited, reason);
  };
  const bool has_only_columns = trial.arm_kind == SRMAB_OTHER_ARMS;
  if (plugin_->kind() == PluginKind::policy && plugin_->entry_for(trial.arm_kind) == nullptr)
    throw refusal(fmt::format(
        "it is for {}, and the scenario has {}{}", plugin_->arms_served(), trial.arms_noun,
        has_only_columns
            ? "; use greatest, random or round_robin, or a policy that reads columns by name"
            : ""));
  // Such a measure takes it for granted that every arm has a state and credits.
  if (plugin_->kind() == PluginKind::measure && abi.abi_version < 3 && has_only_columns)
    throw refusal(
        fmt::format("it was built before there were {}; build it again", trial.arms_noun));
  if (abi.accept == nullptr) return;
  const Whereabouts where{.plugin = plugin_->title().c_str(), .stage = "while being set up"};
  const Visit visit(&where);
  const char* error = detail::guarded([&] { detail::throw_if(abi.accept(handle_, &trial)); });
  if (error != nullptr) throw refusal(error);
}

srmab_world_layout Configuration::world_layout() const {
  const Whereabouts where{.plugin = plugin_->title().c_str(), .stage = "while being set up"};
  const Visit visit(&where);
  srmab_world_layout layout{};
  if (const char* error = plugin_->abi().world->lay_out(handle_, &layout))
    throw BadInput("{}", error);
  return layout;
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

std::shared_ptr<const Configuration> built_in_policy(const char* name, const fs::path& place,
                                                     const srmab_policy& policy) {
  const auto abi = std::make_shared<srmab_plugin>();
  abi->abi_version = SRMAB_ABI_VERSION;
  abi->name = name;
  abi->column_policy = &policy;
  return std::make_shared<Configuration>(std::make_shared<Plugin>(*abi, place, abi),
                                         std::vector<ParameterValue>{});
}

}  // namespace srmab
