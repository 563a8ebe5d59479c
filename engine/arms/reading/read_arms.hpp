#pragma once

#include "arms/reading/kind_reader.hpp"

namespace srmab {

// Reads a point's population, and the keys that go with its kind of arm.
class ArmsReader {
 public:
  // Those that some kind reads: of a scenario, and of a policy.
  static Names keys();
  static Names policy_keys();

  // Fills in the world, whose days, budget and arrivals are set.
  ArmsReader(Fields& fields, Inputs& inputs, World& world);
  ArmsReader(const ArmsReader&) = delete;
  ArmsReader& operator=(const ArmsReader&) = delete;

  // Of the files that the arms depend on.
  const std::string& hashes() const { return reading_.hashes; }
  ArmKindPtr shown_to(PolicyItem policy);
  std::optional<Study> read_study() { return reader_->read_study(); }

 private:
  template <class Given>
  void refuse_keys_of_others(const Given& given, Names KindEntry::*keys) const;

  ArmsReading reading_;
  const KindEntry& kind_;
  std::unique_ptr<KindReader> reader_;
};

}  // namespace srmab
