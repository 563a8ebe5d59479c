#include "experiment/due/editions.hpp"

#include <cerrno>
#include <charconv>
#include <cstring>
#include <fstream>

namespace srmab {
namespace {

fs::path editions_folder(const fs::path& folder) { return folder / ".editions"; }

}  // namespace

void use_latest_editions(Experiment& experiment, const fs::path& folder) {
  std::map<Job*, int> latest;
  std::error_code no_editions;
  for (const fs::directory_entry& entry :
       fs::directory_iterator(editions_folder(folder), no_editions)) {
    const auto found = experiment.job_by_identity.find(entry.path().stem());
    const std::string suffix = entry.path().extension();
    if (found == experiment.job_by_identity.end() || suffix.empty()) continue;
    int edition = 0;
    std::from_chars(suffix.data() + 1, suffix.data() + suffix.size(), edition);
    if (Job* job = &experiment.jobs[found->second]; edition > job->edition)
      latest[job] = std::max(latest[job], edition);
  }
  experiment.set_editions(latest);
}

void begin_new_editions(Experiment& experiment, const fs::path& folder,
                        const std::vector<Job*>& jobs) {
  std::map<Job*, int> next;
  for (Job* job : jobs) next[job] = job->edition + 1;
  experiment.set_editions(next);
  make_folder(editions_folder(folder));
  for (const Job* job : jobs)
    if (const fs::path file = editions_folder(folder) / job->key; !std::ofstream(file))
      throw Failure("{}: cannot be written: {}", file.string(), std::strerror(errno));
}

}  // namespace srmab
