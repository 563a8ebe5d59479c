#include "plugin_host/plugin.hpp"

#include <dlfcn.h>
#include <sys/resource.h>

#include <algorithm>
#include <boost/dll/shared_library.hpp>
#include <cstring>
#include <map>
#include <mutex>
#include <set>

#include "plugin_host/whereabouts.hpp"
#include "support/errors.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

constexpr const char* entry_name = "srmab_plugin_entry";

// A folder that forbids execution gives the same words, but no limit.
bool is_short_of_addresses(const std::string& loader_error) {
  rlimit limit{};
  return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
         (loader_error.find("failed to map") != std::string::npos ||
          loader_error.find("cannot map") != std::string::npos ||
          loader_error.find("allocate") != std::string::npos);
}

std::string load_problem(const fs::path& file, const std::string& loader_error) {
  if (!read_file(file, limits::table_bytes).starts_with("\177ELF"))
    return "it is not a shared library; give the built .so file, or a .py file";
  if (loader_error.find("undefined symbol") != std::string::npos)
    return "it needs a symbol that is missing: " + loader_error;
  return "it is not a shared library that loads here: " + loader_error;
}

// The loader knows a library by the spelling of its path, and may never let one go. So in a process
// that outlives a rebuild, each version of a file is spelt with one more "./".
fs::path spelling_for_loader(const fs::path& file) {
  static std::mutex mutex;
  static std::map<fs::path, std::pair<fs::file_time_type, fs::path>> latest;
  const fs::path whole = fs::absolute(file);
  std::error_code ignored;
  const fs::file_time_type written = fs::last_write_time(whole, ignored);
  const std::lock_guard lock(mutex);
  auto& [time, folder] = latest.try_emplace(whole, written, whole.parent_path()).first->second;
  if (std::exchange(time, written) != written) folder /= ".";
  return folder / whole.filename();
}

std::string parameter_problem(const srmab_plugin& abi) {
  if (abi.parameter_count > 0 && abi.parameters == nullptr) return "its parameters are NULL";
  std::set<std::string> taken{"type", "label"};
  for (const srmab_parameter* parameter : std::span(abi.parameters, abi.parameter_count)) {
    if (parameter == nullptr || parameter->name == nullptr || !is_plugin_name(parameter->name))
      return "a parameter's name is not made of letters, digits, _ and -";
    if (!taken.insert(parameter->name).second)
      return "the parameter name " + in_quotes(parameter->name) + " is reserved or declared twice";
    if (parameter->type < SRMAB_REAL || parameter->type > SRMAB_REAL_LIST)
      return "the parameter " + in_quotes(parameter->name) + " has an unknown type";
  }
  return "";
}

// With zero for the fields that its own version lacks.
srmab_plugin widened(const srmab_plugin& abi) {
  constexpr std::array sizes{offsetof(srmab_plugin, tabular_policy),
                             offsetof(srmab_plugin, column_policy), sizeof(srmab_plugin)};
  static_assert(sizes.size() == SRMAB_ABI_VERSION);
  srmab_plugin wide{};
  std::memcpy(static_cast<void*>(&wide), &abi, sizes.at(abi.abi_version - 1));
  return wide;
}

// In the order of srmab_arm_kind.
std::array<const srmab_policy*, 3> policy_entries(const srmab_plugin& abi) {
  return {abi.policy, abi.tabular_policy, abi.column_policy};
}

std::string role_problem(const srmab_plugin& abi) {
  const std::array entries = policy_entries(abi);
  const bool is_policy = std::ranges::count(entries, nullptr) < std::ssize(entries);
  const std::array roles{is_policy, abi.arrivals != nullptr, abi.measure != nullptr,
                         abi.world != nullptr};
  if (std::ranges::count(roles, true) != 1)
    return "it must be either a policy or an arrival process or a measure or a world";
  for (const srmab_policy* policy : entries)
    if (policy != nullptr && policy->decide == nullptr) return "its decide callback is NULL";
  if (abi.measure != nullptr && abi.measure->day == nullptr) return "its day callback is NULL";
  if (abi.arrivals != nullptr && abi.arrivals->next == nullptr) return "its next callback is NULL";
  if (const srmab_world* world = abi.world;
      world != nullptr &&
      (world->lay_out == nullptr || world->draw == nullptr || world->step == nullptr))
    return "its lay_out, draw or step callback is NULL";
  return parameter_problem(abi);
}

}  // namespace

