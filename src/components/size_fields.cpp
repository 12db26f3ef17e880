#include "components/size_fields.hpp"

#include "components/incentives.hpp"
#include "components/money.hpp"
#include "core/text.hpp"

namespace gridwright {
namespace {

Section size_section(std::string_view name, std::string_view meaning, const Measure& amount, const Measure& price,
                     const Measure& yearly_price) {
  const auto bound = [&](std::string_view key, std::vector<std::string_view> excludes, std::string_view text) {
    return Field{.name = key,
                 .measure = &amount,
                 .range = ranges::not_negative,
                 .excludes = std::move(excludes),
                 .meaning = text};
  };
  return {name,
          meaning,
          std::vector<Field>{
              {.name = "existing",
               .measure = &amount,
               .range = ranges::not_negative,
               .fallback = "0",
               .meaning = "What is there already. It pays `opex` but no `capex`."},
              bound("min", {"fixed"}, "The smallest total."),
              bound("max", {"fixed"}, "The largest total."),
              bound("max_added", {}, "The most that is added. In a pathway it holds for each stage."),
              bound("fixed", {}, "The total, which is then not optimised but still paid for."),
              {.name = "unit",
               .measure = &amount,
               .range = ranges::positive,
               .meaning = "Additions come in whole units of this size."},
              {.name = "capex",
               .measure = &price,
               .range = ranges::not_negative,
               .may_be_high = &price == &measures::energy_price,
               .fallback = "0",
               .needs = {"life"},
               .meaning = "Investment for what is added."},
              {.name = "unit_price",
               .measure = &measures::money,
               .range = ranges::not_negative,
               .needs = {"unit"},
               .excludes = {"capex"},
               .meaning = "Investment for each unit, instead of `capex`."},
              {.name = "whole",
               .kind = Kind::flag,
               .fallback = "true",
               .needs = {"unit"},
               .meaning = "If false, it keeps the unit's prices but scales freely."},
              {.name = "setup",
               .measure = &measures::money,
               .range = ranges::not_negative,
               .fallback = "0",
               .needs = {"life"},
               .meaning = "Investment paid once if anything is added."},
              {.name = "opex",
               .measure = &yearly_price,
               .range = ranges::not_negative,
               .fallback = "0",
               .meaning = "Yearly cost, on the total."},
              {.name = "life",
               .measure = &measures::years,
               .range = lifetimes,
               .needs = {"capex", "setup", "unit_price"},
               .meaning = "How long an addition lasts."},
              {.name = "age",
               .measure = &measures::years,
               .range = ranges::not_negative,
               .needs = {"existing"},
               .meaning =
                   "Of what exists. It is replaced at `capex` when it reaches `life`, or in a pathway retires then."},
              {.name = "retires",
               .kind = Kind::whole,
               .range = calendar_years,
               .needs = {"existing"},
               .meaning = "In a pathway, what exists is out of service from the first stage in or after this year."},
              {.name = "degradation",
               .measure = &measures::yearly_share,
               .range = {0, 0.5},
               .fallback = "0",
               .meaning = "In a pathway, the share of its usable capacity that each vintage loses in a year."},
              learning_field(),
          } + tax_term_fields({"capex", "setup", "unit_price"}),
          {},
          {"capex", "life", "max"}};
}

}  // namespace

Field size_field(std::string_view name, Dimension dimension, std::string_view meaning) {
  static const Section of_power = size_section("power size", "A size in kW that is optimised or paid for.",
                                               measures::power, measures::power_price, measures::yearly_power_price);
  static const Section of_energy =
      size_section("energy size", "A size in kWh that is optimised or paid for.", measures::energy,
                   measures::energy_price, measures::yearly_energy_price);
  const bool power = dimension == Dimension::power;
  return {.name = name,
          .role = FieldRole::size,
          .measure = power ? &measures::power : &measures::energy,
          .range = ranges::not_negative,
          .section = power ? &of_power : &of_energy,
          .meaning = meaning};
}

Field pieces_field(std::string_view name, std::string_view needs, bool whole, std::string_view meaning) {
  static constexpr Measure area_price{"a price per area", "¤/m2", "¤/m2"};
  static constexpr Measure yearly_area_price{"a price per area and year", "¤/m2", "¤/m2/a", "a"};
  static const Section of_area = size_section("area size", "An area that is optimised or paid for.", measures::area,
                                              area_price, yearly_area_price);
  static const Section of_pieces = [] {
    Section section = size_section("number of pieces",
                                   "A number of panels or turbines that is optimised or paid for. Prices are for each.",
                                   measures::number, measures::money, measures::yearly_money);
    for (Field& field : section.fields) {
      if (field.kind == Kind::number && field.measure == &measures::number) field.kind = Kind::whole;
    }
    return section;
  }();
  return {.name = name,
          .kind = whole ? Kind::whole : Kind::number,
          .role = FieldRole::size,
          .measure = whole ? &measures::number : &measures::area,
          .range = ranges::not_negative,
          .section = whole ? &of_pieces : &of_area,
          .needs = needs.empty() ? std::vector<std::string_view>() : std::vector{needs},
          .excludes = {"size"},
          .meaning = meaning};
}

void size_from_pieces(Record& asset, std::string_view key, double kilowatts, bool whole) {
  Record size = asset[key];
  size.name = "size";
  size.word = key;
  size.value *= kilowatts;
  if (size.is_map && whole && !size.has("unit") && !size.has("whole")) size.set("unit", 1);
  for (Record& entry : size.children) {
    if (entry.name == "capex" || entry.name == "opex") {
      entry.value /= kilowatts;
    } else if (!is_among(entry.name, "setup life age retires degradation grant tax_credit bonus_depreciation")) {
      entry.value *= kilowatts;
    }
  }
  asset.entry("size") = std::move(size);
  asset.set("piece", kilowatts);
}

void convert_unit_prices(Record& asset, Diagnostics& diagnostics) {
  for (Record& size : asset.children) {
    if (size.role != FieldRole::size || !size.is_map) continue;
    if (size.has("unit_price")) {
      if (!size.has("life"))
        diagnostics.fault(size.place_of("unit_price"),
                          {"not-applicable", "unit_price does not apply without life.", "Add life."});
      size.set("capex", size.number("unit_price") / size.number("unit"));
    }
    size.entry("unit").given = size.has("unit") && size.flag("whole");
    size.entry("whole").given = !size.flag("whole");
  }
}

bool is_chosen_size(const Record& entry) {
  return entry.role == FieldRole::size && entry.is_map && !entry.has("fixed");
}

}  // namespace gridwright
