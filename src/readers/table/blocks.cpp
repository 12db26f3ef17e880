#include "readers/table/blocks.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/table/table.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

/// A run of dated rows from `first` to before `end`. The undated rows above it begin at `lead`.
struct Run {
  int lead;
  int first;
  int end;
  int header = -1;         ///< Its own header row, or else that of the run before.
  std::size_t layout = 0;  ///< The same for all runs whose headers are alike.
  std::string title;
  int repetition = 0;  ///< How many earlier runs have other values for its times.
};

int dated_column(const Sheet& sheet, int row) {
  const auto cells = sheet.row(row);
  const auto found = std::find_if(cells.begin(), cells.end(), is_dated);
  return found == cells.end() || cells.size() < 2 ? -1 : static_cast<int>(found - cells.begin());
}

/// Parsing every stamp would be slow, so a cell with the same pattern as the one above counts as a stamp.
bool continues_run(const Sheet& sheet, int row, int column) {
  const std::string_view text = sheet.cell(row, column);
  const std::string_view above = sheet.cell(row - 1, column);
  return (text.size() == above.size() && is_digit(text.front()) && is_digit(above.front())) || is_dated(text);
}

bool has_number(const Sheet& sheet, int first, int end) {
  for (int row = first; row < end; ++row) {
    if (std::any_of(sheet.row(row).begin(), sheet.row(row).end(), looks_numeric)) return true;
  }
  return false;
}

std::vector<Run> find_runs(const Sheet& sheet) {
  constexpr int most_title_rows = 200;
  std::vector<Run> runs;
  for (int first = 0, end = 0; first < sheet.rows(); first = std::max(end, first + 1)) {
    if (first > most_title_rows && runs.empty()) break;
    const int column = dated_column(sheet, first);
    if (column < 0) continue;
    for (end = first + 1; end < sheet.rows() && continues_run(sheet, end, column);) ++end;
    // Titles hold dates too, but seldom in several rows with numbers.
    const bool resembles_last = !runs.empty() && sheet.width(first) == sheet.width(runs.back().first);
    const bool is_headed = first > 0 && sheet.cell(first - 1, column) == "time";
    if ((end - first > 1 || resembles_last || is_headed) && has_number(sheet, first, end))
      runs.push_back({runs.empty() ? 0 : runs.back().end, first, end});
  }
  return runs;
}

/// The rows above a run that are not empty, nearest first.
std::vector<int> rows_above(const Sheet& sheet, const Run& run) {
  std::vector<int> rows;
  for (int row = run.first - 1; row >= run.lead; --row) {
    if (sheet.width(row) > 0) rows.push_back(row);
  }
  return rows;
}

bool is_block_header(const Sheet& sheet, int row) {
  const auto cells = sheet.row(row);
  return std::count_if(cells.begin(), cells.end(), [](std::string_view cell) { return !is_missing_mark(cell); }) > 1 &&
         !cells.front().starts_with('#') && !has_number(sheet, row, row + 1) && dated_column(sheet, row) < 0;
}

/// Headers that differ only in a number, such as the year, are of one layout.
std::string layout_text(const Sheet& sheet, int header) {
  std::string text = fold(sheet.text(header));
  std::erase_if(text, is_digit);
  return text;
}

/// Whether a title can name a series. One with a date changes from day to day, and a total belongs to the block before.
bool names_series(const Sheet& sheet, int row) {
  const std::string title = sheet.text(row);
  const std::vector<std::string_view> words = split(title, ' ');
  return std::any_of(title.begin(), title.end(), is_letter) && std::none_of(words.begin(), words.end(), is_dated) &&
         !(has_any_word(title, "total sum summe gesamt") && has_number(sheet, row, row + 1));
}

class BlockSplitter {
 public:
  BlockSplitter(const Sheet& sheet, std::vector<Run> runs) : sheet_(sheet), runs_(std::move(runs)) {}

  std::vector<TableBlock> split() {
    read_leads();
    const bool by_title = count_repetitions(false) && has_titles() && !count_repetitions(true);
    if (!by_title) count_repetitions(false);
    std::map<std::pair<RunKind, int>, std::size_t> index_of_key;
    std::vector<std::vector<const Run*>> members;
    for (const Run& run : runs_) {
      const auto [entry, is_new] = index_of_key.try_emplace({kind_of(run, by_title), run.repetition}, members.size());
      if (is_new) members.emplace_back();
      members[entry->second].push_back(&run);
    }
    std::vector<TableBlock> blocks;
    if (members.size() == 1) return blocks;
    // Each block gets a copy of the file's titles and header.
    sheet_.check_size(members.size() * (runs_.front().first + 1), members.size(),
                      members.size() * (runs_.front().first + 1) * sheet_.width(runs_.front().first));
    for (const std::vector<const Run*>& own : members) blocks.push_back({own.front()->title, gather(own)});
    return blocks;
  }

 private:
  using RunKind = std::pair<std::size_t, std::string>;  ///< The layout, and the title if that counts.

