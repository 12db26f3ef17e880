// The workbooks of Excel 5 to 2003.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>

#include "core/text.hpp"
#include "readers/formats/formats.hpp"
#include "readers/formats/workbook/biff.hpp"
#include "readers/formats/workbook/compound_file.hpp"
#include "readers/formats/workbook/workbook.hpp"

namespace gridwright {
namespace {

/// The types of record that are read, by their names in [MS-XLS].
namespace biff {
constexpr unsigned formula = 0x06;
constexpr unsigned eof = 0x0A;
constexpr unsigned date_1904 = 0x22;
constexpr unsigned file_pass = 0x2F;
constexpr unsigned bound_sheet = 0x85;
constexpr unsigned mul_rk = 0xBD;
constexpr unsigned rich_string = 0xD6;
constexpr unsigned xf = 0xE0;
constexpr unsigned sst = 0xFC;
constexpr unsigned label_sst = 0xFD;
constexpr unsigned number = 0x203;
constexpr unsigned label = 0x204;
constexpr unsigned bool_err = 0x205;
constexpr unsigned string = 0x207;
constexpr unsigned rk = 0x27E;
constexpr unsigned format = 0x41E;
constexpr unsigned bof = 0x809;
}  // namespace biff

[[noreturn]] void refuse_password(const std::string& path) {
  refuse({path}, {"unknown-format", "The workbook has a password.", "Save it without one."});
}

/// Decodes an RK number. It has 30 bits of value, one bit that marks an integer, and one that divides by 100.
double rk_number(std::uint64_t bits) {
  const double value = (bits & 2U) != 0 ? static_cast<std::int32_t>(bits) >> 2
                                        : std::bit_cast<double>((bits & ~std::uint64_t{3}) << 32U);
  return (bits & 1U) != 0 ? value / 100 : value;
}

/// What holds for all sheets of a workbook.
struct XlsGlobals {
  explicit XlsGlobals(const std::string& path) : strings_owner(path) {}

  Sheet strings_owner;
  std::vector<std::string_view> strings;
  std::vector<NumberStyle> styles;
  std::vector<Tab> tabs;
  std::vector<std::uint64_t> tab_positions;
  bool is_unicode = false;
};

XlsGlobals read_globals(std::string_view stream, const std::string& path) {
  XlsGlobals globals(path);
  BiffRecords records(stream, path);
  if (records.next() != biff::bof) refuse_damaged_workbook(path);
  globals.is_unicode = records.is_unicode = records.number(2) >= 0x600;
  // Some web sites send one sheet without a workbook around it.
  if (constexpr unsigned worksheet = 0x10; records.number(2) == worksheet) {
    globals.tabs = {{"Sheet1"}};
    globals.tab_positions = {0};
    return globals;
  }
  std::map<int, NumberStyle> defined;
  std::vector<int> format_ids;
  for (unsigned type = records.next(); type != biff::eof; type = records.next()) {
    if (type == biff::file_pass) refuse_password(path);
    if (type == biff::date_1904) globals.strings_owner.counts_from_1904 = records.number(2) == 1;
    if (type == biff::xf) format_ids.push_back(static_cast<int>(records.number(4) >> 16U));
    if (type == biff::format) {
      const auto id = static_cast<int>(records.number(2));
      defined[id] = number_style(id, records.text(globals.is_unicode ? 2 : 1));
    } else if (type == biff::bound_sheet) {
      const std::uint64_t position = records.number(4);
      const bool is_hidden = (records.number(1) & 3U) != 0;
      if (records.number(1) != 0) continue;  // a chart or a macro
      globals.tabs.push_back({records.text(1), is_hidden});
      globals.tab_positions.push_back(position);
    } else if (type == biff::sst) {
      const std::uint64_t count = records.number(8) >> 32U;
      while (globals.strings.size() < count && records.has_more()) {
        globals.strings_owner.check_size(0, 0, globals.strings.size());
        globals.strings.push_back(trim(globals.strings_owner.keep(records.text(2))));
      }
    }
  }
  for (const int id : format_ids) globals.styles.push_back(defined.contains(id) ? defined[id] : number_style(id, ""));
  return globals;
}

class XlsSheetReader {
 public:
  XlsSheetReader(const XlsGlobals& globals, BiffRecords& records)
      : globals_(globals), records_(records), sheet_(Sheet::like(globals.strings_owner)) {}

  Sheet read() {
    if (records_.next() != biff::bof) refuse_damaged_workbook(sheet_.file);
    // A chart on the sheet has a beginning and an end of its own.
    for (int depth = 1; depth > 0;) {
      const unsigned type = records_.next();
      depth += static_cast<int>(type == biff::bof) - static_cast<int>(type == biff::eof);
      if (depth == 1) read_record(type);
    }
    if (!has_results_) {
      for (const std::size_t index : formulas_) cells_[index].text = uncalculated_cell;
    }
    lay_out();
    return std::move(sheet_);
  }

 private:
  struct Cell {
    std::uint32_t row;
    std::uint32_t column;
    std::string_view text;
  };

