#pragma once

#include <string>
#include <vector>

namespace srmab {

// What the user asks of sbatch, with the options that srmab must act on taken apart.
struct SbatchOptions {
  std::vector<std::string> words;  // for every job
  std::string clusters;            // from -M or a variable; empty for this machine's own
  bool wait = false, test_only = false;
};

// Reads the words as sbatch would, abbreviations and bundles included. Throws BadInput for those
// that would replace srmab's array or script.
SbatchOptions read_sbatch_options(const std::vector<std::string>& words);

}  // namespace srmab
