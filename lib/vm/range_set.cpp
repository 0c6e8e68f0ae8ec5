#include "lib/vm/range_set.hpp"

namespace vmsrtl::vm {

Range RangeSet::add(Range range) {
  if (range.size == 0) return range;
  if (const auto next = by_start_.find(range.end()); next != by_start_.end()) {
    range.size += next->second;
    erase({next->first, next->second});
  }
  if (auto previous = by_start_.lower_bound(range.start); previous != by_start_.begin()) {
    --previous;
    if (const Range before{previous->first, previous->second}; before.end() == range.start) {
      range = {before.start, before.size + range.size};
      erase(before);
    }
  }
  insert(range);
  return range;
}

bool RangeSet::remove(Range part) {
  auto found = by_start_.upper_bound(part.start);
  if (found == by_start_.begin()) return false;
  --found;
  const Range whole{found->first, found->second};
  if (!whole.contains(part)) return false;
  erase(whole);
  insert(whole.before(part));
  insert(whole.after(part));
  return true;
}

std::optional<Range> RangeSet::take(std::size_t size) {
  const auto found = by_size_.lower_bound({size, 0});
  if (found == by_size_.end()) return {};
  const Range range{found->second, found->first};
  erase(range);
  return range;
}

bool RangeSet::overlaps(Range range) const noexcept {
  auto last = by_start_.lower_bound(range.end());
  if (last == by_start_.begin()) return false;
  --last;
  return last->first + last->second > range.start;
}

// If memory runs out between the two, the range is only missed by take().
void RangeSet::insert(Range range) {
  if (range.size == 0) return;
  by_start_.emplace(range.start, range.size);
  by_size_.emplace(range.size, range.start);
}

void RangeSet::erase(Range range) noexcept {
  by_start_.erase(range.start);
  by_size_.erase({range.size, range.start});
}

}  // namespace vmsrtl::vm
