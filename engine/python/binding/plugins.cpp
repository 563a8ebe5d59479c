#include "python/binding/plugins.hpp"

#include <deque>
#include <map>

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

  std::shared_ptr<const Plugin> plugin(const fs::path& file) {
    if (const std::string problem = description_problem(&abi_); !problem.empty())
      throw BadInput("{}: '{}' cannot be loaded as a plugin: {}", file.string(), abi_.name,
                     problem);
    return std::make_shared<Plugin>(
        abi_, file, nullptr,
        PythonCode{text_of(definition_.described.attr("code_hash")), &definition_});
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

Plugins load_python_file(const fs::path& file) {
  const nb::gil_scoped_acquire held;
  // Never freed, since they may outlive the interpreter. Python gives the same objects for a file
  // that has not changed.
  static auto& known = *new std::map<PyObject*, Described>;
  try {
    Plugins plugins;
    for (const nb::handle each :
         nb::module_::import_("srmab._loading").attr("load")(to_python(file.string())))
      plugins.push_back(known.try_emplace(each.ptr(), each).first->second.plugin(file));
    return plugins;
  } catch (const nb::python_error& error) {
    throw BadInput("{}: cannot be loaded as a plugin: {}", file.string(), explained(error));
  }
}

}  // namespace srmab::python
