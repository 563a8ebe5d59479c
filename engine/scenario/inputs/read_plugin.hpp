#pragma once

#include "scenario/inputs/inputs.hpp"

namespace srmab {

using ResolvedPlugin = Resolved<std::shared_ptr<const Configuration>>;

// Reads `name` or {type: name, parameter: value, ...} against the plugin's declarations.
// `keys` are the caller's own, which may stand beside the parameters.
ResolvedPlugin read_plugin(const Value& value, PluginKind kind, Inputs& inputs,
                           std::vector<std::string> keys = {});

// The same from a command line: a name, and --set PARAMETER=VALUE flags.
ResolvedPlugin read_plugin_flags(const std::string& name, const std::string& name_flag,
                                 const std::vector<std::string>& assignments, PluginKind kind,
                                 Inputs& inputs);

}  // namespace srmab
