#include <algorithm>

#include "model/model.hpp"

namespace gridwright {

Expression Model::angle(int bus) {
  // Only differences matter, so no bus is a reference, and islands need no care.
  if (!angles_.contains(bus))
    angles_[bus] = builder_.add_signed_columns({buses_[bus].name, "angle"}, -infinity, infinity);
  return angles_[bus];
}

void Model::couple(const Expression& sold, const Expression& room_up, const Expression& room_down) {
  coupling_ = {coupling_.sold + sold, coupling_.room_up + room_up, coupling_.room_down + room_down};
}

std::optional<Model::Reserve> Model::hold_reserve() {
  const ReserveTerms* terms = window_.session != nullptr ? window_.session->reserve : nullptr;
  if (terms == nullptr || std::find(terms->assets.begin(), terms->assets.end(), owner_) == terms->assets.end())
    return std::nullopt;
  Reserve own{variable("reserve_up"), variable("reserve_down")};
  report("reserve_up", own.up);
  report("reserve_down", own.down);
  reserve_ = {reserve_.up + own.up, reserve_.down + own.down};
  return own;
}

void Model::open_bus(int bus) {
  const Session& session = *window_.session;
  if (session.open_price) {
    const Expression bought = signed_variable("exchange");
    balances_[bus] += bought;
    return pay_hourly(*session.open_price * bought);
  }
  if (!session.is_lenient) return;
  for (const auto& [name, sign] : {std::pair("short", 1), std::pair("long", -1)}) {
    const Expression imbalance = variable(name);
    // Dearer than any other way out.
    pay_hourly(100 * window_.deviation_price * imbalance);
    report(name, imbalance);
    connect(name, bus, sign);
    traces_.back().trace.of_bus = true;
  }
}

}  // namespace gridwright
