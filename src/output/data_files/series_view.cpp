#include <fmt/core.h>

#include <algorithm>

#include "core/format.hpp"
#include "core/schema/units.hpp"
#include "core/text.hpp"
#include "core/time/gaps.hpp"
#include "output/data_files/file_views.hpp"
#include "output/data_files/statistics.hpp"
#include "output/json.hpp"
#include "output/text_table.hpp"

namespace gridwright {
namespace {

class SeriesView {
 public:
  SeriesView(const FileSeries& series, Zone zone)
      : series_(series),
        samples_(series.samples),
        zone_(std::move(zone)),
        all_(statistics_of(samples_)),
        unit_(series.units.first()) {
    if (samples_.typical) zone_ = Zone::fixed(samples_.clock_offset);
    months_ = statistics_by(Span::month, samples_, zone_);
    if (!samples_.typical) years_ = statistics_by(Span::year, samples_, zone_);
    if (samples_.is_stamped()) step_seconds_ = samples_.usual_seconds();
    levels_.reserve(all_.count);
    const Unit unit = parse_unit(unit_);
    if (unit.exponents == parse_unit("kWh").exponents) energy_factor_ = unit.factor;
    if (unit.exponents == parse_unit("kW").exponents && samples_.is_stamped()) power_factor_ = unit.factor;
    // Base and peak load are shown as powers, even if the file holds the energy of each interval.
    for (std::size_t index = 0; index < samples_.size(); ++index) {
      if (std::isnan(samples_.values[index])) continue;
      const double level = shows_power() && energy_factor_
                               ? *energy_factor_ * samples_.values[index] / samples_.hours(index)
                               : power_factor_.value_or(1) * samples_.values[index];
      if (levels_.empty() || level > peak_) std::tie(peak_, peak_index_) = std::pair(level, index);
      levels_.push_back(level);
    }
    if (!levels_.empty()) std::nth_element(levels_.begin(), levels_.begin() + std::ssize(levels_) / 20, levels_.end());
  }

  [[nodiscard]] std::string json() const {
    const bool stamped = samples_.is_stamped();
    Json view{{"format", series_.format},
              {"column", series_.column},
              {"unit", unit_.empty() ? Json() : Json(unit_)},
              {"rows", samples_.size()},
              {"step_minutes", json_number(step_minutes())},
              {"first", stamped ? Json(utc_text(samples_.edges.front())) : Json()},
              {"end", stamped ? Json(utc_text(samples_.edges.back())) : Json()},
              {"stamps", stamped ? Json(series_.stamped_at_end ? "end" : "start") : Json()}};
    view.update(figures(all_));
    view["base"] = json_number(base());
    view["peak"] = json_number(all_.if_any(peak_));
    view["peak_time"] = stamped && all_.count > 0 ? Json(utc_text(samples_.edges[peak_index_])) : Json();
    view["gaps"] = Json::array();
    for (const auto& [first, end] : find_gaps(samples_)) {
      view["gaps"].push_back(
          {{"from", stamped ? Json(utc_text(samples_.edges[first])) : Json(first + 1)}, {"rows", end - first}});
    }
    view["months"] = Json::object();
    for (const auto& [name, month] : months_) view["months"][name] = figures(month);
    view["years"] = Json::object();
    for (std::size_t year = 0; year < years_.size(); ++year)
      (view["years"][years_[year].first] = figures(years_[year].second))["change"] = json_number(change(year));
    view["warnings"] = json_texts(series_.notes);
    return to_text(view);
  }

  [[nodiscard]] std::string text() const {
    std::string text =
        fmt::format("{}: {}\nColumn {}, {}\n{}\n\n", printable(samples_.file), printable(series_.format),
                    printable(quote(series_.column)), unit_.empty() ? "with no unit" : "in " + unit_, span_text());
    std::vector<std::vector<std::string>> rows{{"Figures"}, {"Missing", gap_text()}};
    if (all_.count > 0) {
      rows.push_back({"Total", total_text(all_)});
      rows.push_back({"Mean", amount(all_.mean())});
      rows.push_back({"Lowest", amount(all_.lowest)});
      rows.push_back({"Base (95% are above)", level_text(base().value_or(0))});
      rows.push_back({samples_.is_stamped() ? "Peak, at " + zone_.display(samples_.edges[peak_index_]) : "Peak",
                      level_text(peak_)});
    }
    text += text_table(rows);
    if (years_.size() > 1) {
      rows = span_rows("Year", years_);
      rows.front().emplace_back("change");
      for (std::size_t year = 0; year < years_.size(); ++year) {
        const std::optional<double> share = change(year);
        rows[year + 1].push_back(share ? format::percent(*share) : "");
      }
      text += "\n" + text_table(rows);
    }
    return months_.empty() ? text : text + "\n" + text_table(span_rows("Month", months_));
  }

