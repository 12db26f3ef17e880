#include "output/batch/path_labels.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "core/text.hpp"

namespace gridwright {
namespace {

std::string key_label(std::string_view key) {
  static const std::map<std::string_view, std::string> labels{{"capex", "Investment"},
                                                              {"opex", "Yearly cost"},
                                                              {"life", "Lifetime"},
                                                              {"min", "At least"},
                                                              {"max", "At most"},
                                                              {"round_trip", "Round-trip efficiency"},
                                                              {"min_autonomy", "Autonomy"},
                                                              {"min_renewable_share", "Renewable share"},
                                                              {"min_self_sufficient_hours", "Self-sufficient hours"},
                                                              {"max_emissions", "Emissions"}};
  return labels.contains(key) ? labels.at(key) : capitalised(replace_all(key, "_", " "));
}

std::string path_label(std::string_view path) {
  const bool is_factor = path.ends_with('*');
  const std::vector<std::string_view> keys = split(path.substr(0, path.size() - (is_factor ? 1 : 0)), '.');
  // The position of the user's own name for an asset, a bus, a series or a member.
  std::size_t named = is_among(keys.front(), "assets buses series") && keys.size() > 1 ? 1 : 0;
  if (keys.front() == "community" && keys.size() > 3 && keys[1] != "grid") named = 2;
  std::vector<std::string> parts{named > 0 ? std::string(keys[named]) : key_label(keys.front())};
  for (std::size_t index = named + 1; index < keys.size(); ++index) {
    if (keys[index] != "size" || index + 1 == keys.size()) parts.push_back(key_label(keys[index]));
  }
  return join(parts, " · ") + (is_factor ? " (factor)" : "");
}

/// The longest path comes first, because a shorter one may be a part of it.
std::vector<std::string> varied_paths(const Batch& batch) {
  std::vector<std::string> paths;
  if (batch.layout == Batch::Layout::tornado) {
    for (const BatchRow& row : batch.rows) paths.push_back(row.labels.front());
  } else {
    paths = batch.labels;
  }
  if (batch.layout != Batch::Layout::front)
    std::erase_if(paths, [](const std::string& path) { return !contains(path, "."); });
  std::stable_sort(paths.begin(), paths.end(),
                   [](const std::string& one, const std::string& other) { return one.size() > other.size(); });
  paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
  return paths;
}

}  // namespace

void spell_out_paths(const Batch& batch, page::Document& document) {
  std::vector<std::string*> texts{&document.answer};
  for (page::Chapter& chapter : document.chapters) {
    for (page::Chart& chart : chapter.charts) {
      texts.insert(texts.end(), {&chart.title, &chart.note, &chart.x.label, &chart.rows});
      for (std::string& category : chart.categories) texts.push_back(&category);
      for (page::Curve& curve : chart.curves) texts.push_back(&curve.name);
    }
    for (page::Table& table : chapter.tables) {
      for (std::string& column : table.columns) texts.push_back(&column);
      if (batch.layout != Batch::Layout::tornado) continue;
      for (std::vector<page::Cell>& row : table.rows) texts.push_back(&std::get<std::string>(row.front()));
    }
  }
  for (const std::string& path : varied_paths(batch)) {
    const std::string label = path_label(path);
    for (std::string* text : texts) *text = replace_all(*text, path, label);
  }
}

}  // namespace gridwright
