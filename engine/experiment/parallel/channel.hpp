#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace srmab {

// One end of a socket between two processes of one build. A message is a list of texts.
class Channel {
 public:
  using Message = std::vector<std::string>;

  explicit Channel(int socket) : socket_(socket) {}
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  // If the other end has gone, the next receive() tells.
  void send(const Message& message) const;
  // Nothing if the other end has gone.
  std::optional<Message> receive() const;
  void hang_up() const;

 private:
  bool read(char* out, std::size_t size) const;

  int socket_;
};

}  // namespace srmab
