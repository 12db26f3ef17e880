#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace gridwright::service {

/// The work queue `gridwright` on a NATS server, for one thread. Its messages are the ids of jobs. It connects when it
/// is first used and again after any failure, and then throws std::runtime_error if the server is not there.
class JetStream {
 public:
  /// A message that is neither kept nor settled for `lease_seconds` goes to another worker.
  JetStream(std::string url, double lease_seconds);
  JetStream(const JetStream&) = delete;
  JetStream& operator=(const JetStream&) = delete;
  ~JetStream();

  /// Throws if the stream cannot be reached.
  void check();
  /// Returns the message's number in the stream.
  std::uint64_t publish(const std::string& id);
  bool holds(std::uint64_t number, const std::string& id);

  /// Waits up to a second for a message.
  std::optional<std::string> fetch();
  /// These are about the message that was fetched last. If they fail, it is delivered again, which does no harm.
  void keep();
  void acknowledge();
  void put_back(int delay_milliseconds);

 private:
  struct Link;
  Link& link();
  void expect(int status, const char* action);

  std::string url_;
  double lease_seconds_;
  std::unique_ptr<Link> link_;
};

}  // namespace gridwright::service
