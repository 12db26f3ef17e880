#include <fmt/core.h>
#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <memory>
#include <system_error>

#include "core/text.hpp"
#include "model/data/dispatch.hpp"
#include "output/report.hpp"

namespace gridwright {
namespace {

/// A larger dispatch takes seconds to write and to open, and is in dispatch.csv anyway.
constexpr std::size_t most_dispatch_cells = 1'000'000;

/// libxlsxwriter prints numbers with printf, which follows the host program's locale. While this lives, the calling
/// thread has the C locale, and other threads keep theirs.
class ClassicLocale {
 public:
  ClassicLocale() {
    if (classic_ == nullptr) throw std::bad_alloc();
    earlier_ = ::uselocale(classic_);
  }
  ClassicLocale(const ClassicLocale&) = delete;
  ClassicLocale& operator=(const ClassicLocale&) = delete;
  ~ClassicLocale() {
    ::uselocale(earlier_);
    ::freelocale(classic_);
  }

 private:
  locale_t classic_ = ::newlocale(LC_ALL_MASK, "C", nullptr);
  locale_t earlier_ = nullptr;
};

class Spreadsheet {
 public:
  Spreadsheet(const std::string& path, std::string currency) : currency_(std::move(currency)) {
    errno = 0;
    lxw_workbook_options options{.constant_memory = LXW_TRUE};
    book_.reset(workbook_new_opt(path.c_str(), &options));
    if (!book_) throw std::bad_alloc();
    lxw_doc_properties properties{};
    properties.created = 946684800;  // a fixed date keeps the file the same from run to run
    workbook_set_properties(book_.get(), &properties);
    format_set_bold(bold_ = workbook_add_format(book_.get()));
    format_set_num_format(percent_ = workbook_add_format(book_.get()), "0.00%");
    format_set_num_format(money_ = workbook_add_format(book_.get()), "#,##0.00");
  }

  void add_sheet(const std::string& name, double first_width) {
    sheet_ = workbook_add_worksheet(book_.get(), name.c_str());
    if (sheet_ == nullptr)
      throw std::system_error(errno, std::generic_category(), "Cannot write the workbook's temporary files");
    worksheet_set_column(sheet_, 0, 0, first_width, nullptr);
    worksheet_set_column(sheet_, 1, 255, 20, nullptr);
    row_ = 0;
  }

  /// Text is always written as a string, which no spreadsheet evaluates.
  void write(std::size_t column, const std::string& text, bool bold = false) {
    constexpr std::size_t longest = 8000;
    const std::string shown =
        printable(text.size() > longest ? text.substr(0, std::min(text.rfind(' ', longest), longest)) : text);
    if (!shown.empty())
      worksheet_write_string(sheet_, row_, static_cast<lxw_col_t>(column), shown.c_str(), bold ? bold_ : nullptr);
  }

  void write(std::size_t column, const page::Amount& amount) {
    lxw_format* format = amount.unit == "¤" || amount.unit == "¤/a" ? money_ : nullptr;
    if (amount.value && std::isfinite(*amount.value))
      worksheet_write_number(sheet_, row_, static_cast<lxw_col_t>(column), *amount.value,
                             amount.unit == "share" ? percent_ : format);
  }

  void line(const std::string& text, bool bold = false) {
    write(0, text, bold);
    ++row_;
  }

  /// A column's unit stands in its heading, or in a column of its own if the rows differ.
  void add(const page::Table& table) {
    write(1, table.basis);
    line(table.title, true);
    std::vector<bool> mixed;
    std::size_t column = 0;
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
      const std::optional<std::string> unit = common_unit(table, index);
      write(column++, heading(table.columns[index], unit.value_or("")), true);
      mixed.push_back(!unit);
      if (!unit) write(column++, "Unit", true);
    }
    ++row_;
    for (const std::vector<page::Cell>& cells : table.rows) {
      column = 0;
      for (std::size_t index = 0; index < cells.size(); column += mixed[index++] ? 2 : 1) {
        std::visit([&](const auto& content) { write(column, content); }, cells[index]);
        if (const auto* amount = std::get_if<page::Amount>(&cells[index]); amount != nullptr && mixed[index])
          write(column + 1, page::unit_text(amount->unit, currency_));
      }
      ++row_;
    }
    if (!table.note.empty()) line(table.note);
    ++row_;
  }

