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

/// The one SQLite file in which a server stores everything. Any thread may call it, and calls run one at a time. A
/// write to a full disk throws std::system_error with ENOSPC, and changes nothing.
class Database {
 public:
  /// A value for a `?` in a statement. A JSON object or array is bound as its text.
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

  /// Returns an object for each row, with the columns' names as keys. Columns that are NULL are left out.
  Json rows(const std::string& statement, Values values = {});
  /// Returns the first row in the same form, or null if there is none.
  Json row(const std::string& statement, Values values = {});
  /// Returns how many rows it changed.
  int run(const std::string& statement, Values values = {});
  /// Runs `work` atomically, while other threads wait. Its changes are on the disk when this returns.
  void transaction(const std::function<void()>& work);

  /// Stores content unless the user already has it, and returns the blob's id. The same transaction has to refer to the
  /// blob, because only the deletion of a reference removes it.
  Number store(Number user, std::string_view content);
  std::string content(Number blob);

  /// The free space on the database's disk.
  [[nodiscard]] Number free_disk_bytes() const;
  /// Moves the write-ahead log into the file, and frees its room. False if a reader, such as a backup, prevents that.
  bool empty_log();
  /// Removes about this many bytes of unused pages. The file shrinks at the next `empty_log`. Returns false if there
  /// are none.
  bool shrink(Number bytes);
  /// Runs `work` with secure deletion turned off. Overwriting deleted content needs as much room in the log as the
  /// content itself, which a full disk lacks.
  void without_erasing(const std::function<void()>& work);

  /// Whether a file is a copy that `back_up` has made, and that no server has opened since.
  static bool is_backup(const std::string& path);
  /// Writes a complete copy. The file appears atomically.
  void back_up(const std::string& path);
  /// Moves the write-ahead log into the main file before the process exits. Any later call blocks forever.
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
