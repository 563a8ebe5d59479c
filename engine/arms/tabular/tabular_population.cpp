#include <algorithm>

#include "arms/tabular/tabular_model.hpp"
#include "simulation/luck.hpp"

namespace srmab {
namespace {

class AmongOrigins : public Population {
 public:
  explicit AmongOrigins(std::vector<Origin> origins) : origins_(std::move(origins)) {}

  void draw(std::uint64_t stream, std::span<const std::uint64_t> ids,
            const Traits& out) const override {
    const auto choices = static_cast<double>(origins_.size());
    for (std::size_t at = 0; at < ids.size(); at += rows_per_piece) {
      const auto piece = ids.subspan(at, std::min(rows_per_piece, ids.size() - at));
      const Luck luck(stream, piece);
      for (std::size_t i = 0; i < piece.size(); ++i) {
        const Origin origin =
            origins_[static_cast<std::uint32_t>(choices * luck_to_unit(luck.data()[i]))];
        out.numbers[0][at + i] = origin.model;
        out.numbers[1][at + i] = origin.start;
      }
    }
  }

  bool is_constant() const override { return origins_.size() == 1; }

 private:
  std::vector<Origin> origins_;
};

}  // namespace

PopulationPtr tabular_population(std::vector<Origin> origins) {
  return std::make_shared<AmongOrigins>(std::move(origins));
}

}  // namespace srmab
