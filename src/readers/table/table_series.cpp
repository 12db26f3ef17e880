#include "readers/table/table_series.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "core/text.hpp"
#include "readers/columns/column_choice.hpp"
#include "readers/table/row_groups.hpp"

namespace gridwright {
namespace {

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

void refuse_several(const Place& place, const std::string& message, std::vector<std::string> names) {
  std::transform(names.begin(), names.end(), names.begin(), quote);
  refuse(place, {"ambiguous", message, fmt::format("Set column (--column) to {}.", list_of(names, "or"))});
}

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

Match TableSeries::match(const std::string& term) {
  const Match header = match_columns(*table_, term).match;
  return header < Match::part ? header : std::min(header, labels().select(all_rows(), term).match);
}

TableSeries::Query TableSeries::interpret(const std::vector<std::string>& terms) {
  Query query{.rows = all_rows()};
  for (const std::string& term : terms) {
    const ColumnMatch columns = match_columns(*table_, term);
    const bool names_values = std::any_of(columns.columns.begin(), columns.columns.end(),
                                          [&](int column) { return table_->columns[column].holds_values(); });
    // A matching header wins over a matching label, unless the header matches only in part and the label in full.
    Labels::Selection selection =
        names_values && columns.match < Match::part ? Labels::Selection() : labels().select(query.rows, term);
    if (selection.match < (names_values ? Match::part : Match::none)) {
      query.rows = std::move(selection.rows);
      query.label_terms.push_back(term);
      query.labels.push_back(list_of(selection.names, "and"));
      continue;
    }
    if (!query.header.empty() && columns.match != Match::none) {
      refuse(table_->header_place(),
             {"ambiguous", fmt::format("Both {} and {} name a column.", quote(query.header), quote(term)),
              "Name one column, and any labels of rows."});
    }
    query.header = term;
    if (columns.match == Match::none) break;
  }
  return query;
}

std::vector<std::string> TableSeries::labelled_series(const Query& query, const ReadOptions& options) {
  std::vector<std::string> series = series_in(query.rows, options);
  if (series.empty()) return series;
  join_alternating(series, query.rows, options);
  std::vector<int> columns = table_->value_columns();
  const bool needs_column = columns.size() > 1 && table_->sheet.default_column.empty();
  if (const ColumnMatch named = match_columns(*table_, query.header);
      !query.header.empty() && named.columns.size() == 1)
    columns = named.columns;
  const std::vector<std::string> keys = column_keys(*table_);
  std::vector<std::string> names;
  for (std::string& name : series) {
    for (const std::string& term : query.label_terms) {
      if (!contains(fold(name), fold(term))) name = join({term, name}, term_separator);
    }
    if (!needs_column) names.push_back(name);
    for (std::size_t index = 0; needs_column && index < columns.size() && names.size() < most_listed; ++index)
      names.push_back(join({name, keys[columns[index]]}, term_separator));
  }
  return names;
}

ChosenSeries TableSeries::choose(const std::vector<std::string>& terms, const ReadOptions& options) {
  Query query = interpret(terms);
  ChosenSeries chosen{.table = table_, .times = times(options)};
  if (auto note = chosen.times ? drop_totals(*table_, *chosen.times, query.rows) : std::nullopt)
    chosen.notes.push_back(*note);
  const std::vector<std::string> series = labelled_series(query, options);
  chosen.column = find_column(*table_, query.header.empty() ? table_->sheet.default_column : query.header, series);
  if (!series.empty()) {
    refuse_several(table_->header_place(),
                   fmt::format("The {} {} series, which are told apart by the labels of their rows.",
                               query.labels.empty() ? "file holds" : "rows that fit hold", series.size()),
                   series);
  }
  if (query.rows.size() < table_->body.size()) {
    chosen.table = std::make_shared<const Table>(table_->part(query.rows));
    if (chosen.times) chosen.times = std::make_shared<const RowTimes>(read_row_times(*chosen.table, options));
  }
  query.labels.push_back(table_->title(chosen.column));
  chosen.title = join(query.labels, term_separator);
  return chosen;
}

SeriesNames TableSeries::names(const ReadOptions& options) {
  SeriesNames found;
  try {
    Query query = interpret({});
    if (times(options)) drop_totals(*table_, *times_, query.rows);
    for (const std::string& name : labelled_series(query, options)) found.emplace_back(name, name);
  } catch (const InputError&) {
    found.clear();  // faults in the stamps are reported when a series is read
  }
  if (!found.empty()) return found;
  const std::vector<std::string> keys = column_keys(*table_);
  for (const int column : table_->value_columns()) found.emplace_back(keys[column], table_->title(column));
  return found;
}

}  // namespace gridwright
