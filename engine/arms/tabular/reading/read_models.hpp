#pragma once

#include <string>
#include <vector>

#include "arms/tabular/model_set.hpp"
#include "scenario/inputs/inputs.hpp"
#include "table/models/model_checks.hpp"

// The models that a tabular population's keys give. Equal keys and files give the same pointers.
namespace srmab {

using ModelPtr = std::shared_ptr<const OwnedModel>;

// What the points of a scenario share.
struct ModelCache {
  std::map<std::string, std::vector<ModelPtr>> models;  // by description and hashes
  std::map<std::vector<ModelPtr>, std::shared_ptr<const ModelSet>> sets;
  ModelChecks checks;
};

// From `actions`. The model has no name yet; `name` is for messages.
ModelPtr read_inline_model(Fields& fields, const std::string& name, Inputs& inputs);

// From `transitions`, `rewards`, `costs` and `model`. Appends the files' hashes.
std::vector<ModelPtr> read_file_models(Fields& fields, Inputs& inputs, std::string& hashes);

// The same model under another name.
ModelPtr renamed(const ModelPtr& model, const std::string& name, Inputs& inputs);

// A list of a number for each state, which is noted in `described`.
std::vector<double> read_for_states(const Value& list, std::size_t states, double min, double max,
                                    Node& described);

}  // namespace srmab