  void read_record(unsigned type) {
    if (type == biff::string && !formulas_.empty()) cells_[formulas_.back()].text = trim(sheet_.keep(records_.text(2)));
    const bool is_cell = type == biff::number || type == biff::rk || type == biff::mul_rk || type == biff::label_sst ||
                         type == biff::label || type == biff::rich_string || type == biff::bool_err ||
                         type == biff::formula;
    if (!is_cell) return;
    const auto row = static_cast<std::uint32_t>(records_.number(2));
    auto column = static_cast<std::uint32_t>(records_.number(2));
    // A MulRk record holds cells of six bytes, side by side.
    do {
      sheet_.check_size(0, column + 1, cells_.size() + 1);
      const std::uint64_t style = records_.number(2);
      cells_.push_back({row, column++, text_of(type, style)});
    } while (type == biff::mul_rk && records_.record_left() >= 6);
  }

  std::string_view text_of(unsigned type, std::uint64_t style) {
    if (type == biff::number) return number_text(std::bit_cast<double>(records_.number(8)), style);
    if (type == biff::rk || type == biff::mul_rk) return number_text(rk_number(records_.number(4)), style);
    if (type == biff::formula) return formula_result(style);
    if (type == biff::bool_err) {
      const std::uint64_t value = records_.number(2);
      return value > 0xFF ? "#N/A" : truth(value);
    }
    if (type != biff::label_sst) return trim(sheet_.keep(records_.text(2)));
    const std::uint64_t index = records_.number(4);
    if (index >= globals_.strings.size()) refuse_damaged_workbook(sheet_.file);
    return globals_.strings[index];
  }

  static std::string_view truth(std::uint64_t byte) { return byte != 0 ? "TRUE" : "FALSE"; }

  std::string_view number_text(double number, std::uint64_t style) {
    return sheet_.keep(styled_cell(number, fmt::format("{}", number),
                                   style < globals_.styles.size() ? globals_.styles[style] : NumberStyle::plain,
                                   sheet_.counts_from_1904));
  }

  /// Libraries that cannot evaluate formulas store empty text as the result, or 0 with a request to recalculate.
  std::string_view formula_result(std::uint64_t style) {
    enum Result : std::uint8_t { text_follows, boolean, error, empty_text };
    formulas_.push_back(cells_.size());
    const std::uint64_t bits = records_.number(8);
    const bool awaits_calculation = (records_.number(2) & 3U) != 0;
    const bool is_number = bits >> 48U != 0xFFFF;
    const std::uint64_t kind = bits & 0xFFU;
    has_results_ = has_results_ || (is_number ? bits != 0 || !awaits_calculation : kind != empty_text);
    if (is_number) return number_text(std::bit_cast<double>(bits), style);
    if (kind == boolean) return truth(bits >> 16U & 0xFFU);
    return kind == error ? "#N/A" : "";
  }

  void lay_out() {
    std::stable_sort(cells_.begin(), cells_.end(), [](const Cell& one, const Cell& other) {
      return std::pair(one.row, one.column) < std::pair(other.row, other.column);
    });
    std::uint32_t column = 0;
    for (std::size_t index = 0; index < cells_.size(); ++index) {
      const Cell& cell = cells_[index];
      const bool is_overwritten =
          index + 1 < cells_.size() && cells_[index + 1].row == cell.row && cells_[index + 1].column == cell.column;
      if (cell.text.empty() || is_overwritten) continue;
      for (; static_cast<std::uint32_t>(sheet_.rows()) < cell.row; column = 0) sheet_.end_row(sheet_.rows() + 1);
      for (; column < cell.column; ++column) sheet_.add_cell("");
      sheet_.add_cell(cell.text);
      ++column;
    }
    sheet_.end_row(sheet_.rows() + 1);
    sheet_.drop_empty_end();
  }

  const XlsGlobals& globals_;
  BiffRecords& records_;
  Sheet sheet_;
  std::vector<Cell> cells_;
  std::vector<std::size_t> formulas_;  ///< The indices of the cells that hold formulas.
  bool has_results_ = false;
};

std::string workbook_stream(std::string_view bytes, const std::string& path) {
  if (!CompoundFile::is_one(bytes)) return std::string(bytes);
  const CompoundFile file(bytes, path);
  for (const std::string_view name : {"workbook", "book"}) {
    if (std::optional<std::string> stream = file.stream(name)) return std::move(*stream);
  }
  if (file.stream("encryptioninfo")) refuse_password(path);
  refuse({path}, {"unknown-format", "This is an old Office document or an Outlook message, but not a workbook.",
                  "Save its table or attachment as .xlsx or CSV."});
}

}  // namespace

bool is_xls(std::string_view bytes) { return CompoundFile::is_one(bytes) || little_endian(bytes, 0, 2) == biff::bof; }

Sheet parse_xls(std::string_view bytes, const std::string& path, const std::string& name) {
  const std::string stream = workbook_stream(bytes, path);
  const XlsGlobals globals = read_globals(stream, path);
  std::size_t bytes_read = 0;
  return choose_sheet(globals.tabs, name, path, [&](std::size_t tab) {
    const std::string_view own = std::string_view(stream).substr(std::min(globals.tab_positions[tab], stream.size()));
    BiffRecords records(own, path);
    records.is_unicode = globals.is_unicode;
    Sheet sheet = XlsSheetReader(globals, records).read();
    // A malformed file could let many sheets share the same records, so the bytes read are counted.
    bytes_read += own.size() - records.stream_left();
    if (bytes_read > stream.size()) refuse_damaged_workbook(path);
    sheet.format = "xls, sheet " + quote(globals.tabs[tab].name);
    return sheet;
  });
}

}  // namespace gridwright
