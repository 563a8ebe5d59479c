#pragma once

#include <string>

#include "plugin_check/cases.hpp"

// Ways to run a case. Each gives a text that any difference in the results would change.
namespace srmab {

std::string one_trial(const Subject& subject, const Case& usual);
std::string after_other_trials(const Subject& subject, const Case& usual);
std::string while_watched(const Subject& subject, const Case& usual);
// A trial's own numbers, without those of its measures.
std::string bare_trial(const Subject& subject, const Case& usual, bool measured);
// Small trials side by side, and then a large one that the threads share.
std::string on_threads(const Subject& subject, const Case& usual, int threads);

// This one gives a sentence for the user.
std::string cost(const Subject& subject, const Case& usual);
// Of a world. Empty unless it promises to be rowwise.
std::string rowwise_trial(const Subject& subject, const Case& usual, bool row_by_row);
// Throws if a plugin in Python is seen to use a generator that it was not given.
std::string stray_luck(const Subject& subject, const Case& usual);

}  // namespace srmab
