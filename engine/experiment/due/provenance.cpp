#include "experiment/due/provenance.hpp"

#include <Clp_C_Interface.h>
#include <dlfcn.h>
#include <fmt/format.h>
#include <link.h>
#include <oneapi/tbb/version.h>
#include <sqlite3.h>
#include <srmab/index.h>

#include <boost/version.hpp>

#include "support/errors.hpp"
#include "support/hash.hpp"

namespace srmab {
namespace {

std::string dotted(int number, int minor_base) {
  return fmt::format("{}.{}.{}", number / 100 / minor_base, number / 100 % minor_base,
                     number % 100);
}

// The program or library that holds a function.
fs::path file_of(void* function) {
  Dl_info info{};
  link_map* map = nullptr;
  if (dladdr1(function, &info, reinterpret_cast<void**>(&map), RTLD_DL_LINKMAP) == 0)
    throw Failure("cannot locate srmab's own code");
  return *map->l_name != '\0' ? map->l_name : "/proc/self/exe";
}

}  // namespace

const char* program_version() { return SRMAB_VERSION; }

std::map<std::string, std::string> library_versions() {
  return {{"boost", dotted(BOOST_VERSION, 1000)}, {"clp", Clp_Version()},
          {"compiler", SRMAB_COMPILER},           {"fmt", dotted(FMT_VERSION, 100)},
          {"highway", SRMAB_HIGHWAY_VERSION},     {"nlohmann-json", SRMAB_JSON_VERSION},
          {"sqlite", sqlite3_libversion()},       {"tbb", TBB_runtime_version()},
          {"yaml-cpp", SRMAB_YAML_VERSION}};
}

const std::string& engine_hash() {
  static const std::string hash =
      hash_of(hash_of_file(file_of(reinterpret_cast<void*>(&dotted))) +
              hash_of_file(file_of(reinterpret_cast<void*>(&srmab_index))) + Clp_Version());
  return hash;
}

}  // namespace srmab
