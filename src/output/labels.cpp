#include "output/labels.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "output/packing.hpp"

namespace gridwright {

Labels labels_of(const System& system) {
  Labels labels;
  Labels of_devices;
  for (const auto& asset : system.assets) {
    if (asset->name != asset->whole) continue;
    const std::string member = asset->device.empty() ? "" : asset->name.substr(0, asset->name.rfind(asset->device));
    if (!asset->label.empty()) labels[asset->name] = member + asset->label;
    const auto [device, is_new] = of_devices.try_emplace(asset->device, asset->label);
    if (device->second != asset->label) device->second.clear();
  }
  std::erase_if(of_devices, [](const auto& entry) { return entry.first.empty() || entry.second.empty(); });
  labels.merge(of_devices);
  std::map<std::string, int> uses;
  for (const auto& asset : system.assets) uses[asset->name] += labels.contains(asset->name) ? 0 : 1;
  for (const auto& [name, label] : labels) ++uses[label];
  for (auto& [name, label] : labels) {
    if (uses[label] > 1) label += fmt::format(" ({})", name);
  }
  return labels;
}

std::string labelled(const Labels& labels, const std::string& text) {
  for (std::size_t end = text.size(); end != std::string::npos && end > 0; end = text.find_last_of(".:", end - 1)) {
    const auto found = labels.find(text.substr(0, end));
    if (found == labels.end()) continue;
    if (end == text.size() || text[end] == ':') return found->second + text.substr(end);
    return found->second + ": " + replace_all(replace_all(text.substr(end + 1), "_", " "), ".", " ");
  }
  return text;
}

void apply_labels(const Labels& labels, page::Table& table) {
  for (std::vector<page::Cell>& row : table.rows) {
    if (auto* name = std::get_if<std::string>(&row.front())) *name = labelled(labels, *name);
  }
  for (std::string& column : table.columns) column = labelled(labels, column);
}

void apply_report_settings(const System& system, page::Document& document) {
  const ReportSettings& settings = system.info.report;
  if (!settings.title.empty()) document.title = settings.title;
  document.author = settings.author;
  document.notes = settings.notes;
  if (!settings.logo.bytes.empty())
    document.logo = fmt::format("data:{};base64,{}", settings.logo.media_type, in_base_64(settings.logo.bytes));

  const Labels& labels = document.labels = labels_of(system);
  for (auto& [name, type] : document.assets) name = labelled(labels, name);
  for (page::Chapter& chapter : document.chapters) {
    for (page::Table& table : chapter.tables) apply_labels(labels, table);
    for (page::Chart& chart : chapter.charts) {
      for (std::string& category : chart.categories) category = labelled(labels, category);
      for (page::Curve& curve : chart.curves) curve.name = labelled(labels, curve.name);
    }
  }
}

}  // namespace gridwright
