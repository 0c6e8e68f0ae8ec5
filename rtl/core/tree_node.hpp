// Getting the memory for an insertion before a change that could not be undone.
#pragma once

namespace vmsrtl {

// A node for a std::map or std::set. Once filled in, it is inserted without any allocation.
template <class Tree>
typename Tree::node_type new_node() {
  Tree tree;
  return tree.extract(tree.emplace().first);
}

}  // namespace vmsrtl