 private:
  [[nodiscard]] std::vector<std::vector<std::string>> span_rows(const char* heading, const Spans& spans) const {
    std::vector<std::vector<std::string>> rows{{heading, "total", "mean", "lowest", "highest", "missing"}};
    for (const auto& [name, span] : spans) {
      rows.push_back({name, span.count > 0 ? total_text(span) : "", amount(span.mean()),
                      amount(span.if_any(span.lowest)), amount(span.if_any(span.highest)),
                      span.missing_count > 0 ? std::to_string(span.missing_count) : ""});
    }
    return rows;
  }

  /// The relative change of the total from the year before, if both are whole years of power or energy.
  [[nodiscard]] std::optional<double> change(std::size_t year) const {
    const auto total = [&](const Statistics& span) { return span.covered_hours > 8735 ? energy(span) : std::nullopt; };
    const std::optional<double> now = total(years_[year].second);
    const double before = year > 0 ? total(years_[year - 1].second).value_or(0) : 0;
    return now && before != 0 ? std::optional(*now / before - 1) : std::nullopt;
  }

  [[nodiscard]] bool shows_power() const { return samples_.is_stamped() && (energy_factor_ || power_factor_); }
  [[nodiscard]] std::optional<double> base() const {
    return levels_.empty() ? std::nullopt : std::optional(levels_[levels_.size() / 20]);
  }

  [[nodiscard]] std::optional<double> step_minutes() const {
    if (series_.profile) return 15;
    return samples_.is_stamped() ? std::optional(static_cast<double>(step_seconds_) / 60) : std::nullopt;
  }

  /// The total in kWh, if the unit is one of power or energy.
  [[nodiscard]] std::optional<double> energy(const Statistics& part) const {
    if (energy_factor_) return *energy_factor_ * part.sum;
    return power_factor_ ? std::optional(*power_factor_ * part.hour_sum) : std::nullopt;
  }

  [[nodiscard]] Json figures(const Statistics& part) const {
    return {{"missing", part.missing_count},
            {"sum", json_number(part.sum)},
            {"mean", json_number(part.mean())},
            {"min", json_number(part.if_any(part.lowest))},
            {"max", json_number(part.if_any(part.highest))},
            {"energy", json_number(energy(part))}};
  }

  [[nodiscard]] std::string amount(std::optional<double> value) const {
    return value ? std::string(trim(format::number(*value) + " " + unit_)) : "";
  }
  [[nodiscard]] std::string level_text(double level) const {
    return shows_power() ? format::power(level) : amount(level);
  }

  [[nodiscard]] std::string total_text(const Statistics& part) const {
    const std::optional<double> total = energy(part);
    return total ? format::energy(*total) : format::number(part.sum);
  }

  [[nodiscard]] std::string span_text() const {
    const std::string rows = format::count(static_cast<double>(samples_.size()), "row");
    if (series_.profile) return rows + ": quarter hours of typical days, which are laid onto a scenario's calendar";
    if (!samples_.is_stamped()) return rows + " without timestamps, so a scenario reads a row a step";
    return fmt::format("{} of {} from {} to {} ({}){}\nStamps mark the {} of their interval, and are read in {}", rows,
                       format::duration(step_minutes().value_or(0) / 60), zone_.display(samples_.edges.front()),
                       zone_.display(samples_.edges.back()), zone_.name(), samples_.typical ? ", a typical year" : "",
                       series_.stamped_at_end ? "end" : "start", series_.zone);
  }

  [[nodiscard]] std::string gap_text() const {
    const auto gaps = find_gaps(samples_);
    if (gaps.empty()) return "none";
    const std::size_t first = gaps.front().first;
    return fmt::format(
        "{} in {}, from {}", all_.missing_count, format::count(static_cast<double>(gaps.size()), "gap"),
        samples_.is_stamped() ? zone_.display(samples_.edges[first]) : fmt::format("line {}", samples_.line(first)));
  }

  const FileSeries& series_;
  const Samples& samples_;
  Zone zone_;
  Statistics all_;
  std::string unit_;
  std::optional<double> energy_factor_;
  std::optional<double> power_factor_;
  Spans months_;
  Spans years_;
  std::int64_t step_seconds_ = 0;
  std::vector<double> levels_;
  double peak_ = 0;
  std::size_t peak_index_ = 0;
};

}  // namespace

FileView view_series(const FileSeries& series, const Zone& zone) {
  const SeriesView view(series, zone);
  return {view.text(), view.json(), series.notes};
}

}  // namespace gridwright
