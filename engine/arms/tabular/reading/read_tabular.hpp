#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "arms/tabular/reading/read_models.hpp"

namespace srmab {

// Reads the tabular groups of one population into one list of models.
class ModelListReader {
 public:
  ModelListReader(Inputs& inputs, ModelList& list) : inputs_(inputs), list_(list) {}

  static std::vector<std::string> keys();

  // `position` names a group that has no label. Appends the hashes of its files.
  PopulationPtr read(Fields& fields, const std::string& position, std::string& hashes);

 private:
  std::uint32_t list_model(const ModelPtr& model, Fields& fields, const std::string& group);
  std::uint32_t list_start(std::vector<double> chances);

  Inputs& inputs_;
  ModelList& list_;
  std::map<const OwnedModel*, std::uint32_t> model_numbers_;
  std::set<std::string> names_;
  std::map<std::vector<double>, std::uint32_t> start_numbers_;
};

}  // namespace srmab
