#pragma once

#include <vector>

#include "components/asset.hpp"
#include "model/data/devices.hpp"
#include "program/expression.hpp"

namespace gridwright {

/// A part-load curve in straight pieces: one flow of a conversion over the other, which its size rates. Both are shares
/// of that size.
class Curve {
 public:
  enum class Rated { output, input };

  static Field field();

  /// `prefix` tells apart the columns of an asset that has several curves.
  Curve(const Record& points, const std::string& owner, const ReadContext& context, Rated rated = Rated::output,
        std::string prefix = "");

  [[nodiscard]] double least_load() const { return first_load_; }
  /// Ties the rated flow to the pieces, and returns the other flow.
  Expression build(BlockBuilder& builder, const Expression& rated, const Expression& size,
                   const Expression& online) const;
  void describe(Generator& generator, Devices& devices) const;

 private:
  struct Piece {
    double from;
    double width;
    double slope;
    bool is_cheaper;  ///< Whether it is more efficient than the piece before. Only a binary keeps their order then.
  };

  [[nodiscard]] std::string column(std::string_view what, std::size_t piece) const;

  std::string prefix_;
  double first_load_ = 0;
  double first_input_ = 0;
  std::vector<Piece> pieces_;
};

}  // namespace gridwright
