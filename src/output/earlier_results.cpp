#include "output/earlier_results.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "core/text.hpp"
#include "output/json.hpp"
#include "output/result/views/trade_views.hpp"

namespace gridwright {
namespace {

namespace fs = std::filesystem;

/// Gridwright writes no links.
bool is_plain_file(const fs::path& path) {
  std::error_code absent;
  return fs::is_regular_file(fs::symlink_status(path, absent));
}

/// A discarded value if there is no such file, or it is not JSON.
Json json_in(const fs::path& path) {
  return is_plain_file(path) ? Json::parse(std::ifstream(path), nullptr, false) : Json(Json::value_t::discarded);
}

struct CsvOutline {
  std::string heading;
  std::string first_row;
  std::size_t rows = 0;
};

CsvOutline outline_of(const fs::path& path) {
  CsvOutline outline;
  if (!is_plain_file(path)) return outline;
  std::ifstream file(path);
  std::getline(file, outline.heading);
  bool in_quotes = false;
  for (std::string line; std::getline(file, line);) {
    if (outline.first_row.empty()) outline.first_row = line;
    if (std::count(line.begin(), line.end(), '"') % 2 == 1) in_quotes = !in_quotes;
    if (!in_quotes) ++outline.rows;
  }
  return outline;
}

bool is_dispatch_of(const Json& summary, const CsvOutline& table) {
  if (summary.at("status") != "optimal" && summary.at("status") != "feasible")
    return table.heading == "time" && table.rows == 0;
  // Each column is named "asset.flow" or "bus.price".
  return table.heading.starts_with("time,") && contains(table.heading, ".") &&
         table.rows == summary.at("time").at("steps") &&
         table.first_row.starts_with(summary.at("time").at("start").get<std::string>() + ",");
}

bool is_table_of(const Json& summary, const CsvOutline& table) {
  const Json& points = summary.at("points");
  if (points.empty() || table.rows != points.size()) return false;
  // A heading may have a unit, or a mark against formulas, beside its name.
  for (const auto& column : points.front().items()) {
    if (!contains(table.heading, replace_all(column.key(), "\"", "\"\""))) return false;
  }
  return true;
}

bool is_of_trade(const std::string& name, const Json& summary, const fs::path& path) {
  std::vector<std::string> schedules;
  for (const auto& auction : summary.at("auctions").items())
    schedules.push_back(schedule_name(schedules.size(), auction.key()));
  if (std::find(schedules.begin(), schedules.end(), name) != schedules.end())
    return outline_of(path).heading.starts_with(schedule_heading);
  schedules.emplace_back();
  const auto is_under = [&](const std::string& strategy) {
    return std::any_of(schedules.begin(), schedules.end(),
                       [&](const std::string& schedule) { return name == plan_name(strategy, schedule); });
  };
  bool is_plan = is_under("");
  const Json strategies = summary.value("coordination", Json::object());
  for (const auto& strategy : strategies.items()) is_plan = is_plan || is_under(strategy.key());
  return is_plan && is_dispatch_of(summary, outline_of(path));
}

bool belongs_to(const Json& summary, const fs::path& path) {
  const std::string name = path.filename();
  try {
    if (summary.contains("study")) return name == "table.csv" && is_table_of(summary, outline_of(path));
    if (!summary.contains("solver")) return false;
    if (name == "dispatch.csv") return is_dispatch_of(summary, outline_of(path));
    const auto is_its_file = [&](const Json& block) { return block.at("file") == name; };
    if (summary.contains("blocks") && std::any_of(summary["blocks"].begin(), summary["blocks"].end(), is_its_file))
      return is_dispatch_of(summary, outline_of(path));
    if (name == "state.json") return summary.contains("state") && json_in(path) == summary["state"];
    return summary.contains("auctions") && is_of_trade(name, summary, path);
  } catch (const Json::exception&) {
    return false;  // the summary is another program's
  }
}

}  // namespace

std::vector<std::string> earlier_results(const std::string& folder) {
  std::vector<std::string> names;
  const Json summary = json_in(fs::path(folder) / "summary.json");
  if (!summary.contains("format")) return names;
  std::error_code unreadable;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, unreadable)) {
    if (belongs_to(summary, entry.path())) names.push_back(entry.path().filename());
  }
  return names;
}

}  // namespace gridwright