  void add(const Operation& operation) {
    const std::vector<ResultSeries>& columns = operation.dispatch.columns();
    const TimeAxis& axis = operation.system.axis;
    if (axis.steps() * (columns.size() + 1) > most_dispatch_cells || columns.size() >= most::columns)
      return line("The dispatch is too long for this workbook. It is in dispatch.csv.");
    worksheet_freeze_panes(sheet_, 1, 1);
    write(0, "time", true);
    for (std::size_t index = 0; index < columns.size(); ++index)
      write(index + 1, heading(columns[index].title(), std::string(unit_of(columns[index].dimension))), true);
    const Zone zone = axis.zone();
    for (int step = 0; step < axis.steps(); ++step) {
      ++row_;
      write(0, zone.iso(axis.at(step)));
      for (std::size_t index = 0; index < columns.size(); ++index)
        write(index + 1, page::Amount{columns[index].values[step] + 0.0});
    }
  }

  void close() {
    const lxw_error error = workbook_close(book_.release());
    // The library names no cause, and does not check the writes to its temporary files.
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG)
      throw std::system_error(errno, std::generic_category(), "Cannot write the workbook");
    if (error != LXW_NO_ERROR)
      throw std::system_error(std::make_error_code(std::errc::io_error),
                              fmt::format("Cannot write the workbook ({})", lxw_strerror(error)));
  }

 private:
  [[nodiscard]] std::string heading(const std::string& name, const std::string& unit) const {
    const std::string shown = page::unit_text(unit, currency_);
    return shown.empty() ? name : fmt::format("{} ({})", name, shown);
  }

  static std::optional<std::string> common_unit(const page::Table& table, std::size_t column) {
    const std::string* unit = nullptr;
    for (const std::vector<page::Cell>& row : table.rows) {
      const auto* amount = std::get_if<page::Amount>(&row[column]);
      if (amount != nullptr && unit != nullptr && amount->unit != *unit) return std::nullopt;
      if (amount != nullptr) unit = &amount->unit;
    }
    return unit != nullptr ? *unit : "";
  }

  std::unique_ptr<lxw_workbook, void (*)(lxw_workbook*)> book_{nullptr, lxw_workbook_free};
  std::string currency_;
  lxw_worksheet* sheet_ = nullptr;
  lxw_row_t row_ = 0;
  lxw_format* bold_ = nullptr;
  lxw_format* percent_ = nullptr;
  lxw_format* money_ = nullptr;
};

}  // namespace

void write_workbook(const std::string& path, const page::Document& document, const Operation* operation) {
  const ClassicLocale locale;
  Spreadsheet book(path, document.currency);
  book.add_sheet("Summary", 36);
  book.line(document.title, true);
  if (!document.author.empty()) book.line(document.author);
  for (const std::string& text : {document.description, document.answer, std::string()}) book.line(text);
  page::Table figures{"In short", {"Figure", "Value", "Basis"}};
  for (const page::Figure& figure : document.figures)
    figures.rows.push_back({figure.label, figure.amount, figure.basis});
  if (!figures.rows.empty()) book.add(figures);
  for (const std::string& note : document.notes) {
    for (const std::string_view line : split(note, '\n')) book.line(std::string(line));
  }
  for (const std::string& cause : document.causes) book.line(cause);
  for (const std::string& warning : document.warnings) book.line("Warning: " + warning);
  for (const page::Chapter& chapter : document.chapters) {
    if (!chapter.tables.empty()) book.add_sheet(chapter.title, 36);
    for (const page::Table& table : chapter.tables) book.add(table);
  }
  if (operation != nullptr) {
    book.add_sheet("Dispatch", 26);
    book.add(*operation);
  }
  if (!document.inputs.empty()) book.add_sheet("Inputs", 36);
  for (const page::Table& table : document.inputs) book.add(table);
  book.close();
}

}  // namespace gridwright
