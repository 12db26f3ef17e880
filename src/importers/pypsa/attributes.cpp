#include "importers/pypsa/attributes.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/bounds.hpp"
#include "core/text.hpp"

namespace gridwright::importers::pypsa {
namespace {

/// Each default, with the attributes that have it.
constexpr std::array<std::pair<double, std::string_view>, 4> defaults{{
    {0,
     "p_nom s_nom e_nom p_nom_mod s_nom_mod e_nom_mod p_nom_min s_nom_min e_nom_min p_min_pu q_set marginal_cost "
     "marginal_cost_quadratic marginal_cost_storage spill_cost build_year capital_cost fom_cost maintenance_duration "
     "start_up_cost shut_down_cost stand_by_cost min_up_time min_down_time down_time_before length delay x y r g b "
     "tap_side tap_position phase_shift phase_shift_min phase_shift_max v_mag_pu_min co2_emissions max_relative_growth "
     "state_of_charge_initial e_initial standing_loss"},
    {1,
     "p_max_pu efficiency efficiency_store efficiency_dispatch rate weight maintenance_pu maintenance_events "
     "up_time_before terrain_factor num_parallel tap_ratio v_nom v_mag_pu_set sign"},
    {infinity, "p_nom_max s_nom_max e_nom_max e_sum_max lifetime v_ang_max v_mag_pu_max max_growth"},
    {-infinity, "e_sum_min v_ang_min"},
}};

/// "efficiency2" has the default of "efficiency".
std::string_view without_port(std::string_view attribute) {
  return attribute.substr(0, attribute.find_last_not_of("0123456789") + 1);
}

}  // namespace

bool is_output(std::string_view list, std::string_view attribute) {
  return attribute.ends_with("_opt") || attribute.starts_with("mu_") ||
         (list == "buses" && is_among(attribute, "control generator")) ||
         is_among(without_port(attribute),
                  "p q e mu status start_up shut_down maintenance maintenance_start p_dispatch p_store spill "
                  "state_of_charge sub_network v_mag_pu v_ang marginal_price x_pu r_pu g_pu b_pu x_pu_eff r_pu_eff "
                  "loss n_mod") ||
         (list != "buses" && attribute == "v_nom");
}

bool is_descriptive(std::string_view list, std::string_view attribute) {
  return attribute.ends_with("_per_period") || (list == "buses" && is_among(attribute, "x y")) ||
         is_among(
             attribute,
             "type carrier control q_set weight build_year lifetime length terrain_factor unit location country v_nom "
             "v_mag_pu_set v_mag_pu_min v_mag_pu_max color nice_name max_growth max_relative_growth r g b model "
             "num_parallel tap_side tap_position");
}

bool is_known(std::string_view attribute) {
  const std::string_view stem = without_port(attribute);
  return stem.ends_with("_set") || stem.starts_with("ramp_limit_") || stem.starts_with("nom_m") ||
         is_among(stem,
                  "bus p_init committable maintainable cyclic_delay overnight_cost discount_rate investment_period") ||
         std::any_of(defaults.begin(), defaults.end(), [&](const auto& each) { return is_among(stem, each.second); });
}

bool is_default(std::string_view attribute, std::string_view text, double number) {
  const std::string word = lower(text);
  if (word.empty() || word == "nan") return true;
  if (without_port(attribute) == "cyclic_delay") return word == "true";
  if (is_among(attribute, "committable maintainable") || attribute.ends_with("_per_period"))
    return word == "false" || number == 0;
  if (is_among(attribute, "control model unit")) return is_among(word, "pq t none");
  return std::any_of(defaults.begin(), defaults.end(), [&](const auto& each) {
    return number == each.first && is_among(without_port(attribute), each.second);
  });
}

}  // namespace gridwright::importers::pypsa
