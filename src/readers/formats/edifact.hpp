#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gridwright {

bool is_edifact(std::string_view text);

/// Splits an interchange into segments, their elements and those elements' components (ISO 9735).
class EdifactSegments {
 public:
  /// The text must outlive it.
  explicit EdifactSegments(std::string_view text);

  /// False at the end of the text.
  bool next();
  /// Element 0 is the segment's tag. Empty if there is no such component.
  [[nodiscard]] std::string_view at(int element, int component = 0) const;
  [[nodiscard]] int line() const { return line_; }

 private:
  struct Part {
    int element;
    int component;
    std::string text;
  };
  // Both limits are far above what any supported segment can have.
  static constexpr std::size_t most_parts = 100;
  static constexpr std::size_t longest_part = 100;

  char take();
  void skip_space();

  std::string_view rest_;
  char component_mark_ = ':';
  char element_mark_ = '+';
  char release_mark_ = '?';
  char end_mark_ = '\'';
  std::vector<Part> parts_;
  int line_ = 1;
  int next_line_ = 1;
};

}  // namespace gridwright
