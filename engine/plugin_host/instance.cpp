#include "plugin_host/instance.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <srmab/detail/errors.hpp>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr std::size_t most_warnings = 8, most_numbers = 100'000;

struct NumberList {
  std::vector<NamedNumber>* numbers;
  std::string prefix;
  std::set<std::pair<std::string, std::string>> taken;

  void add(const char* name, const char* group, double value) {
    if (name == nullptr || *name == '\0') throw Failure("it reported a number without a name");
    const NamedNumber number{prefix + name, group != nullptr ? group : "", value};
    if (std::isinf(value)) throw Failure("its number {} is infinite", in_quotes(name));
    if (!taken.emplace(number.name, number.group).second)
      throw Failure(
          "it reported {}{}, which this trial has already; a measure's label sets its numbers "
          "apart",
          in_quotes(name), number.group.empty() ? "" : " for the group " + in_quotes(group));
    if (taken.size() > most_numbers)
      throw Failure("it reported over {} numbers", with_commas(most_numbers));
    numbers->push_back(number);
  }
};

}  // namespace

Instance::Instance(const Configuration& configuration, const srmab_trial& trial, const char* replay)
    : abi_(&configuration.plugin().abi()),
      trial_(trial),
      where_{.plugin = configuration.plugin().title().c_str(),
             .trial = trial.number,
             .replay = replay},
      handle_(configuration.handle()) {
  trial_.warn = [](void* self, const char* text) {
    static_cast<Instance*>(self)->warn(text != nullptr ? text : "");
  };
  trial_.warn_context = this;
  if (abi_->start != nullptr) call(abi_->start, &trial_, &handle_);
  if (abi_->episode != nullptr) try {
      call(abi_->episode);
    } catch (...) {
      finish();
      throw;
    }
}

void Instance::warn(const std::string& text) {
  const std::lock_guard lock(warnings_mutex_);
  if (warnings_.size() < most_warnings &&
      std::find(warnings_.begin(), warnings_.end(), text) == warnings_.end())
    warnings_.push_back(text);
}

void Instance::report(Outcome& outcome, const std::string& prefix) {
  if (abi_->report != nullptr) {
    NumberList list{&outcome.numbers, prefix, {}};
    for (const NamedNumber& earlier : outcome.numbers)
      list.taken.emplace(earlier.name, earlier.group);
    const srmab_recorder recorder{
        [](void* context, const char* name, const char* group, double value) {
          return detail::guarded(
              [&] { static_cast<NumberList*>(context)->add(name, group, value); });
        },
        &list};
    call(abi_->report, &recorder);
  }
  outcome.warnings.insert(outcome.warnings.end(), warnings_.begin(), warnings_.end());
}

void Instance::finish() {
  const Visit visit(&where_);
  if (abi_->finish != nullptr) abi_->finish(handle_);
}

}  // namespace srmab
