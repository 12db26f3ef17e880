#include "readers/table/series_choice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/text.hpp"
#include "readers/table/blocks.hpp"
#include "readers/table/column_choice.hpp"
#include "readers/table/row_groups.hpp"

namespace gridwright {
namespace {

constexpr std::string_view term_separator = " / ";
constexpr std::size_t most_listed = 2000;

[[noreturn]] void refuse_several(const Place& place, const std::string& message, std::vector<std::string> names) {
  std::transform(names.begin(), names.end(), names.begin(), quote);
  refuse(place, {"ambiguous", message, fmt::format("Set column (--column) to {}.", list_of(names, "or"))});
}

/// Each column's header if that is unique, and else its number.
std::vector<std::string> column_keys(const Table& table) {
  std::map<std::string_view, int> namesakes;
  for (const Table::Column& column : table.columns) ++namesakes[column.name];
  std::vector<std::string> keys;
  for (const Table::Column& column : table.columns)
    keys.push_back(!column.name.empty() && namesakes[column.name] == 1 ? column.name : std::to_string(keys.size() + 1));
  return keys;
}

}  // namespace

const Labels& TableSeries::labels() {
  if (!labels_) labels_.emplace(*table_);
  return *labels_;
}

std::shared_ptr<const RowTimes> TableSeries::times(const ReadOptions& options) {
  if (table_->clock.kind == Table::Clock::Kind::none) return nullptr;
  if (!times_ || times_order_ != options.date_order) {
    times_ = std::make_shared<const RowTimes>(read_row_times(*table_, options));
    times_order_ = options.date_order;
  }
  return times_;
}

std::vector<int> TableSeries::all_rows() const {
  std::vector<int> rows(table_->body.size());
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

std::vector<std::string> TableSeries::series_in(const std::vector<int>& rows, const ReadOptions& options) {
  const auto get_labels = [&]() -> const Labels& { return labels(); };
  std::vector<std::string> names;
  for (const std::vector<std::string>& series : series_among(*table_, rows, times(options).get(), get_labels))
    names.push_back(join(series, term_separator));
  return names;
}

void TableSeries::join_alternating(std::vector<std::string>& names, const std::vector<int>& rows,
                                   const ReadOptions& options) {
  constexpr std::size_t most_registers = 12;
  for (std::size_t index = 0; index < names.size() && names.size() <= most_registers; ++index) {
    const std::string word = names[index].substr(0, names[index].find(' '));
    const auto has_word = [&](const std::string& name) {
      return name.starts_with(word + " ") && !contains(name, term_separator);
    };
    const auto count = std::count_if(names.begin(), names.end(), has_word);
    if (count < 2 || !has_word(names[index])) continue;
    const Labels::Selection selection = labels().select(rows, word);
    if (std::ssize(selection.names) != count || !series_in(selection.rows, options).empty()) continue;
    names[index] = word;
    std::erase_if(names, has_word);
  }
}

std::vector<std::string> TableSeries::labelled_series(const std::vector<int>& rows, const std::vector<int>& columns,
                                                      const ReadOptions& options) {
  std::vector<std::string> series = series_in(rows, options);
  join_alternating(series, rows, options);
  if (series.empty() || columns.empty()) return series;
  const std::vector<std::string> keys = column_keys(*table_);
  std::vector<std::string> names;
  for (const std::string& name : series) {
    for (std::size_t index = 0; index < columns.size() && names.size() < most_listed; ++index)
      names.push_back(join({name, keys[columns[index]]}, term_separator));
  }
  return names;
}

Match TableSeries::match(const std::string& term) {
  const Match header = match_columns(*table_, term).match;
  return header < Match::part ? header : std::min(header, labels().select(all_rows(), term).match);
}

ChosenSeries TableSeries::choose(const std::vector<std::string>& terms, const ReadOptions& options) {
  std::vector<int> rows = all_rows();
  std::string header;
  std::vector<std::string> title;
  for (const std::string& term : terms) {
    const ColumnMatch columns = match_columns(*table_, term);
    const bool names_values = std::any_of(columns.columns.begin(), columns.columns.end(),
                                          [&](int column) { return table_->columns[column].holds_values(); });
    Labels::Selection selection =
        names_values && columns.match < Match::part ? Labels::Selection() : labels().select(rows, term);
    if (selection.match < (names_values ? Match::part : Match::none)) {
      rows = std::move(selection.rows);
      title.push_back(list_of(selection.names, "and"));
    } else if (header.empty() || columns.match == Match::none) {
      header = term;
      if (columns.match == Match::none) break;
    } else {
      refuse(table_->header_place(),
             {"ambiguous", fmt::format("Both {} and {} name a column.", quote(header), quote(term)),
              "Name one column, and any labels of rows."});
    }
  }
  if (header.empty()) header = table_->sheet.default_column;

  ChosenSeries chosen{.table = table_, .times = times(options)};
  if (auto note = chosen.times ? drop_totals(*table_, *chosen.times, rows) : std::nullopt)
    chosen.notes.push_back(*note);
  // Where the column is still open, each name has to say that too.
  const std::vector<int> values = table_->value_columns();
  const bool needs_column = table_->sheet.default_column.empty() && values.size() > 1;
  const ColumnMatch named = header.empty() ? ColumnMatch() : match_columns(*table_, header);
  std::vector<std::string> series = labelled_series(
      rows, needs_column ? (named.columns.size() == 1 ? named.columns : values) : std::vector<int>(), options);
  for (std::string& name : series) {
    for (const std::string& term : terms) {
      if (term != header && !contains(fold(name), fold(term))) name = join({term, name}, term_separator);
    }
  }
  chosen.column = find_column(*table_, header, series);
  if (!series.empty()) {
    refuse_several(table_->header_place(),
                   fmt::format("The {} {} series, which are told apart by the labels of their rows.",
                               title.empty() ? "file holds" : "rows that fit hold", series.size()),
                   series);
  }
  if (rows.size() < table_->body.size()) {
    chosen.table = std::make_shared<const Table>(table_->part(rows));
    if (chosen.times) chosen.times = std::make_shared<const RowTimes>(read_row_times(*chosen.table, options));
  }
  title.push_back(table_->title(chosen.column));
  chosen.title = join(title, term_separator);
  return chosen;
}

SeriesNames TableSeries::names(const ReadOptions& options) {
  const std::vector<int> values = table_->value_columns();
  const bool needs_column = table_->sheet.default_column.empty() && values.size() > 1;
  SeriesNames found;
  try {
    std::vector<int> rows = all_rows();
    if (times(options)) drop_totals(*table_, *times_, rows);
    for (const std::string& name : labelled_series(rows, needs_column ? values : std::vector<int>(), options))
      found.emplace_back(name, name);
  } catch (const InputError&) {
    found.clear();  // faults in the stamps are reported when a series is read
  }
  if (!found.empty()) return found;
  const std::vector<std::string> keys = column_keys(*table_);
  for (const int column : values) found.emplace_back(keys[column], table_->title(column));
  return found;
}

SheetSeries::SheetSeries(Sheet sheet) {
  std::vector<Block> blocks = split_into_blocks(std::move(sheet));
  std::map<std::string, int> namesakes;
  for (const Block& block : blocks) ++namesakes[block.title];
  for (Block& block : blocks) {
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
