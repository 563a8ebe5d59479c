#include "support/files.hpp"

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {
namespace {

BadInput unreadable(const std::string& name) {
  return BadInput("{}: cannot be read: {}", name, std::strerror(errno));
}

std::string read_to_end(std::FILE* file, const std::string& name, std::uintmax_t expected_bytes,
                        std::size_t most_bytes) {
  const auto check_size = [&](std::uintmax_t size) {
    if (size > most_bytes)
      throw BadInput("{}: the file is larger than the limit of {} bytes", name,
                     with_commas(most_bytes));
  };
  check_size(expected_bytes);
  std::string bytes;
  bytes.reserve(expected_bytes);
  std::array<char, 1 << 16> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    check_size(bytes.size() + count);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file) != 0) throw unreadable(name);
  return bytes;
}

}  // namespace

std::string read_file(const fs::path& path, std::size_t most_bytes) {
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rbe"));
  if (!file) throw unreadable(path.string());
  std::error_code no_size;
  const std::uintmax_t size = fs::file_size(path, no_size);
  return read_to_end(file.get(), path.string(), no_size ? 0 : size, most_bytes);
}

std::string read_input(std::size_t most_bytes) {
  return read_to_end(stdin, "standard input", 0, most_bytes);
}

void make_folder(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw Failure("{}: cannot make the folder: {}", path.string(), error.message());
}

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  std::error_code ignored;
  const fs::file_status status = fs::symlink_status(path_, ignored);
  const bool is_stream = fs::is_other(fs::status(path_, ignored)) ||
                         (fs::is_symlink(status) && path_.string().starts_with("/dev/"));
  if (!is_stream) partial_ = path_.parent_path() / ("." + path_.filename().string() + ".partial");
  file_.reset(std::fopen((is_stream ? path_ : partial_).c_str(), "wbe"));
  if (!file_) fail();
}

AtomicFile::~AtomicFile() {
  if (!partial_.empty()) std::remove(partial_.c_str());
}

void AtomicFile::fail() const {
  throw Failure("{}: cannot be written: {}", path_.string(), std::strerror(errno));
}

void AtomicFile::write(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) fail();
}

void AtomicFile::finish() {
  if (!file_) return;
  if (std::fflush(file_.get()) != 0) fail();
  if (!partial_.empty() && ::fdatasync(fileno(file_.get())) != 0) fail();
  if (std::fclose(file_.release()) != 0) fail();
}

void AtomicFile::commit() {
  finish();
  if (!partial_.empty() && std::rename(partial_.c_str(), path_.c_str()) != 0) fail();
  partial_.clear();
}

void write_file(const fs::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

void write_output(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() ||
      std::fflush(stdout) != 0)
    throw Failure("cannot write to standard output: {}", std::strerror(errno));
}

TemporaryFolder::TemporaryFolder(const fs::path& parent) {
  std::string name = parent / "srmab-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr)
    throw Failure("{}: cannot make the folder: {}", name, std::strerror(errno));
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace srmab
