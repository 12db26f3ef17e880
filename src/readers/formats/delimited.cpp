#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/formats/formats.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

constexpr char no_separator = '\n';

/// Splits text into fields as RFC 4180 says, but takes a quote that does not end its field for an ordinary character.
class Splitter {
 public:
  Splitter(std::string_view text, char separator, Sheet& sheet) : rest_(text), separator_(separator), sheet_(sheet) {
    for (const char letter : {separator, '\n', separator == ' ' ? '\t' : '\n'})
      is_field_end_[static_cast<unsigned char>(letter)] = true;
  }

  void run() {
    while (!rest_.empty()) {
      const int first_line = line_;
      for (bool more = true; more;) {
        skip_blanks();
        if (!take_quoted()) take_plain();
        more = !rest_.empty() && rest_.front() != '\n';
        rest_.remove_prefix(rest_.empty() ? 0 : 1);
      }
      ++line_;
      sheet_.end_row(first_line);
    }
  }

 private:
  [[nodiscard]] bool ends_field(char letter) const { return is_field_end_[static_cast<unsigned char>(letter)]; }

  void skip_blanks() {
    while (rest_.starts_with(' ') || (separator_ != '\t' && rest_.starts_with('\t'))) rest_.remove_prefix(1);
  }

  void take_plain() {
    const std::size_t end =
        std::find_if(rest_.begin(), rest_.end(), [this](char letter) { return ends_field(letter); }) - rest_.begin();
    sheet_.add_cell(trim(rest_.substr(0, end)));
    rest_.remove_prefix(end);
  }

  bool take_quoted() {
    if (!rest_.starts_with('"') && !rest_.starts_with('=')) return false;
    // Excel keeps text from being converted by writing ="...".
    const std::size_t open = rest_.starts_with("=\"") ? 2 : (rest_.starts_with('"') ? 1 : 0);
    if (open == 0) return false;
    std::size_t close = rest_.find('"', open);
    while (close != std::string_view::npos && rest_.substr(close).starts_with("\"\""))
      close = rest_.find('"', close + 2);
    if (close == std::string_view::npos) return false;
    std::size_t end = close + 1;
    while (end < rest_.size() && rest_[end] == ' ' && separator_ != ' ') ++end;
    if (end < rest_.size() && !ends_field(rest_[end])) return false;
    const std::string_view inside = rest_.substr(open, close - open);
    line_ += static_cast<int>(std::count(inside.begin(), inside.end(), '\n'));
    sheet_.add_cell(trim(contains(inside, "\"\"") ? sheet_.keep(replace_all(inside, "\"\"", "\"")) : inside));
    rest_.remove_prefix(end);
    return true;
  }

  std::string_view rest_;
  char separator_;
  Sheet& sheet_;
  std::array<bool, 256> is_field_end_{};
  int line_ = 1;
};

/// Separators inside quotes do not count, and a run of spaces counts as one.
std::size_t count_separators(std::string_view text, char separator) {
  if (separator != ' ' && !contains(text, "\""))
    return count_bytes(text, [=](char letter) { return letter == separator; });
  std::size_t count = 0;
  bool in_quotes = false;
  char before = ' ';
  for (const char letter : text) {
    count += letter == separator && !in_quotes && (letter != ' ' || before != ' ') ? 1 : 0;
    in_quotes = letter != '\n' && in_quotes != (letter == '"');
    before = letter;
  }
  return count;
}

/// Whole lines from the start and the middle of the text.
std::string sample_of(std::string_view text) {
  constexpr std::size_t length = 6000;
  // The header of a NASA POWER file can hold more digits than a short table, so it is skipped.
  if (const std::size_t end = text.substr(0, length).find("-END HEADER-"); end != std::string_view::npos)
    text.remove_prefix(end);
  if (text.size() <= 4 * length) return std::string(text);
  const auto line_end = [&](std::size_t from) {
    constexpr std::size_t longest_line = 1'000'000;
    return std::min({text.find('\n', from), from + longest_line, text.size()});
  };
  const std::size_t middle = line_end(text.size() / 2);
  return std::string(text.substr(0, line_end(length / 2))) +
         std::string(text.substr(middle, line_end(middle + 2 * length) - middle));
}

