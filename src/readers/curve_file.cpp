#include "readers/curve_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/schema/quantity.hpp"
#include "core/text.hpp"
#include "readers/cells.hpp"
#include "readers/columns/column_values.hpp"
#include "readers/formats/formats.hpp"

namespace gridwright {
namespace {

bool is_library(const Sheet& sheet, int header) {
  return sheet.width(header) > 4 && !looks_numeric(sheet.cell(header, 0)) &&
         std::all_of(sheet.row(header).begin() + 1, sheet.row(header).end(), looks_numeric);
}

/// Returns a turbine's row of a library as a table of two columns. An empty cell is skipped, and not read as zero.
Sheet pick_turbine(const Sheet& library, int header, const std::string& turbine) {
  std::vector<std::string> names;
  for (int row = header + 1; row < library.rows(); ++row) {
    if (library.width(row) == 0) continue;
    names.emplace_back(library.cell(row, 0));
    if (turbine.empty() || fold(names.back()) != fold(turbine)) continue;
    Sheet sheet = Sheet::like(library);
    sheet.add_row({"speed", lower(library.cell(header, 0)) == "turbine_type" ? "power [W]" : "power"},
                  library.line(header));
    for (int column = 1; column < library.width(row); ++column) {
      if (!library.cell(row, column).empty())
        sheet.add_row({library.cell(header, column), library.cell(row, column)}, library.line(row));
    }
    return sheet;
  }
  refuse({library.file}, {"unknown-turbine",
                          turbine.empty() ? "The file holds several turbines, so turbine has to name one."
                                          : fmt::format("There is no turbine {}.", quote(turbine)),
                          suggest(turbine, names)});
}

bool names_coefficient(std::string_view header) {
  return has_any_word(header, "coefficient coefficients coeff cp leistungsbeiwert");
}

[[noreturn]] void refuse_coefficients(const Place& place) {
  refuse(place, {"bad-curve", "This table holds power coefficients (Cp), and not a power curve.",
                 "Use the turbine's power curve, such as power_curves.csv of the same library. Or work it out: the "
                 "power in kW is Cp x 0.0006125 x the rotor's area in m2 x the speed cubed."});
}

/// Tells power coefficients from powers. A coefficient stays near or below the Betz limit of 0.593, and falls in strong
/// wind, where a power stays level.
bool look_like_coefficients(const std::vector<double>& values, const std::string& unit) {
  double highest = 0;
  double last = 0;
  for (const double value : values) {
    highest = std::fmax(highest, value);
    last = value > 0 ? value : last;
  }
  const bool is_in_watts = !unit.empty() && parse_unit(unit).factor < 1;
  return highest > 0 && highest < 0.7 && (is_in_watts || last < 0.6 * highest);
}

int column_about(const Table& table, std::string_view words, int otherwise) {
  bool has_coefficients = false;
  for (int column = 0; column < std::ssize(table.columns); ++column) {
    const Table::Column& candidate = table.columns[column];
    if (candidate.content != Table::Content::number) continue;
    if (has_any_word(candidate.name, words) && !names_coefficient(candidate.name)) return column;
    has_coefficients = has_coefficients || names_coefficient(candidate.name);
  }
  if (has_coefficients) refuse_coefficients(table.header_place());
  if (table.columns.size() != 2)
    refuse({table.sheet.file}, {"unknown-format", "This is not a power curve.",
                                "It needs the columns wind speed and power, or a turbine a row with speeds across."});
  return otherwise;
}

}  // namespace

PowerCurve read_power_curve(const std::string& path, const std::string& turbine, const std::string& unit,
                            Diagnostics& diagnostics) {
  Sheet sheet = read_sheet(path);
  int header = 0;
  while (header < std::min(sheet.rows(), 10) && !is_library(sheet, header)) ++header;
  if (header < std::min(sheet.rows(), 10)) {
    sheet = pick_turbine(sheet, header, turbine);
  } else if (!turbine.empty()) {
    refuse({path},
           {"not-applicable", "The file is not a library of power curves, with a turbine a row and speeds across.",
            "Remove turbine, or name the file with the curves."});
  }
  const Table table(std::move(sheet));
  const ColumnValues speeds =
      read_values(table, column_about(table, "speed windspeed windgeschwindigkeit velocity wind", 0), {});
  const ColumnValues powers = read_values(table, column_about(table, "power leistung value", 1), {});
  if (speeds.units.unknown) throw InputError({speeds.units.unknown->fault});
  if (powers.units.unknown && unit.empty()) throw InputError({powers.units.unknown->fault});
  const std::string power_unit = unit.empty() ? powers.units.first() : unit;
  if (look_like_coefficients(powers.values, power_unit)) refuse_coefficients(table.place(0));
  if (power_unit.empty())
    refuse({path}, {"ambiguous", "The file does not say whether its power is in W, kW or MW.", "Set unit."});
  const Conversion to_speed(speeds.units.first(), measures::speed, "");
  const Conversion to_power(power_unit, measures::power, "");
  for (const Diagnostic& note : table.sheet.notes) diagnostics.warn(note);
  PowerCurve curve;
  for (std::size_t row = 0; row < table.body.size(); ++row) {
    if (std::isnan(powers.values[row])) continue;
    const double speed = to_speed(speeds.values[row]);
    if (!(speed >= 0) || (!curve.speeds.empty() && speed <= curve.speeds.back()))
      refuse(table.place(row), {"bad-curve", "The wind speeds do not rise here.", "Sort the rows by speed."});
    curve.speeds.push_back(speed);
    curve.powers.push_back(std::max(0.0, to_power(powers.values[row])));  // standby consumption is not modelled
  }
  return curve;
}

}  // namespace gridwright
