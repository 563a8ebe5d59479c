#include <srmab/tabular.h>

#include <memory>

#include "python/binding/arrays.hpp"

namespace srmab::python {
namespace {

void two_state_index(std::int32_t kind, Reals p01_passive, Reals p11_passive, Reals p01_active,
                     Reals p11_active, Reals belief, Integers horizon, double discount,
                     bool full_observation, const Array<double>& out) {
  check_lengths(out, p01_passive, p11_passive, p01_active, p11_active, belief, horizon);
  const srmab_arms arms{out.size(),        p01_passive.data(), p11_passive.data(),
                        p01_active.data(), p11_active.data(),  belief.data(),
                        horizon.data()};
  const nb::gil_scoped_release released;
  refuse_if(srmab_index(kind, &arms, {discount, full_observation ? 1 : 0}, nullptr, out.data()));
}

class Models {
 public:
  explicit Models(const std::vector<ModelArrays>& models) : count_(models.size()) {
    const std::vector<srmab_tabular_model> plain = models_over(models);
    srmab_models* made = nullptr;
    refuse_if(srmab_models_new(plain.data(), plain.size(), &made));
    tables_.reset(made, srmab_models_free);
  }

  void index(std::int32_t kind, double discount, Integers model, Integers state, Integers horizon,
             const Array<double>& out) const {
    check_lengths(out, model, state, horizon);
    const srmab_tabular_arms arms{out.size(), as_unsigned(model), as_unsigned(state),
                                  horizon.data()};
    const nb::gil_scoped_release released;
    refuse_if(srmab_tabular_index(kind, tables_.get(), discount, &arms, out.data()));
  }

  std::vector<bool> indexable(double discount) const {
    std::vector<std::int32_t> flags(count_);
    refuse_if(srmab_indexable(tables_.get(), discount, flags.data()));
    return {flags.begin(), flags.end()};
  }

 private:
  std::size_t count_;
  std::shared_ptr<srmab_models> tables_;
};

}  // namespace

void bind_indices(nb::module_& module) {
  module.def("index", two_state_index);
  nb::class_<Models>(module, "Models")
      .def(nb::init<const std::vector<ModelArrays>&>())
      .def("index", &Models::index)
      .def("indexable", &Models::indexable);
}

}  // namespace srmab::python
