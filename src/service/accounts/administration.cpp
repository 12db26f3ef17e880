#include <fmt/core.h>

#include <filesystem>

#include "core/diagnostics.hpp"
#include "core/io/input_files.hpp"
#include "core/text.hpp"
#include "service/accounts/accounts.hpp"
#include "service/service.hpp"
#include "service/storage/disk_space.hpp"

namespace gridwright::service {

std::string manage_user(const std::string& data, const std::string& action, const std::string& name, bool is_worker) {
  Database database(data, action == "add");
  std::string text;
  const auto carry_out = [&] {
    if (action == "list") {
      for (const Json& user : database.rows("SELECT name, is_worker, stored, has_signed_up FROM users ORDER BY name")) {
        text += fmt::format(
            "{}\t{}{}\n", user["name"].get<std::string>(),
            user["is_worker"] != 0 ? "worker" : fmt::format("{:.1f} MB", user["stored"].get<double>() / megabyte),
            user["has_signed_up"] != 0 ? "\tsigned up" : "");
      }
      return;
    }
    if (action == "add") add_user(database, name, is_worker);
    const Caller user = find_user(database, name);
    if (action == "remove") {
      database.run("DELETE FROM users WHERE id = ?", {user.id});
      text = fmt::format("Removed {}, with all of their scenarios, uploads and results.\n", quote(user.name));
      return;
    }
    if (action == "link" && user.is_worker)
      refuse({}, {"not-applicable", "A worker has no password.", "Use gridwright user token."});
    if (action != "token" && !user.is_worker)
      text = fmt::format("To set a password, once and within 7 days:\n{}\n", sign_in_link(database, user.id));
    if (action != "link") {
      text += fmt::format("A token, for {}. It is not shown again:\n{}\n",
                          user.is_worker ? "GRIDWRIGHT_TOKEN" : "Authorization: Bearer or GRIDWRIGHT_TOKEN",
                          add_secret(database, Secret::token, user.id, "command line")["token"].get<std::string>());
    }
  };
  DiskSpace(database, data).with_reserve([&] { database.transaction(carry_out); });
  return text;
}

void back_up(const std::string& data, const std::string& file) {
  namespace fs = std::filesystem;
  const fs::path target = write_target(file);
  std::error_code error;
  if (fs::equivalent(target, data + "/gridwright.db", error))
    refuse({file}, {"bad-path", "This is the database itself.", "Name another file."});
  // These files exist only at times, so their names are refused even while they are absent.
  for (const char* own : {"gridwright.db-wal", "gridwright.db-shm", "gridwright.db-journal", DiskSpace::reserve_name}) {
    if (target == write_target(fs::path(data) / own))
      refuse({file}, {"bad-path", "The server uses this name itself.", "Name another file."});
  }
  const bool may_replace = fs::is_regular_file(target, error) && (fs::is_empty(target) || Database::is_backup(target));
  if (!may_replace) refuse_existing(file, "Only an earlier backup is replaced. Name another file.");
  Database(data, false).back_up(file);
}

}  // namespace gridwright::service
