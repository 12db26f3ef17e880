#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <variant>
#include <vector>

#include "output/json.hpp"

namespace gridwright::service {

using Number = std::int64_t;

/// All that a server stores, in one SQLite file. Threads take turns. A write that finds no room throws
/// std::system_error with ENOSPC, and changes nothing.
class Database {
 public:
  /// What is bound to a `?`.
  struct Value {
    // NOLINTBEGIN(google-explicit-constructor): the values of a statement are written as a bare list
    Value(const Json& json);
    Value(const std::string& text) : content(text) {}
    Value(const char* text) : content(text) {}
    Value(Number number) : content(number) {}
    Value(int number) : content(number) {}
    Value(double number) : content(number) {}
    // NOLINTEND(google-explicit-constructor)
    std::variant<std::monostate, Number, double, std::string> content;
  };
  using Values = std::initializer_list<Value>;

  /// Opens gridwright.db in a folder, and migrates it. Throws InputError.
  Database(const std::string& folder, bool may_create);
  Database(const Database&) = delete;
  Database& operator=(const Database&) = delete;
  ~Database();

  /// A list of objects by column name, without the columns that are NULL.
  Json rows(const std::string& statement, Values values = {});
  /// The first of those, or null.
  Json row(const std::string& statement, Values values = {});
  /// Returns how many rows it changed.
  int run(const std::string& statement, Values values = {});
  /// All of `work` or none, and no other thread in between. It is on the disk when this returns.
  void transaction(const std::function<void()>& work);

  /// The id of a blob with this content. The same transaction has to use it.
  Number store(Number user, std::string_view content);
  std::string content(Number blob);

  /// What is left on its disk.
  [[nodiscard]] Number free_disk_bytes() const;
  /// Moves the write-ahead log into the file, and frees its room. False if a reader, such as a backup, prevents that.
  bool empty_log();
  /// Cuts about this many bytes of unused pages off the file, from the next `empty_log` on. False if it can cut none.
  bool shrink(Number bytes);
  /// Runs `work` without overwriting deleted content, which takes as much room in the log as the content has.
  void without_erasing(const std::function<void()>& work);

  /// Whether a file is a copy that `back_up` has made, and that no server has opened since.
  static bool is_backup(const std::string& path);
  /// A whole copy, which appears at once or not at all.
  void back_up(const std::string& path);
  /// Leaves all in the one file. Any later use waits for ever.
  void retire();

 private:
  struct Connection;
  void migrate();

  std::string folder_;
  std::unique_ptr<Connection> connection_;
  std::recursive_mutex mutex_;
  bool in_transaction_ = false;
};

}  // namespace gridwright::service
