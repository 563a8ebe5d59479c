#include "support/files.hpp"

#include <iterator>
#include <string>

#include "support/catch.hpp"
#include "support/errors.hpp"
#include "support/gzip.hpp"
#include "support/hash.hpp"
#include "support/process.hpp"
#include "support/text.hpp"

namespace srmab::test {

TEST_CASE("a file is replaced only on commit, and leaves nothing else behind", "[support]") {
  const TemporaryFolder folder;
  const fs::path path = folder.path() / "file";
  write_file(path, "old");
  for (const bool commits : {false, true}) {
    {
      AtomicFile file(path);
      file.write("new");
      file.finish();
      CHECK(read_file(path, 3) == "old");
      if (commits) file.commit();
    }
    CHECK(read_file(path, 3) == (commits ? "new" : "old"));
    CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 1);
  }
  CHECK_THROWS_AS(read_file(path, 2), BadInput);
  CHECK_THROWS_AS(read_file(folder.path(), 1 << 20), BadInput);
  CHECK_THROWS_AS(write_file(folder.path() / "absent" / "file", ""), Failure);
}

TEST_CASE("gunzip reads joined members, and refuses damage and excess", "[support]") {
  using namespace std::string_literals;
  // From `printf hello | gzip -n`.
  const std::string hello =
      "\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\xcb\x48\xcd\xc9\xc9\x07\x00\x86\xa6\x10\x36\x05\x00\x00\x00"s;
  CHECK(gunzip(hello + hello + "\0\0"s, 10, "file") == "hellohello");
  CHECK_THROWS_AS(gunzip(hello + hello, 9, "file"), BadInput);
  for (std::size_t size = 1; size < hello.size(); ++size)
    CHECK_THROWS_AS(gunzip(hello.substr(0, size), 10, "file"), BadInput);
  CHECK_THROWS_AS(gunzip(replaced(hello, "\x86", "\x87"), 10, "file"), BadInput);  // its CRC
}

TEST_CASE("hashes match XXH3's published values for no bytes", "[support]") {
  CHECK(hash_of("") == "99aa06d3014798d86001c324468d497f");
  CHECK(checksum_of("", 0) == 0x2D06800538D394C2);
  CHECK(checksum_of("", 1) != checksum_of("", 0));
}

TEST_CASE("a shell reads a quoted word back unchanged", "[support]") {
  for (const std::string word : {"plain", "", "a  b", "it's", "$HOME", "*", "~", "\\\"\n#", "é"})
    CHECK(run_program({"sh", "-c", "printf '<%s>' " + shell_word(word) + " end"}, "")
              .value()
              .output == "<" + word + "><end>");
}

TEST_CASE("a program gets its input and folder, but not the withheld variables", "[support]") {
  const TemporaryFolder folder;
  write_file(folder.path() / "file", "here");
  const Finished finished =
      run_program({"sh", "-c", "cat - file; echo oops >&2; exit 3"}, "input ", folder.path())
          .value();
  CHECK(finished.output == "input here");
  CHECK(finished.errors == "oops\n");
  CHECK_FALSE(finished.succeeded);
  CHECK(run_program({"printenv", "PATH"}, "").value().succeeded);
  CHECK_FALSE(run_program({"printenv", "PATH"}, "", ".", {"PATH="}).value().succeeded);
  CHECK_FALSE(run_program({"srmab-no-such-program"}, "").has_value());
}

}  // namespace srmab::test
