#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

/// The content of a result page, without its layout. The terminal, CSV, the workbook and the report all render it.
/// web/src/document.ts says what each field means to the report.
namespace gridwright::page {

/// In a bare unit, with "¤" for the currency.
struct Amount {
  std::optional<double> value;
  std::string unit;
};
using Cell = std::variant<std::string, Amount>;

/// The terms in which amounts of money are given. docs/reference/report.md explains them.
namespace basis {
inline constexpr const char* first_year = "first year";
inline constexpr const char* levelised = "levelised";
inline constexpr const char* real = "in today's money";
inline constexpr const char* nominal = "nominal";
}  // namespace basis

struct Table {
  std::string title;
  std::vector<std::string> columns;
  std::vector<std::vector<Cell>> rows;
  std::string note;
  bool total = false;
  std::string basis;

  /// With its basis, as in "Costs a year, levelised".
  [[nodiscard]] std::string heading() const;
  /// Takes this basis if it has none, and shows money for a year or for a unit.
  void set_default_basis(const std::string& fallback);
  /// Removes the columns in which no row has anything.
  void drop_blank_columns();
};

struct Axis {
  std::string label;
  std::string unit;
};

struct Curve {
  std::string name;
  std::vector<std::optional<double>> values;
  std::vector<double> positions;
  bool overlay = false;
};

struct Chart {
  std::string kind;
  std::string title;
  Axis x;
  Axis y;
  std::vector<std::string> categories;
  std::vector<Curve> curves;
  std::string note;
  double baseline = 0;
  std::string basis;
  std::string rows;  ///< In a heat map, what the names of the curves are values of.

  /// Adds a curve unless all its values are zero or absent.
  void add(Curve curve);
};

struct Chapter {
  std::string title;
  std::vector<Chart> charts;
  std::vector<Table> tables;

  /// The same as for a table, for all its tables and charts.
  void set_default_basis(const std::string& basis);
};

struct Figure {
  std::string label;
  std::string path;  ///< In summary.json.
  Amount amount;
  std::string basis;
};

struct Document {
  std::string title;
  std::string author;
  std::string logo;  ///< A data URI, or nothing.
  std::vector<std::string> notes;
  std::string description;
  std::string currency;
  std::string status;
  std::string answer;
  std::vector<Figure> figures;
  std::vector<std::pair<std::string, std::string>> assets;  ///< Names and types.
  std::map<std::string, std::string> labels;                ///< By the asset's name, for those that have one.
  std::vector<Chapter> chapters;
  std::vector<Table> inputs;
  std::vector<std::string> causes;
  std::vector<std::string> warnings;
};

/// The figures as the rows of a table.
Table table_of(const std::vector<Figure>& figures);
/// For people: few digits, in a unit that suits its size.
std::string text_of(const Amount& amount, const std::string& currency);
/// In aligned columns, under its title.
std::string text_of(const Table& table, const std::string& currency);
/// "EUR/a" for "¤/a", and nothing for a share.
std::string unit_text(const std::string& unit, const std::string& currency);

}  // namespace gridwright::page
