#include "service/log.hpp"

#include <cstdio>
#include <ctime>

namespace gridwright::service {

void log(std::string_view level, std::string_view event, const Json& fields) {
  Json entry{{"time", utc_text(std::time(nullptr))}, {"level", level}, {"event", event}};
  entry.update(fields);
  std::fputs((to_line(entry) + "\n").c_str(), stderr);
}

}  // namespace gridwright::service
