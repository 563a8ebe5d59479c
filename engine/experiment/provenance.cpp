#include "experiment/provenance.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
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

fs::path index_library() {
  Dl_info info{};
  if (dladdr(reinterpret_cast<void*>(&srmab_index), &info) == 0)
    throw Failure("cannot locate libsrmab_index");
  return info.dli_fname;
}

}  // namespace

const char* program_version() { return SRMAB_VERSION; }

std::map<std::string, std::string> library_versions() {
  return {{"boost", dotted(BOOST_VERSION, 1000)}, {"compiler", SRMAB_COMPILER},
          {"fmt", dotted(FMT_VERSION, 100)},      {"highway", SRMAB_HIGHWAY_VERSION},
          {"nlohmann-json", SRMAB_JSON_VERSION},  {"sqlite", sqlite3_libversion()},
          {"tbb", TBB_runtime_version()},         {"yaml-cpp", SRMAB_YAML_VERSION}};
}

const std::string& engine_hash() {
  static const std::string hash =
      hash_of(hash_of_file("/proc/self/exe") + hash_of_file(index_library()));
  return hash;
}

}  // namespace srmab
