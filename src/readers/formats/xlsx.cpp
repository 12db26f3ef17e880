#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <pugixml.hpp>

#include "core/bounds.hpp"
#include "core/diagnostics.hpp"
#include "core/quantity.hpp"
#include "core/text.hpp"
#include "readers/sheet.hpp"
#include "readers/time/moment.hpp"

namespace gridwright {
namespace {

/// Writers differ in the prefixes of their names, so those are left out of the comparison.
std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

pugi::xml_node child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

/// Of a string that may be in runs of different styles.
std::string rich_text(pugi::xml_node string) {
  std::string text;
  for (const pugi::xml_node part : string) {
    if (local_name(part.name()) == "t") text += part.text().get();
    if (local_name(part.name()) == "r") text += child(part, "t").text().get();
  }
  return text;
}

enum class Style { number, percent, date, time };

Style style_of(int id, std::string_view code) {
  if (id == 9 || id == 10) return Style::percent;
  if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || (id >= 50 && id <= 58)) return Style::date;
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return Style::time;
  std::string letters;
  for (std::size_t index = 0; index < code.size(); ++index) {
    const char letter = code[index];
    if (letter == '"' || (letter == '[' && !lower(code.substr(index, 2)).ends_with('h'))) {
      index = std::min(code.find(letter == '"' ? '"' : ']', index + 1), code.size());
    } else if (letter == '\\' || letter == '_') {
      ++index;
    } else {
      letters += letter;
    }
  }
  letters = lower(letters);
  if (letters.find_first_of("dy") != std::string::npos) return Style::date;
  if (contains(letters, "h")) return Style::time;
  return contains(letters, "%") ? Style::percent : Style::number;
}

class Workbook {
 public:
  Workbook(const std::string& bytes, std::string path) : path_(std::move(path)) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!archive_) zip_source_free(source);
    if (!archive_ || zip_name_locate(archive_.get(), "xl/workbook.xml", 0) < 0) {
      refuse({path_}, {"unknown-format", "This is an archive, but not a whole xlsx workbook.",
                       "Unpack it, or save it again as .xlsx or CSV."});
    }
    std::size_t declared = 0;
    zip_stat_t stat;
    for (zip_uint64_t index = 0; zip_stat_index(archive_.get(), index, 0, &stat) == 0; ++index)
      count_unpacked(stat.size, declared);
    read_sheet_list();
    read_styles();
    const Part strings = load("xl/sharedStrings.xml");
    for (const pugi::xml_node string : strings.root()) strings_.push_back(rich_text(string));
  }

  Sheet read(const std::string& wanted) {
    std::vector<std::string> names;
    for (const Tab& tab : tabs_) {
      if (!wanted.empty() && lower(tab.name) == lower(wanted)) return read_tab(tab);
      names.push_back(tab.name);
    }
    if (!wanted.empty())
      refuse({path_}, {"unknown-sheet", fmt::format("There is no sheet {}.", quote(wanted)), suggest(wanted, names)});
    std::vector<Sheet> sheets;
    for (const Tab& tab : tabs_) {
      if (!tab.hidden) sheets.push_back(read_tab(tab));
    }
    if (sheets.empty()) refuse({path_}, {"no-data", "The workbook shows no sheet.", "Name one with sheet (--sheet)."});
    std::stable_sort(sheets.begin(), sheets.end(),
                     [](const Sheet& one, const Sheet& other) { return one.rows() > other.rows(); });
    if (sheets.size() > 1 && 2 * sheets[1].rows() > sheets[0].rows()) {
      refuse({path_}, {"ambiguous", "Several sheets could hold the data.",
                       fmt::format("Set sheet (--sheet) to {}.", list_of(names, "or"))});
    }
    return std::move(sheets.front());
  }

 private:
  struct Tab {
    std::string name;
    std::string part;
    bool hidden;
  };
  struct Part {
    std::vector<char> text;
    pugi::xml_document document;
    [[nodiscard]] pugi::xml_node root() const { return document.document_element(); }
  };

  void count_unpacked(std::size_t bytes, std::size_t& total) const {
    if (bytes > most::unpacked_bytes - total) {
      refuse({path_},
             {"past-limit",
              fmt::format("Unpacked, the workbook is past the limit of {} MB.", most::unpacked_bytes / 1'000'000),
              "Save the sheet as CSV."});
    }
    total += bytes;
  }

  /// Empty if the workbook has no such part. Several sheets may name one, so each loading counts.
  Part load(const std::string& name) {
    Part part;
    zip_stat_t stat;
    if (zip_stat(archive_.get(), name.c_str(), 0, &stat) != 0) return part;
    count_unpacked(stat.size, unpacked_);
    part.text.resize(stat.size);
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen(archive_.get(), name.c_str(), 0),
                                                                 zip_fclose);
    // libzip compares the checksum only on a read that meets the end.
    char beyond = 0;
    const bool whole = file &&
                       zip_fread(file.get(), part.text.data(), stat.size) == static_cast<zip_int64_t>(stat.size) &&
                       zip_fread(file.get(), &beyond, 1) == 0;
    if (!whole || !part.document.load_buffer_inplace(part.text.data(), part.text.size())) {
      refuse({path_},
             {"unknown-format", fmt::format("The workbook is damaged in its part {}.", name), "Save it again."});
    }
    return part;
  }

  void read_sheet_list() {
    std::map<std::string, std::string> targets;
    const Part relations = load("xl/_rels/workbook.xml.rels");
    for (const pugi::xml_node relation : relations.root()) {
      const std::string target = relation.attribute("Target").value();
      targets[relation.attribute("Id").value()] = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    }
    const Part book = load("xl/workbook.xml");
    from_1904_ = child(book.root(), "workbookPr").attribute("date1904").as_bool();
    for (const pugi::xml_node sheet : child(book.root(), "sheets")) {
      const pugi::xml_attribute id =
          sheet.find_attribute([](pugi::xml_attribute found) { return local_name(found.name()) == "id"; });
      tabs_.push_back({sheet.attribute("name").value(), targets[id.value()],
                       contains(lower(sheet.attribute("state").value()), "hidden")});
    }
  }

  void read_styles() {
    const Part part = load("xl/styles.xml");
    std::map<int, std::string> codes;
    for (const pugi::xml_node format : child(part.root(), "numFmts"))
      codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    for (const pugi::xml_node style : child(part.root(), "cellXfs")) {
      const int id = style.attribute("numFmtId").as_int();
      styles_.push_back(style_of(id, codes[id]));
    }
  }

  [[nodiscard]] std::string text_of(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").value();
    const pugi::xml_text value = child(cell, "v").text();
    if (type == "inlineStr") return rich_text(child(cell, "is"));
    if (type == "s") return value && value.as_uint() < strings_.size() ? strings_[value.as_uint()] : "";
    if (type == "b") return value.as_bool() ? "TRUE" : "FALSE";
    if (std::string_view(value.get()).empty() && child(cell, "f") && type != "str")
      return "a formula that was never calculated";
    const std::optional<double> number = type.empty() || type == "n" ? parse_number(value.get()) : std::nullopt;
    if (!number) return value.get();
    const unsigned index = cell.attribute("s").as_uint();
    const Style style = index < styles_.size() ? styles_[index] : Style::number;
    if (style == Style::number || *number < 0 || *number > 1e6) return exact_cell(value.get());
    if (style == Style::percent) return exact_cell(fmt::format("{:.15g}", 100 * *number)) + " %";
    if (*number <= 1) {
      const long seconds = std::lround(*number * seconds_a_day);
      return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    const WallTime time = from_serial(*number + (from_1904_ ? 1462 : 0));
    return second_of_day(time) == 0 ? display_wall(time).substr(0, 10)
                                    : fmt::format("{}:{:02}", display_wall(time), second_of_day(time) % 60);
  }

  Sheet read_tab(const Tab& tab) {
    Sheet sheet(path_);
    sheet.format = "xlsx, sheet " + quote(tab.name);
    const Part part = load(tab.part);
    int line = 0;
    for (const pugi::xml_node row : child(part.root(), "sheetData")) {
      // Rows and cells that are empty are left out of the file.
      for (const int number = row.attribute("r").as_int(); line + 1 < number;) sheet.end_row(++line);
      int column = 0;
      for (const pugi::xml_node cell : row) {
        int wanted = 0;
        for (const char* letter = cell.attribute("r").value(); *letter >= 'A' && *letter <= 'Z' && wanted < 20000;
             ++letter)
          wanted = 26 * wanted + (*letter - 'A' + 1);
        std::string text = text_of(cell);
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

  std::string path_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::vector<Tab> tabs_;
  std::vector<Style> styles_;
  std::vector<std::string> strings_;
  bool from_1904_ = false;
  std::size_t unpacked_ = 0;
};

}  // namespace

Sheet parse_workbook(const std::string& bytes, const std::string& path, const std::string& name) {
  return Workbook(bytes, path).read(name);
}

}  // namespace gridwright
