#include "couplings/outage_survival.hpp"

#include <algorithm>

#include "model/block_builder.hpp"
#include "model/block_model.hpp"
#include "model/blocks/time_shift.hpp"

namespace gridwright {

Field OutageSurvival::field() {
  static const Section section{"outage survival",
                               "How long an outage the critical demand has to survive, whenever it begins.",
                               {
                                   {.name = "duration",
                                    .measure = &measures::duration,
                                    .range = {0, 8784, true},
                                    .required = true,
                                    .meaning = "The length of the outage."},
                                   {.name = "share",
                                    .measure = &measures::share,
                                    .range = ranges::positive_share,
                                    .fallback = "1",
                                    .meaning = "The share of all starting times from which it has to be survived."},
                               },
                               {},
                               {"duration", "share"}};
  return {.name = "outage_survival",
          .kind = Kind::map,
          .section = &section,
          .meaning = "Sizes and runs the system for an outage that may begin at any hour."};
}

void OutageSurvival::build(BlockModel& model) const {
  if (!cuts) return;
  const int steps = model.axis().steps();
  std::vector<Expression> amounts;
  for (const std::string& store : cuts->stores)
    amounts.push_back(earlier_in_cycle(model.axis(), model.flows.at(store, "level")));
  for (const std::string& name : cuts->sizes) {
    const auto has_name = [&](const BlockModel::ReportedSize& reported) { return reported.size.name == name; };
    amounts.push_back(std::find_if(model.sizes.begin(), model.sizes.end(), has_name)->capacity->usable);
  }
  // The first cuts of all steps form one family of rows, the second ones the next, and so on.
  std::vector<std::vector<const Cut*>> families;
  std::vector<std::size_t> counts(steps);
  for (const Cut& cut : cuts->all) {
    if (counts[cut.step] == families.size()) families.emplace_back(steps);
    families[counts[cut.step]++][cut.step] = &cut;
  }
  BlockBuilder builder(model, "limits", place);
  for (std::size_t index = 0; index < families.size(); ++index) {
    const auto by_step = [&](const auto& value_of) {
      return Series::generate(steps, [&](int step) {
        const Cut* cut = families[index][step];
        return cut != nullptr ? value_of(*cut) : 0.0;
      });
    };
    Expression sum;
    for (std::size_t amount = 0; amount < amounts.size(); ++amount)
      sum += by_step([&](const Cut& cut) { return cut.weights[amount]; }) * amounts[amount];
    builder.require("outage_survival_" + std::to_string(index),
                    sum >= by_step([](const Cut& cut) { return cut.least; }),
                    by_step([](const Cut& /*cut*/) { return 1.0; }));
  }
}

}  // namespace gridwright
