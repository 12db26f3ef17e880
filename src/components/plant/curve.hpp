#pragma once

#include <vector>

#include "components/asset.hpp"
#include "model/data/devices.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// A converter's input over its output, in straight pieces. Both are shares of its size.
class Curve {
 public:
  static Field field();

  Curve(const Record& points, const std::string& owner, const ReadContext& context);

  [[nodiscard]] double least_load() const { return first_load_; }
  /// Ties the output to the pieces, and returns the input.
  Expression build(BlockBuilder& builder, const Expression& output, const Expression& size,
                   const Expression& online) const;
  void describe(Generator& generator, Devices& devices) const;

 private:
  struct Piece {
    double from;
    double width;
    double slope;
    bool is_cheaper;  ///< Whether it takes less input than the piece before. Only a binary keeps their order then.
  };

  double first_load_ = 0;
  double first_input_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace gridwright
