#include "experiment/parallel/channel.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "results/store/packing.hpp"

namespace srmab {

Channel::~Channel() { close(socket_); }

void Channel::hang_up() const { shutdown(socket_, SHUT_WR); }

void Channel::send(const Message& message) const {
  const std::string body = packed(message);
  const std::string whole = std::string(bytes_of(std::array{body.size()})) + body;
  for (std::string_view rest = whole; !rest.empty();) {
    const ssize_t sent = ::send(socket_, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) rest.remove_prefix(static_cast<std::size_t>(sent));
  }
}

bool Channel::read(char* out, std::size_t size) const {
  for (std::size_t done = 0; done < size;) {
    const ssize_t got = recv(socket_, out + done, size - done, 0);
    if (got == 0 || (got < 0 && errno != EINTR)) return false;
    if (got > 0) done += static_cast<std::size_t>(got);
  }
  return true;
}

std::optional<Channel::Message> Channel::receive() const {
  std::size_t size = 0;
  if (!read(reinterpret_cast<char*>(&size), sizeof size)) return std::nullopt;
  std::string body(size, '\0');
  if (!read(body.data(), size)) return std::nullopt;
  Message message;
  unpack(body, message);
  return message;
}

}  // namespace srmab
