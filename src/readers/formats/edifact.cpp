#include "readers/formats/edifact.hpp"

#include <algorithm>

#include "core/text.hpp"

namespace gridwright {

bool is_edifact(std::string_view text) {
  const bool has_advice = text.starts_with("UNA") && text.size() > 12 && trim(text.substr(9)).starts_with("UN");
  return has_advice || text.starts_with("UNB+") || text.starts_with("UNH+");
}

EdifactSegments::EdifactSegments(std::string_view text) : rest_(text) {
  skip_space();
  if (!rest_.starts_with("UNA") || rest_.size() < 9) return;
  // UNA is followed by the marks for components, elements, decimals and release, a space, and the segment's end.
  component_mark_ = rest_[3];
  element_mark_ = rest_[4];
  release_mark_ = rest_[6];
  end_mark_ = rest_[8];
  rest_.remove_prefix(9);
}

bool EdifactSegments::next() {
  skip_space();
  line_ = next_line_;
  parts_.assign(1, {0, 0, ""});
  bool is_released = false;
  while (!rest_.empty()) {
    const char letter = take();
    if (letter == end_mark_ && !is_released) return true;
    if (letter == '\n') continue;  // some senders wrap their lines anywhere
    const Part& last = parts_.back();
    if (is_released || (letter != release_mark_ && letter != element_mark_ && letter != component_mark_)) {
      if (last.text.size() < longest_part) parts_.back().text += letter;
    } else if (letter != release_mark_ && parts_.size() < most_parts) {
      parts_.push_back(letter == element_mark_ ? Part{last.element + 1, 0} : Part{last.element, last.component + 1});
    }
    is_released = !is_released && letter == release_mark_;
  }
  return false;
}

std::string_view EdifactSegments::at(int element, int component) const {
  const auto found = std::find_if(parts_.begin(), parts_.end(), [&](const Part& part) {
    return part.element == element && part.component == component;
  });
  return found == parts_.end() ? std::string_view() : found->text;
}

char EdifactSegments::take() {
  const char letter = rest_.front();
  rest_.remove_prefix(1);
  next_line_ += letter == '\n' ? 1 : 0;
  return letter;
}

void EdifactSegments::skip_space() {
  while (!rest_.empty() && contains(" \t\n", rest_.substr(0, 1))) take();
}

}  // namespace gridwright
