#include "tools/srmab/command_line.hpp"

int main(int argc, char** argv) {
  std::error_code ignored;
  const srmab::fs::path program = srmab::fs::read_symlink("/proc/self/exe", ignored);
  return srmab::run_command_line({program.parent_path().parent_path(),
                                  {program.string()},
                                  {argv[0]},
                                  {argv + 1, argv + argc}});
}
