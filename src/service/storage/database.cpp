#include "service/storage/database.hpp"

#include <SQLiteCpp/SQLiteCpp.h>
#include <fcntl.h>
#include <fmt/core.h>
#include <sqlite3.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <limits>
#include <map>
#include <system_error>

#include "core/diagnostics.hpp"
#include "core/io/embedded.hpp"
#include "core/io/files.hpp"
#include "service/accounts/secrets.hpp"

namespace gridwright {
std::vector<EmbeddedFile> migrations();
}

namespace gridwright::service {

namespace fs = std::filesystem;

namespace {

constexpr int busy_milliseconds = 30'000;

[[noreturn]] void throw_disk_full() {
  throw std::system_error(ENOSPC, std::generic_category(), "Cannot write the database");
}

/// Calls SQLite, and turns a full disk into std::system_error. SQLite reports an exceeded quota as a failed write.
void detecting_full_disk(const std::function<void()>& call) {
  try {
    call();
  } catch (const SQLite::Exception& error) {
    const int code = error.getExtendedErrorCode();
    if (error.getErrorCode() == SQLITE_FULL || code == SQLITE_IOERR_WRITE || code == SQLITE_IOERR_SHMSIZE)
      throw_disk_full();
    throw;
  }
}

}  // namespace

struct Database::Connection {
  explicit Connection(const std::string& file) : database(file, SQLite::OPEN_READWRITE, busy_milliseconds) {}

  /// Runs a statement, which is prepared only once, and calls `take` for each row.
  void each(const std::string& text, Values values, const std::function<void(SQLite::Statement&)>& take) {
    SQLite::Statement& statement = prepared.try_emplace(text, database, text).first->second;
    const auto reset = [](SQLite::Statement* used) { used->tryReset(); };
    const std::unique_ptr<SQLite::Statement, decltype(reset)> guard(&statement, reset);
    int index = 0;
    for (const Value& value : values) {
      ++index;
      std::visit(
          [&]<class Kind>(const Kind& content) {
            if constexpr (std::is_same_v<Kind, std::monostate>) {
              statement.bind(index);
            } else {
              statement.bind(index, content);
            }
          },
          value.content);
    }
    detecting_full_disk([&] {
      while (statement.executeStep()) take(statement);
    });
  }