/// How well a separator fits: the share of the sample's digits that end up in cells that are numbers, dates or times.
struct Trial {
  double fit = 0;
  int usual_width = 0;
  Sheet sheet{""};

  Trial(std::string_view sample, char separator, const std::string& path) : sheet(path) {
    Splitter(sample, separator, sheet).run();
    std::map<int, int> widths;
    double understood = 0;
    double all = 0;
    for (int row = 0; row < sheet.rows(); ++row) {
      bool has_data = false;
      for (const std::string_view cell : sheet.row(row)) {
        const auto digits = static_cast<double>(std::count_if(cell.begin(), cell.end(), is_digit));
        const bool is_data = digits > 0 && (looks_numeric(cell) || parse_moment(cell));
        all += digits;
        understood += is_data ? digits : 0;
        has_data = has_data || is_data;
      }
      if (has_data) ++widths[sheet.width(row)];
    }
    fit = understood / std::max(1.0, all);
    const auto commonest = std::max_element(
        widths.begin(), widths.end(), [](const auto& one, const auto& other) { return one.second < other.second; });
    usual_width = widths.empty() ? 0 : commonest->first;
  }
};

/// "1,5" can be one number or two. A header with a comma, or rows without one, decide which.
char resolve_comma(const Sheet& whole_lines, const std::string& path) {
  int first = 0;
  while (first < whole_lines.rows() && !looks_numeric(whole_lines.cell(first, 0))) ++first;
  for (int row = first - 1; row >= 0; --row) {
    if (whole_lines.width(row) > 0) return contains(whole_lines.cell(row, 0), ",") ? ',' : no_separator;
  }
  for (int row = first; row < whole_lines.rows(); ++row) {
    const std::string_view line = whole_lines.cell(row, 0);
    if (!line.empty() && !contains(line, ",")) return no_separator;
  }
  refuse({path, first + 1}, {"ambiguous",
                             quote(whole_lines.cell(std::min(first, whole_lines.rows() - 1), 0)) +
                                 " could be one number with a decimal comma, or two fields.",
                             "Set separator to none or comma (--separator), or add a header."});
}

char detect_separator(std::string_view text, const std::string& path) {
  const std::string sample = sample_of(text);
  const Trial whole(sample, no_separator, path);
  char best = no_separator;
  double best_fit = 0;
  for (const char candidate : {'\t', ';', '|', ',', ' '}) {
    if (!contains(sample, {&candidate, 1})) continue;
    const Trial trial(sample, candidate, path);
    // Commas and spaces also occur inside cells, so they have to fit clearly better than the others.
    const bool splits = trial.usual_width >= 2 || trial.fit > whole.fit + 0.3;
    if (splits && trial.fit > best_fit + (best == no_separator ? 0 : 0.1))
      std::tie(best, best_fit) = std::pair(candidate, trial.fit);
  }
  if (best == ' ' && whole.fit >= best_fit - 0.05) return no_separator;
  return best == ',' && whole.fit >= best_fit - 0.02 && whole.fit > 0.5 ? resolve_comma(whole.sheet, path) : best;
}

}  // namespace

Sheet parse_delimited(std::string text, const std::string& path, char separator) {
  Sheet sheet(path);
  if (lower(text.substr(0, 4)) == "sep=" && text.size() > 5) {
    if (separator == 0) separator = text[4];
    text.erase(0, text.find('\n'));
  }
  const std::string_view kept = sheet.keep(std::move(text));
  if (separator == 0) separator = detect_separator(kept, path);
  const std::size_t lines = count_bytes(kept, [](char letter) { return letter == '\n'; }) + 1;
  sheet.reserve(lines, lines + count_separators(kept, separator));
  Splitter(kept, separator, sheet).run();
  static const std::map<char, std::string> names{
      {',', "commas"}, {';', "semicolons"}, {'\t', "tabs"}, {'|', "bars"}, {' ', "spaces"}};
  sheet.separator = separator == no_separator ? '\0' : separator;
  sheet.format = names.contains(separator) ? "text separated by " + names.at(separator) : "text";
  return sheet;
}

}  // namespace gridwright
