# Finds the libraries that the engine uses.

# The libraries come from where the compiler does. Left alone, CMake mixes conda's with the
# system's, and even takes a header from one and its library from the other.
get_filename_component(compiler_prefix "${CMAKE_CXX_COMPILER}/../.." ABSOLUTE)
if(EXISTS "${compiler_prefix}/conda-meta")
  list(APPEND CMAKE_PREFIX_PATH "${compiler_prefix}")
elseif(DEFINED ENV{CONDA_PREFIX})
  set(CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH OFF)
endif()

# docs/install.md says which of these least versions are tested.
find_package(Boost 1.74 QUIET CONFIG COMPONENTS program_options)
find_package(Eigen3 QUIET CONFIG)  # no one request suits both 3.4 and 5, so it is compared below
find_package(fmt 9 QUIET)
find_package(hwy 1.0 QUIET)
find_package(Iconv REQUIRED)  # glibc's, unless GNU libiconv's header hides it, as under conda
find_package(nlohmann_json 3.9 QUIET)
find_package(SQLite3 3.36 QUIET)
find_package(TBB 2021.6 QUIET)
find_package(Threads REQUIRED)
find_package(yaml-cpp 0.7 QUIET)
find_package(ZLIB 1.2.9 QUIET)
find_library(XXHASH_LIBRARY xxhash)
find_file(XXHASH_HEADER xxhash.h)
find_library(CLP_LIBRARY Clp)
find_library(COIN_UTILS_LIBRARY CoinUtils)
find_path(CLP_HEADERS ClpSimplex.hpp PATH_SUFFIXES coin coin-or clp/coin)
unset(CMAKE_FIND_USE_SYSTEM_ENVIRONMENT_PATH)  # programs are still found on PATH

# One error names all that is missing, since pip's users have run no script of ours.
set(missing_debian "")
set(missing_conda "")
macro(srmab_need debian_package conda_package)
  if(NOT (${ARGN}))
    string(APPEND missing_debian " ${debian_package}")
    string(APPEND missing_conda " ${conda_package}")
  endif()
endmacro()
srmab_need(coinor-libclp-dev coin-or-clp CLP_LIBRARY AND COIN_UTILS_LIBRARY AND CLP_HEADERS)
srmab_need("libboost-dev libboost-program-options-dev" libboost-devel Boost_FOUND)
srmab_need(libeigen3-dev eigen Eigen3_FOUND AND Eigen3_VERSION VERSION_GREATER_EQUAL 3.4)
srmab_need(libfmt-dev fmt fmt_FOUND)
srmab_need(libhwy-dev libhwy hwy_FOUND)
srmab_need(libsqlite3-dev libsqlite SQLite3_FOUND)
srmab_need(libtbb-dev tbb-devel TBB_FOUND)
srmab_need(libxxhash-dev xxhash XXHASH_LIBRARY AND XXHASH_HEADER)
srmab_need(libyaml-cpp-dev yaml-cpp yaml-cpp_FOUND)
srmab_need(nlohmann-json3-dev nlohmann_json nlohmann_json_FOUND)
srmab_need(zlib1g-dev zlib ZLIB_FOUND)
if(SRMAB_PYTHON)
  find_package(Python 3.10 COMPONENTS Interpreter Development.Module)
  srmab_need(python3-dev python Python_FOUND)
endif()
if(missing_debian)
  message(FATAL_ERROR "Libraries that srmab needs are missing or too old. On Debian 12:\n"
    "  sudo apt install${missing_debian}\n"
    "With conda, whose libraries need its own compiler:\n"
    "  conda install -c conda-forge cxx-compiler${missing_conda}\n"
    "docs/install.md lists the least versions.")
endif()

file(STRINGS "${XXHASH_HEADER}" old_xxhash REGEX "define XXH_VERSION_MINOR +[0-7]$")
if(old_xxhash)
  message(FATAL_ERROR "srmab needs xxHash 0.8 or later: earlier versions give other hashes.")
endif()
add_library(clp INTERFACE IMPORTED)
target_include_directories(clp INTERFACE "${CLP_HEADERS}")
target_link_libraries(clp INTERFACE "${CLP_LIBRARY}" "${COIN_UTILS_LIBRARY}")

if(NOT TARGET SQLite3::SQLite3)  # newer CMakes warn of the old name
  add_library(SQLite3::SQLite3 ALIAS SQLite::SQLite3)
endif()

# Our kernels keep vectors in structs and need their width when compiled, which Arm's SVE forbids.
target_compile_definitions(hwy::hwy INTERFACE "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
