#pragma once

#include <cstdio>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace srmab {

namespace fs = std::filesystem;

using Files = std::map<std::string, std::string>;  // contents by name

// Throws BadInput if the file cannot be read or is longer than `most_bytes`.
std::string read_file(const fs::path& path, std::size_t most_bytes);
// The same for standard input.
std::string read_input(std::size_t most_bytes);

void make_folder(const fs::path& path);

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

// A file that appears whole, on commit, or not at all. What it replaces stays until then.
class AtomicFile {
 public:
  explicit AtomicFile(fs::path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  // Does all that can fail for lack of space, so that a set of files can be replaced together.
  void finish();
  void commit();

 private:
  [[noreturn]] void fail() const;

  fs::path path_, partial_;  // partial_ is empty for a pipe or a device, which is written directly
  std::unique_ptr<std::FILE, CloseFile> file_;
};

void write_file(const fs::path& path, std::string_view bytes);

// Throws if standard output cannot take it.
void write_output(std::string_view bytes);

// A new folder that is removed with its contents.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const fs::path& parent = fs::temp_directory_path());
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

}  // namespace srmab
