#include "support/scenarios.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string text(reinterpret_cast<const char*>(data), size);
  // The fuzzer must not load whatever libraries it can spell a path to.
  if (srmab::test::contains(text, "plugin_path")) return 0;
  srmab::test::refusal_of([&] { srmab::test::scenario_from(text); });
  return 0;
}
