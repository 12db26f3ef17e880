#include "model/block_model.hpp"

namespace gridwright {

Expression BlockModel::weighted(EnergyTotal total, const std::string& carrier) const {
  Expression rate;
  for (int bus = 0; bus < std::ssize(buses); ++bus) {
    if (carrier.empty() || buses[bus].carrier == carrier) rate += flows.rate(total, bus);
  }
  return axis().step_hours() * axis().weights() * rate;
}

Series BlockModel::highest(const Expression& expression) const {
  return Series::generate(axis().steps(), [&](int step) {
    double sum = expression.constant[step];
    for (const Term& term : expression.terms) {
      const Column& column = program().columns[term.column(step)];
      const double factor = term.coefficient[step];
      if (factor != 0) sum += factor * (factor > 0 ? column.upper : column.lower);
    }
    return sum;
  });
}

}  // namespace gridwright
