#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace srmab {

// A list of names, as the ABI takes it too. Cheap to copy.
class NameList {
 public:
  NameList() = default;
  explicit NameList(std::vector<std::string> texts) {
    const auto kept = std::make_shared<Kept>(Kept{std::move(texts), {}});
    for (const std::string& text : kept->texts) kept->pointers.push_back(text.c_str());
    all_ = kept->pointers;
    kept_ = kept;
  }

  const char* const* data() const { return all_.data(); }
  std::size_t size() const { return all_.size(); }
  const char* operator[](std::size_t i) const { return all_[i]; }

 private:
  struct Kept {
    std::vector<std::string> texts;
    std::vector<const char*> pointers;
  };

  std::shared_ptr<const Kept> kept_;
  std::span<const char* const> all_;
};

}  // namespace srmab
