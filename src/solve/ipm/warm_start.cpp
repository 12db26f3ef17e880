#include "solve/ipm/warm_start.hpp"

#include <istream>
#include <ostream>
#include <type_traits>

#include "solve/ipm/staged.hpp"

namespace gridwright {
namespace {

/// Calls `bytes(address, count)` for all the data of a warm start, to write or to read it. A list comes after its
/// length.
template <class Bytes>
class Serialiser {
 public:
  explicit Serialiser(Bytes bytes) : bytes_(bytes) {}

  template <class... Parts>
  void operator()(Parts&... parts) {
    (visit(parts), ...);
  }

 private:
  template <class Part>
  void visit(Part& part) {
    using Plain = std::remove_const_t<Part>;
    if constexpr (std::is_trivially_destructible_v<Plain>) {
      bytes_(&part, sizeof part);
    } else if constexpr (std::is_same_v<Plain, WarmStart>) {
      auto& [pattern, border, variable_positions, equation_positions, slots] = part.layout;
      (*this)(part.shape, pattern, border, variable_positions, equation_positions, slots, part.iterate.packs,
              part.iterate.border);
    } else if constexpr (std::is_same_v<Plain, staged::Pattern>) {
      (*this)(part.boxed, part.entry_starts, part.entry_nodes, part.slope_starts, part.slope_nodes, part.link_starts,
              part.links, part.ldl, part.targets);
    } else if constexpr (std::is_same_v<Plain, staged::Border>) {
      (*this)(part.first_row, part.rows, part.boxed, part.uses, part.column_nodes, part.ldl, part.first_targets);
    } else if constexpr (std::is_same_v<Plain, staged::SparseLdl>) {
      staged::SparseLdl::each_member(part, *this);
    } else if constexpr (requires { part.nodes; }) {
      (*this)(part.primal, part.dual, part.nodes);
    } else {
      visit_list(part);
    }
  }

  template <class List>
  void visit_list(List& list) {
    std::size_t length = list.size();
    visit(length);
    if constexpr (!std::is_const_v<List>) list.resize(length);
    if constexpr (std::is_trivially_destructible_v<typename List::value_type>) {
      bytes_(list.data(), length * sizeof(typename List::value_type));
    } else {
      for (auto& item : list) visit(item);
    }
  }

  Bytes bytes_;
};

}  // namespace

void write_warm_start(const WarmStart& warm_start, std::ostream& out) {
  Serialiser([&](const void* address, std::streamsize count) { out.write(static_cast<const char*>(address), count); })(
      warm_start);
}

SharedWarmStart read_warm_start(std::istream& in) {
  auto warm_start = std::make_shared<WarmStart>();
  Serialiser([&](void* address, std::streamsize count) { in.read(static_cast<char*>(address), count); })(*warm_start);
  return in ? warm_start : nullptr;
}

}  // namespace gridwright
