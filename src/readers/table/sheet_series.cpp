#include "readers/table/sheet_series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "readers/table/blocks.hpp"

namespace gridwright {

SheetSeries::SheetSeries(Sheet sheet) {
  std::vector<TableBlock> blocks = split_into_blocks(std::move(sheet));
  std::map<std::string, int> namesakes;
  for (const TableBlock& block : blocks) ++namesakes[block.title];
  for (TableBlock& block : blocks) {
    blocks_.push_back({namesakes[block.title] == 1 ? block.title : "", fmt::format("block {}", blocks_.size() + 1),
                       TableSeries(std::move(block.sheet))});
  }
}

Match SheetSeries::NamedBlock::match(const std::string& term) const {
  return match_of(number, term) <= Match::alike ? Match::exact : match_of(title, term);
}

std::vector<std::string> SheetSeries::terms_of(const std::string& wanted) {
  if (wanted.empty()) return {};
  const auto fits_whole = [&](NamedBlock& block) {
    return std::min(block.match(wanted), block.series.match(wanted)) < Match::none;
  };
  if (!contains(wanted, term_separator) || std::any_of(blocks_.begin(), blocks_.end(), fits_whole)) return {wanted};
  std::vector<std::string> terms;
  const std::string lines = replace_all(wanted, term_separator, "\n");
  for (const std::string_view term : split(lines, '\n')) terms.emplace_back(trim(term));
  return terms;
}

ChosenSeries SheetSeries::choose(const ReadOptions& options) {
  const std::vector<std::string> terms = terms_of(options.column);
  if (blocks_.size() == 1) return blocks_.front().series.choose(terms, options);
  std::vector<NamedBlock*> fitting;
  for (NamedBlock& block : blocks_) fitting.push_back(&block);
  for (const std::string& term : terms) {
    const auto closeness = [&](NamedBlock* block) { return std::min(block->match(term), block->series.match(term)); };
    Match best = Match::none;
    for (NamedBlock* block : fitting) best = std::min(best, closeness(block));
    std::erase_if(fitting, [&](NamedBlock* block) { return closeness(block) != best; });
  }
  if (fitting.size() > 1) {
    std::vector<std::string> keys;
    for (const auto& [key, title] : names(options)) keys.push_back(key);
    refuse_several(
        fitting[1]->series.table().header_place(),
        fmt::format("The file holds {} blocks, one after another, and each is a table of its own.", blocks_.size()),
        keys);
  }
  NamedBlock& block = *fitting.front();
  std::vector<std::string> inside = terms;
  std::erase_if(inside, [&](const std::string& term) { return block.match(term) < block.series.match(term); });
  ChosenSeries chosen = block.series.choose(inside, options);
  chosen.title = join({block.title.empty() ? block.number : block.title, chosen.title}, term_separator);
  return chosen;
}

SeriesNames SheetSeries::names(const ReadOptions& options) {
  if (blocks_.size() == 1) return blocks_.front().series.names(options);
  std::vector<SeriesNames> own;
  std::map<std::string, int> namesakes;
  for (NamedBlock& block : blocks_) {
    for (const auto& [key, title] : own.emplace_back(block.series.names(options))) ++namesakes[key];
  }
  SeriesNames found;
  for (std::size_t index = 0; index < blocks_.size() && found.size() < most_listed; ++index) {
    const std::string& name = blocks_[index].title.empty() ? blocks_[index].number : blocks_[index].title;
    for (const auto& [key, title] : own[index]) {
      const std::string whole = own[index].size() == 1 ? name : join({name, key}, term_separator);
      found.emplace_back(namesakes[key] == 1 && key == title ? key : whole, join({name, title}, term_separator));
    }
  }
  return found;
}

}  // namespace gridwright
