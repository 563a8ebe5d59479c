#include "support/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace srmab {

std::string gunzip(std::string_view bytes, std::size_t most_bytes, const std::string& name) {
  constexpr int gzip_only = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_only) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::string text;
  std::array<char, 1 << 16> block;
  for (;;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = block.size();
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END)
      throw BadInput("{}: the gzip data are damaged or cut short", name);
    const std::size_t count = block.size() - stream.avail_out;
    if (text.size() + count > most_bytes)
      throw BadInput("{}: the file unpacks to more than the limit of {} bytes", name,
                     with_commas(most_bytes));
    text.append(block.data(), count);
    if (status != Z_STREAM_END) continue;
    // Padding may follow, or another member, as after `cat a.gz b.gz`.
    if (bytes.find_first_not_of('\0', bytes.size() - stream.avail_in) == std::string_view::npos)
      return text;
    inflateReset(&stream);
  }
}

}  // namespace srmab
