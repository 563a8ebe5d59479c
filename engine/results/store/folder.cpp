#include "results/store/folder.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace srmab {

std::vector<fs::path> stores_in(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code no_folder;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, no_folder))
    if (entry.path().native().ends_with(".sqlite")) files.push_back(entry.path());
  std::ranges::sort(
      files, {}, [](const fs::path& file) -> const auto& { return file.native(); });
  return files;
}

std::vector<fs::path> some_stores_in(const fs::path& folder) {
  std::vector<fs::path> files = stores_in(folder);
  if (files.empty())
    throw BadInput("{}: there are no stored results here; give DIR/NAME, as in results/headline",
                   folder.string());
  return files;
}

fs::path overflow_of(const fs::path& home, int number) {
  return fs::path(home).replace_extension(fmt::format(".spare-{}.sqlite", number));
}

fs::path home_of(const fs::path& store) {
  if (!store.stem().extension().native().starts_with(".spare-")) return store;
  return store.parent_path() / store.stem().replace_extension(".sqlite");
}

}  // namespace srmab
