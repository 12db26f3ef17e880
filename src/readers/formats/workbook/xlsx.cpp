#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/io/archive.hpp"
#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/formats/formats.hpp"
#include "readers/formats/workbook/workbook.hpp"
#include "readers/formats/xml.hpp"

namespace gridwright {
namespace {

/// The plain text of a string that may consist of runs in different styles.
std::string rich_text(pugi::xml_node string) {
  std::string text;
  for (const pugi::xml_node part : string) {
    if (local_name(part) == "t") text += part.text().get();
    if (local_name(part) == "r") text += child(part, "t").text().get();
  }
  return text;
}

/// Whether all formulas have the result 0, which some libraries store because they cannot evaluate them.
bool all_results_are_zero(pugi::xml_node rows) {
  return std::all_of(rows.begin(), rows.end(), [](pugi::xml_node row) {
    return std::all_of(row.begin(), row.end(), [](pugi::xml_node cell) {
      return !child(cell, "f") || child_text(cell, "v") == "0" || child_text(cell, "v").empty();
    });
  });
}

class XlsxWorkbook {
 public:
  XlsxWorkbook(ZipArchive& archive, std::string path) : archive_(archive), path_(std::move(path)) {
    archive.check_whole_size();
    read_sheet_list();
    read_styles();
    const Part strings("xl/sharedStrings.xml", *this);
    for (const pugi::xml_node string : strings.root()) strings_.push_back(rich_text(string));
  }

  Sheet read(const std::string& wanted) {
    return choose_sheet(tabs_, wanted, path_, [&](std::size_t tab) { return read_tab(tab); });
  }

 private:
  /// Empty if the workbook has no such part.
  struct Part {
    Part(const std::string& name, XlsxWorkbook& workbook) : text(workbook.archive_.load(name)) {
      if (text.empty() || document.load_buffer_inplace(text.data(), text.size())) return;
      refuse({workbook.path_},
             {"unknown-format", fmt::format("The workbook is damaged in its part {}.", quote(name)), "Save it again."});
    }
    [[nodiscard]] pugi::xml_node root() const { return document.document_element(); }

    std::string text;
    pugi::xml_document document;
  };

  void read_sheet_list() {
    std::map<std::string, std::string> targets;
    const Part relations("xl/_rels/workbook.xml.rels", *this);
    for (const pugi::xml_node relation : relations.root()) {
      const std::string target = relation.attribute("Target").value();
      targets[relation.attribute("Id").value()] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    }
    const Part book("xl/workbook.xml", *this);
    from_1904_ = child(book.root(), "workbookPr").attribute("date1904").as_bool();
    awaits_calculation_ = child(book.root(), "calcPr").attribute("fullCalcOnLoad").as_bool();
    for (const pugi::xml_node sheet : child(book.root(), "sheets")) {
      const pugi::xml_attribute id =
          sheet.find_attribute([](pugi::xml_attribute found) { return local_name(found.name()) == "id"; });
      tabs_.push_back({sheet.attribute("name").value(), contains(lower(sheet.attribute("state").value()), "hidden")});
      tab_parts_.push_back(targets[id.value()]);
    }
  }

  void read_styles() {
    const Part part("xl/styles.xml", *this);
    std::map<int, std::string> codes;
    for (const pugi::xml_node format : child(part.root(), "numFmts"))
      codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    for (const pugi::xml_node style : child(part.root(), "cellXfs")) {
      const int id = style.attribute("numFmtId").as_int();
      styles_.push_back(number_style(id, codes[id]));
    }
  }

  [[nodiscard]] std::string text_of(pugi::xml_node cell, bool has_results) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = child(cell, "v").text();
    if (type == "inlineStr") return rich_text(child(cell, "is"));
    if (type == "s") return value && value.as_uint() < strings_.size() ? strings_[value.as_uint()] : "";
    if (type == "b") return value.as_bool() ? "TRUE" : "FALSE";
    if ((!has_results || (std::string_view(value.get()).empty() && type != "str")) && child(cell, "f"))
      return std::string(uncalculated_cell);
    const std::optional<double> number = type.empty() || type == "n" ? parse_number(value.get()) : std::nullopt;
    if (!number) return value.get();
    const unsigned index = cell.attribute("s").as_uint();
    return styled_cell(*number, value.get(), index < styles_.size() ? styles_[index] : NumberStyle::plain, from_1904_);
  }

  Sheet read_tab(std::size_t tab) {
    Sheet sheet(path_);
    sheet.format = "xlsx, sheet " + quote(tabs_[tab].name);
    sheet.counts_from_1904 = from_1904_;
    const Part part(tab_parts_[tab], *this);
    const pugi::xml_node rows = child(part.root(), "sheetData");
    const bool has_results = !awaits_calculation_ || !all_results_are_zero(rows);
    int line = 0;
    for (const pugi::xml_node row : rows) {
      // Rows and cells that are empty are left out of the file.
      for (const int number = row.attribute("r").as_int(); line + 1 < number;) sheet.end_row(++line);
      int column = 0;
      for (const pugi::xml_node cell : row) {
        int wanted = 0;
        for (const char* letter = cell.attribute("r").value(); *letter >= 'A' && *letter <= 'Z' && wanted < 20000;
             ++letter)
          wanted = 26 * wanted + (*letter - 'A' + 1);
        std::string text = text_of(cell, has_results);
        if (text.empty() && wanted > 0) continue;
        for (; column + 1 < wanted; ++column) sheet.add_cell("");
        sheet.add_cell(trim(sheet.keep(std::move(text))));
        ++column;
      }
      sheet.end_row(++line);
    }
    sheet.drop_empty_end();
    return sheet;
  }

  ZipArchive& archive_;
  std::string path_;
  std::vector<Tab> tabs_;
  std::vector<std::string> tab_parts_;
  std::vector<NumberStyle> styles_;
  std::vector<std::string> strings_;
  bool from_1904_ = false;
  bool awaits_calculation_ = false;
};

}  // namespace

Sheet parse_xlsx(ZipArchive& archive, const std::string& path, const std::string& name) {
  return XlsxWorkbook(archive, path).read(name);
}

}  // namespace gridwright
