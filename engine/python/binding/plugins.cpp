#include "python/binding/plugins.hpp"

#include <deque>

#include "python/binding/callbacks.hpp"

namespace srmab::python {
namespace {

// The memory behind a plugin's description.
class Described {
 public:
  explicit Described(nb::handle described) {
    definition_.described = nb::borrow(described);
    for (const nb::handle each : described.attr("parameters")) {
      parameters_.push_back({kept(each.attr("name")), kept(each.attr("help")),
                             nb::cast<std::int32_t>(each.attr("type")), kept(each.attr("fallback")),
                             nb::cast<double>(each.attr("least")),
                             nb::cast<double>(each.attr("most")), kept(each.attr("choices"))});
      pointers_.push_back(&parameters_.back());
    }
    abi_.abi_version = SRMAB_ABI_VERSION;
    abi_.name = kept(described.attr("name"));
    abi_.summary = kept(described.attr("summary"));
    abi_.parameters = pointers_.data();
    abi_.parameter_count = pointers_.size();
    definition_.fill_callbacks(abi_);
  }

  const srmab_plugin& abi() const { return abi_; }

  PythonCode code() {
    const auto files = [this] {
      const nb::gil_scoped_acquire held;
      const nb::object given = definition_.described.attr("files")();
      std::pair<std::string, Files> all{text_of(given[0]), {}};
      for (const auto& [name, bytes] : nb::cast<nb::dict>(given[1]))
        all.second[text_of(name)] = bytes_in(bytes);
      return all;
    };
    return {text_of(definition_.described.attr("code_hash")), &definition_, files};
  }

 private:
  const char* kept(nb::handle text) {
    return text.is_none() ? nullptr : texts_.emplace_back(text_of(text)).c_str();
  }

  Definition definition_;
  std::deque<std::string> texts_;
  std::deque<srmab_parameter> parameters_;
  std::vector<const srmab_parameter*> pointers_;
  srmab_plugin abi_{};
};

}  // namespace

std::shared_ptr<const Plugin> plugin_of(nb::handle description, const fs::path& place) {
  const std::shared_ptr<Described> described(new Described(description), [](Described* gone) {
    const nb::gil_scoped_acquire held;
    delete gone;
  });
  if (const std::string problem = description_problem(&described->abi()); !problem.empty())
    throw BadInput("{}: '{}' cannot be loaded as a plugin: {}", place.string(),
                   described->abi().name, problem);
  return std::make_shared<Plugin>(described->abi(), place, described, described->code());
}

Plugins load_python_file(const fs::path& file) {
  const nb::gil_scoped_acquire held;
  try {
    Plugins plugins;
    for (const nb::handle each :
         nb::module_::import_("srmab._hosting.loading").attr("load")(to_python(file.string())))
      plugins.push_back(plugin_of(each, file));
    return plugins;
  } catch (const nb::python_error& error) {
    throw BadInput("{}: cannot be loaded as a plugin: {}", file.string(), explained(error));
  }
}

}  // namespace srmab::python
