#pragma once

#include "support/files.hpp"

// Only folders.cpp is compiled with these paths, so that the tests' objects suit any checkout.
namespace srmab::test {

fs::path plugin_folder();
fs::path reference_folder();

}  // namespace srmab::test
