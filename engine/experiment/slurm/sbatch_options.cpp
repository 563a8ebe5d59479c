#include "experiment/slurm/sbatch_options.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>

#include "support/errors.hpp"
#include "support/messages.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

// The options that never take the next word as their value.
constexpr std::string_view switch_letters = "HhOQsVvW";
constexpr std::array<std::string_view, 14> switch_names{
    "--contiguous", "--exclusive",  "--get-user-env", "--hold",          "--ignore-pbs",
    "--no-kill",    "--no-requeue", "--overcommit",   "--oversubscribe", "--parsable",
    "--reboot",     "--requeue",    "--spread-job",   "--verbose"};

class SbatchReader {
 public:
  explicit SbatchReader(const std::vector<std::string>& words) : words_(words) {}

  SbatchOptions read() {
    for (const char* name : {"SBATCH_CLUSTERS", "SLURM_CLUSTERS"})  // the later wins in sbatch too
      if (const char* value = std::getenv(name)) options_.clusters = value;
    while (next_ < words_.size()) {
      const std::string& word = words_[next_++];
      if (!word.starts_with('-') || word == "-" || word == "--") refuse_script(word);
      if (word.starts_with("--"))
        read_long(word);
      else
        read_letters(word);
    }
    return options_;
  }

 private:
  [[noreturn]] static void refuse_array(const std::string& word) {
    throw BadInput(
        "{} cannot be passed to sbatch: srmab makes the array and its script; to throttle the "
        "array, give --max-running before the --",
        in_quotes(word));
  }

  [[noreturn]] static void refuse_script(const std::string& word) {
    throw BadInput("{} cannot be passed to sbatch: it would replace srmab's script",
                   in_quotes(word));
  }

  std::string take_value(const std::string& option) {
    if (next_ == words_.size()) throw BadInput("sbatch's {} needs a value", in_quotes(option));
    return words_[next_++];
  }

  void read_long(const std::string& word) {
    const std::size_t equals = word.find('=');
    const std::string name = word.substr(0, equals);
    const bool has_value = equals != std::string::npos;
    // `shortest` tells the option from sbatch's others.
    const auto is = [&](std::string_view full, std::string_view shortest) {
      return full.starts_with(name) && name.starts_with(shortest);
    };
    if (is("--array", "--ar")) refuse_array(word);
    if (is("--wrap", "--wr")) refuse_script(word);
    if (is("--quiet", "--qu")) return;  // it would only hide the job's id from srmab
    if (word == "--wait") {
      options_.wait = true;
    } else if (is("--test-only", "--te")) {
      options_.test_only = true;
    } else if (is("--clusters", "--cluster")) {
      options_.clusters = has_value ? word.substr(equals + 1) : take_value(word);
    } else {
      options_.words.push_back(word);
      if (has_value) return;
      // Sites add options of their own, so for most only the next word shows if they take it.
      const bool takes_any_text = is("--comment", "--com") || is("--job-name", "--job-");
      const bool is_switch = std::any_of(switch_names.begin(), switch_names.end(),
                                         [&](std::string_view full) { return is(full, "--"); });
      if (takes_any_text ||
          (!is_switch && next_ < words_.size() && !words_[next_].starts_with('-')))
        options_.words.push_back(take_value(word));
    }
  }

  // "-HQt5" is -H, -Q and -t 5.
  void read_letters(const std::string& word) {
    const std::size_t end = std::min(word.find_first_not_of(switch_letters, 1), word.size());
    for (const char letter : word.substr(1, end - 1)) {
      if (letter == 'W')
        options_.wait = true;
      else if (letter != 'Q')
        options_.words.push_back({'-', letter});
    }
    if (end == word.size()) return;
    const std::string option{'-', word[end]}, rest = word.substr(end + 1);
    if (option == "-a") refuse_array(word);
    if (option == "-M") {
      options_.clusters = rest.empty() ? take_value(option) : rest;
      return;
    }
    options_.words.push_back(option + rest);
    if (rest.empty() && option != "-k") options_.words.push_back(take_value(option));
  }

  const std::vector<std::string>& words_;
  std::size_t next_ = 0;
  SbatchOptions options_;
};

}  // namespace

SbatchOptions read_sbatch_options(const std::vector<std::string>& words) {
  if (std::getenv("SBATCH_ARRAY_INX") != nullptr)
    warn("SBATCH_ARRAY_INX is ignored: srmab makes the array");
  return SbatchReader(words).read();
}

}  // namespace srmab
