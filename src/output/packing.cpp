#include "output/packing.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace gridwright {
namespace {

using Bytes = std::string;

void add_float(Bytes& bytes, double value) {
  auto number = std::bit_cast<std::uint32_t>(static_cast<float>(value));
  for (int byte = 0; byte < 4; ++byte, number >>= 8U) bytes += static_cast<char>(number & 0xFFU);
}

void add_varint(Bytes& bytes, std::uint32_t number) {
  for (; number >= 0x80U; number >>= 7U) bytes += static_cast<char>((number & 0x7FU) | 0x80U);
  bytes += static_cast<char>(number);
}

}  // namespace

std::string in_base_64(std::string_view bytes) {
  constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  std::uint32_t pending = 0;
  unsigned bits = 0;
  for (const char byte : bytes) {
    pending = pending << 8U | static_cast<std::uint8_t>(byte);
    for (bits += 8; bits >= 6; bits -= 6) text += alphabet[pending >> (bits - 6) & 63U];
  }
  if (bits > 0) text += alphabet[pending << (6 - bits) & 63U];
  text.append((4 - text.size() % 4) % 4, '=');
  return text;
}

std::string packed(const Series& series, int steps) {
  Bytes bytes;
  for (int step = 0, count = series.is(series[0]) ? 1 : steps; step < count; ++step) add_float(bytes, series[step]);
  return in_base_64(bytes);
}

std::string packed_tightly(const Series& series, int steps) {
  const double unit = std::max(series.highest(), -series.lowest()) / 16'000;
  if (series.is(series[0]) || !std::isfinite(unit)) return packed(series, steps);
  const auto units_at = [&](int step) { return step < 0 ? 0 : std::lround(series[step] / unit); };
  Bytes bytes;
  add_float(bytes, unit);
  for (int step = 0; step < steps; ++step) {
    const long change = units_at(step) - units_at(step - 1);
    add_varint(bytes, change < 0 ? -2 * change - 1 : 2 * change);
    if (change != 0) continue;
    const int first = step;
    while (step + 1 < steps && units_at(step + 1) == units_at(first)) ++step;
    add_varint(bytes, step - first);
  }
  return "~" + in_base_64(bytes);
}

}  // namespace gridwright