  SQLite::Database database;
  std::map<std::string, SQLite::Statement> prepared;
};

Database::Value::Value(const Json& json) {
  if (json.is_string()) content = json.get<std::string>();
  if (json.is_number_integer()) content = json.get<Number>();
  if (json.is_number_float()) content = json.get<double>();
  if (json.is_structured()) content = to_line(json);
}

Database::Database(const std::string& folder, bool may_create) : folder_(fs::absolute(folder)) {
  const std::string path = fs::absolute(fs::path(folder) / "gridwright.db");
  if (!fs::exists(path)) {
    if (!may_create)
      refuse({folder}, {"unreadable-file", "There is no gridwright.db here.", "Name the --data of the server."});
    check_writable(folder);
    if (fs::create_directories(folder)) fs::permissions(folder, fs::perms::owner_all);
    ::close(::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
  }
  try {
    connection_ = std::make_unique<Connection>(path);
    // In WAL mode only FULL keeps a commit through a power cut.
    connection_->database.exec(
        "PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 64000000");
    // Incremental vacuuming lets the file shrink. An existing database gets the setting only in its backups.
    if (row("PRAGMA auto_vacuum")["auto_vacuum"] == 0) connection_->database.exec("PRAGMA auto_vacuum = INCREMENTAL");
    at({path}, [&] { migrate(); });
    connection_->database.exec("PRAGMA journal_mode = WAL");
  } catch (const SQLite::Exception& error) {
    refuse({path}, {"unreadable-file", fmt::format("Cannot open the database: {}.", error.what()),
                    "Check its permissions, or restore a backup."});
  }
}

Database::~Database() = default;

void Database::migrate() {
  transaction([&] {
    const std::vector<EmbeddedFile> steps = migrations();
    const std::size_t version = row("PRAGMA user_version")["user_version"];
    if (version > steps.size()) {
      refuse({}, {"newer-format",
                  fmt::format("A newer Gridwright wrote this database: it has version {}, and this one knows {}.",
                              version, steps.size()),
                  "Upgrade, or restore an earlier backup."});
    }
    for (std::size_t step = version; step < steps.size(); ++step)
      connection_->database.exec(fmt::format("{}; PRAGMA user_version = {}", steps[step].text, step + 1));
  });
}

Json Database::rows(const std::string& statement, Values values) {
  const std::scoped_lock lock(mutex_);
  Json found = Json::array();
  connection_->each(statement, values, [&](SQLite::Statement& current) {
    Json& fields = found.emplace_back(Json::object());
    for (int index = 0; index < current.getColumnCount(); ++index) {
      const SQLite::Column column = current.getColumn(index);
      if (column.isInteger()) {
        fields[column.getName()] = column.getInt64();
      } else if (column.isFloat()) {
        fields[column.getName()] = column.getDouble();
      } else if (!column.isNull()) {
        fields[column.getName()] = column.getString();
      }
    }
  });
  return found;
}

Json Database::row(const std::string& statement, Values values) {
  Json found = rows(statement, values);
  return found.empty() ? Json() : std::move(found[0]);
}

int Database::run(const std::string& statement, Values values) {
  const std::scoped_lock lock(mutex_);
  connection_->each(statement, values, [](SQLite::Statement& /*row*/) {});
  return connection_->database.getChanges();
}

void Database::transaction(const std::function<void()>& work) {
  const std::scoped_lock lock(mutex_);
  if (in_transaction_) return work();
  run("BEGIN IMMEDIATE");
  in_transaction_ = true;
  try {
    work();
    run("COMMIT");
    in_transaction_ = false;
  } catch (...) {
    in_transaction_ = false;
    connection_->database.tryExec("ROLLBACK");  // On a full disk, SQLite has already rolled back.
    throw;
  }
}

Number Database::store(Number user, std::string_view content) {
  const std::string hash = hash_of(content);
  const std::scoped_lock lock(mutex_);
  if (const Json known = row("SELECT id FROM blobs WHERE user = ? AND hash = ?", {user, hash}); !known.is_null())
    return known["id"];
  // The content needs room in both the log and the file. If it fitted only into the log, the log could never be
  // emptied.
  if (free_disk_bytes() < 2 * std::ssize(content)) throw_disk_full();
  SQLite::Statement insert(connection_->database, "INSERT INTO blobs (user, hash, bytes, content) VALUES (?, ?, ?, ?)");
  insert.bind(1, user);
  insert.bind(2, hash);
  insert.bind(3, static_cast<Number>(content.size()));
  insert.bindNoCopy(4, content.empty() ? "" : content.data(), static_cast<int>(content.size()));
  detecting_full_disk([&] { insert.exec(); });
  return connection_->database.getLastInsertRowid();
}

std::string Database::content(Number blob) {
  return std::move(row("SELECT content FROM blobs WHERE id = ?", {blob}).at("content").get_ref<std::string&>());
}

Number Database::free_disk_bytes() const {
  std::error_code error;
  const fs::space_info space = fs::space(folder_, error);
  return error ? std::numeric_limits<Number>::max() : static_cast<Number>(space.available);
}

bool Database::empty_log() {
  const std::scoped_lock lock(mutex_);
  const auto wait_again = [](SQLite::Database* database) { database->setBusyTimeout(busy_milliseconds); };
  const std::unique_ptr<SQLite::Database, decltype(wait_again)> guard(&connection_->database, wait_again);
  connection_->database.setBusyTimeout(0);
  return row("PRAGMA wal_checkpoint(TRUNCATE)")["busy"] == 0;
}

bool Database::shrink(Number bytes) {
  const std::scoped_lock lock(mutex_);
  if (row("PRAGMA auto_vacuum")["auto_vacuum"] == 0 || row("PRAGMA freelist_count")["freelist_count"] == 0)
    return false;
  const Number pages = 1 + bytes / row("PRAGMA page_size")["page_size"].get<Number>();
  detecting_full_disk([&] { connection_->database.exec(fmt::format("PRAGMA incremental_vacuum({})", pages)); });
  return true;
}

void Database::without_erasing(const std::function<void()>& work) {
  const std::scoped_lock lock(mutex_);
  if (row("PRAGMA secure_delete")["secure_delete"] != 1) return work();
  const auto erase_again = [](SQLite::Database* database) { database->tryExec("PRAGMA secure_delete = ON"); };
  const std::unique_ptr<SQLite::Database, decltype(erase_again)> guard(&connection_->database, erase_again);
  connection_->database.exec("PRAGMA secure_delete = FAST");
  work();
}

bool Database::is_backup(const std::string& path) {
  // Byte 18 of an SQLite file is 2 in WAL mode, which a server turns on and a copy does not have.
  if (std::ifstream(path, std::ios::binary).seekg(18).get() != 1) return false;
  try {
    const SQLite::Database copy(path, SQLite::OPEN_READONLY);
    return copy.tableExists("job_files") && copy.tableExists("secrets") && copy.tableExists("blobs");
  } catch (const SQLite::Exception&) {
    return false;
  }
}

void Database::back_up(const std::string& path) {
  AtomicFiles files;
  files.write_by(path, [&](const std::string& temporary) {
    fs::permissions(temporary, fs::perms::owner_read | fs::perms::owner_write);
    run("VACUUM INTO ?", {fs::absolute(temporary).string()});
  });
  files.commit();
}

void Database::retire() {
  mutex_.lock();
  connection_.reset();
}

}  // namespace gridwright::service