  /// Finds each run's header and titles. A title stands above the header, or between the header and the rows. Above the
  /// first run are also the file's titles, so that run is assumed to have as many titles as the second.
  void read_leads() {
    std::vector<std::vector<int>> titles;
    std::map<std::string, std::size_t> layouts;
    std::size_t layout = 0;
    for (std::size_t index = 0; index < runs_.size(); ++index) {
      std::vector<int>& above = titles.emplace_back(rows_above(sheet_, runs_[index]));
      auto header = above.begin();
      if (index == 0 && header != above.end() && sheet_.width(*header) == 1) ++header;
      const bool has_header =
          header != above.end() && is_block_header(sheet_, *header) && (index == 0 || heads_stamps(*header, index));
      runs_[index].header = has_header ? *header : (index > 0 ? runs_[index - 1].header : -1);
      if (has_header) layout = layouts.try_emplace(layout_text(sheet_, *header), layouts.size() + 1).first->second;
      runs_[index].layout = layout;
      if (has_header) above.erase(header);
      std::erase_if(above, [&](int row) { return !names_series(sheet_, row); });
    }
    titles[0].resize(std::min(titles[0].size(), titles[1].size()));
    own_titles_from_ = std::min(titles[0].empty() ? runs_[0].first : titles[0].back(), std::max(runs_[0].header, 0));
    for (std::size_t index = 0; index < runs_.size(); ++index) {
      std::vector<std::string> lines;
      for (const int row : titles[index]) lines.insert(lines.begin(), sheet_.text(row));
      runs_[index].title = join(lines, " ");
    }
  }

  /// Tells a header from a remark between the rows. Both may fill several cells, but only a header names the time
  /// column.
  [[nodiscard]] bool heads_stamps(int row, std::size_t index) const {
    const int column = dated_column(sheet_, runs_[index].first);
    const int earlier = runs_[index - 1].header;
    return is_time_header(sheet_.cell(row, column)) || column != dated_column(sheet_, runs_[index - 1].first) ||
           (earlier >= 0 && sheet_.cell(row, column) == sheet_.cell(earlier, column));
  }

  [[nodiscard]] bool has_titles() const {
    return std::none_of(runs_.begin(), runs_.end(), [](const Run& run) { return run.title.empty(); });
  }

  static RunKind kind_of(const Run& run, bool by_title) { return {run.layout, by_title ? run.title : ""}; }

  /// Finds the runs that repeat the times and labels of earlier ones of their kind, and says whether there are any.
  bool count_repetitions(bool by_title) {
    // A page break may fall into the repeated autumn hour, which has at most this many rows.
    constexpr int rows_of_an_hour = 12;
    std::map<RunKind, std::unordered_map<std::string, std::pair<int, const Run*>>> seen;
    bool repeats = false;
    for (Run& run : runs_) {
      run.repetition = 0;
      auto& last_seen = seen[kind_of(run, by_title)];
      for (int row = run.first; row < run.end; ++row) {
        std::string key;
        for (const std::string_view cell : sheet_.row(row))
          key += looks_numeric(cell) || is_missing_mark(cell) ? "" : cell;
        const auto [earlier, owner] = std::exchange(last_seen[key], {row, &run});
        if (owner == nullptr || owner == &run || sheet_.text(earlier) == sheet_.text(row)) continue;
        const int distance = owner->end - earlier + row - run.first;
        const bool is_adjacent =
            owner + 1 == &run && distance < std::min(rows_of_an_hour + 1, owner->end - owner->first);
        if (!is_adjacent && distance > 1) run.repetition = std::max(run.repetition, owner->repetition + 1);
      }
      repeats = repeats || run.repetition > 0;
    }
    return repeats;
  }

  [[nodiscard]] Sheet gather(const std::vector<const Run*>& runs) const {
    Sheet block = Sheet::like(sheet_);
    const auto copy = [&](int first, int end) {
      for (int row = first; row < end; ++row) block.copy_row(sheet_, row);
    };
    const Run& opening = *runs.front();
    const bool has_header = opening.header < 0 || opening.header >= opening.lead;
    if (opening.lead > 0) copy(0, own_titles_from_);
    copy(opening.lead, opening.first);
    // The header has to stand right above the rows, even where the file has a title between them.
    if (!has_header || (opening.header >= 0 && opening.header + 1 < opening.first)) {
      block.end_row(0);
      block.copy_row(sheet_, opening.header);
    }
    for (const Run* run : runs) copy(run == &opening ? run->first : run->lead, run->end);
    if (runs.back() == &runs_.back()) copy(runs.back()->end, sheet_.rows());
    return block;
  }

  const Sheet& sheet_;
  std::vector<Run> runs_;
  int own_titles_from_ = 0;  ///< The rows above this one are about the whole file.
};

/// Empty if the sheet is one table.
std::vector<TableBlock> split_at_breaks(const Sheet& sheet) {
  std::vector<Run> runs = find_runs(sheet);
  // Some programs write an empty line after every row. Those lines do not separate blocks.
  const auto is_long = [](const Run& run) { return run.end - run.first > 1; };
  if (runs.size() < 2 || std::none_of(runs.begin(), runs.end(), is_long)) return {};
  return BlockSplitter(sheet, std::move(runs)).split();
}

}  // namespace

std::vector<TableBlock> split_into_blocks(Sheet sheet) {
  std::vector<TableBlock> places = split_into_places(sheet);
  if (places.empty()) places.push_back({"", std::move(sheet)});
  std::vector<TableBlock> blocks;
  for (TableBlock& place : places) {
    std::vector<TableBlock> parts = split_at_breaks(place.sheet);
    for (TableBlock& part : parts)
      blocks.push_back({place.title.empty() ? part.title : place.title, std::move(part.sheet)});
    if (parts.empty()) blocks.push_back(std::move(place));
  }
  return blocks;
}

}  // namespace gridwright
