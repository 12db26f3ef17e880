#pragma once

#include <cstdint>
#include <string>

namespace gridwright::service {

inline constexpr std::int64_t megabyte = 1'000'000;

/// The flags of `serve`, some of which `worker`, `user` and `backup` share.
struct Settings {
  std::string data;
  std::string host = "127.0.0.1";
  int port = 8080;
  std::string url;    ///< The address under which users reach the server.
  std::string queue;  ///< The address of a NATS server.
  int workers = -1;   ///< A negative number starts one for each core.
  int threads = 0;
  double job_seconds = 600;
  int job_megabytes = 4000;
  int upload_megabytes = 50;
  int storage_megabytes = 5000;
  int queue_length = 1000;
  int rate = 200;
  int sign_ups = 0;  ///< The most accounts that visitors may make themselves.
  int sign_up_megabytes = 200;
  double sign_up_seconds = 1800;  ///< The solver time of such an account in a day.
  double lease_seconds = 10;      ///< A worker that is silent for this long has lost its job.
};

}  // namespace gridwright::service