std::string description_problem(const srmab_plugin* abi) {
  if (abi == nullptr) return "it gave no description of itself; did its declare() throw?";
  if (abi->abi_version > SRMAB_ABI_VERSION)
    return fmt::format(
        "it was built for the newer ABI version {}, and this srmab knows up to {}; "
        "upgrade srmab or rebuild the plugin",
        abi->abi_version, SRMAB_ABI_VERSION);
  if (abi->abi_version == 0) return "its abi_version is 0; set it to SRMAB_ABI_VERSION";
  if (abi->name == nullptr || !is_plugin_name(abi->name))
    return "its name is not made of letters, digits, _ and -";
  return role_problem(widened(*abi));
}

const char* noun(PluginKind kind) {
  constexpr std::array nouns{"policy", "arrival process", "measure", "world"};
  return nouns.at(static_cast<std::size_t>(kind));
}

bool is_plugin_name(std::string_view name) {
  return !name.empty() && std::all_of(name.begin(), name.end(), [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '-';
  });
}

Plugin::Plugin(const srmab_plugin& abi, fs::path file, std::shared_ptr<void> library,
               std::optional<PythonCode> python)
    : library_(std::move(library)),
      original_(&abi),
      abi_(widened(abi)),
      file_(std::move(file)),
      python_(std::move(python)) {
  if (abi.abi_version == 1 && abi.policy != nullptr) {
    std::memcpy(static_cast<void*>(&policy_), abi.policy, offsetof(srmab_policy, hear));
    abi_.policy = &policy_;
  }
  title_ = fmt::format("{} '{}' ({})", noun(kind()), abi.name, file_.string());
}

const srmab_policy* Plugin::entry_for(std::int32_t arm_kind) const {
  const srmab_policy* own = policy_entries(abi_).at(static_cast<std::size_t>(arm_kind));
  return own != nullptr ? own : abi_.column_policy;
}

const char* Plugin::arms_served() const {
  if (abi_.column_policy != nullptr) return "any arms that have the columns which it reads";
  if (abi_.tabular_policy == nullptr) return "two-state arms";
  return abi_.policy != nullptr ? "two-state and tabular arms" : "tabular arms";
}

std::shared_ptr<const Plugin> Plugin::load(const fs::path& file) {
  const auto refuse = [&](const std::string& problem) {
    return BadInput("{}: cannot be loaded as a plugin: {}", file.string(), problem);
  };
  const std::string title = "plugin " + file.string();
  const Whereabouts loading{.plugin = title.c_str(), .stage = "while loading"};
  const Visit visit(&loading);

  // Binding now finds a missing symbol here, and not in the middle of a run.
  const auto library = std::make_shared<boost::dll::shared_library>();
  std::error_code error;
  library->load(spelling_for_loader(file), error, boost::dll::load_mode::rtld_now);
  if (error) {
    const char* reason = dlerror();
    const std::string problem = reason != nullptr ? reason : error.message();
    if (is_short_of_addresses(problem)) throw std::bad_alloc();
    throw refuse(load_problem(file, problem));
  }
  if (!library->has(entry_name))
    throw refuse(
        fmt::format("the symbol {} is missing; end its source with SRMAB_POLICY(Type), "
                    "SRMAB_ARRIVALS(Type) or their like",
                    entry_name));

  const srmab_plugin* abi = library->get<const srmab_plugin*()>(entry_name)();
  if (const std::string problem = description_problem(abi); !problem.empty()) throw refuse(problem);
  return std::make_shared<Plugin>(*abi, file, library);
}

}  // namespace srmab
