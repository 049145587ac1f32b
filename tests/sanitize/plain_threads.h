#pragma once

#include <functional>

/// What Cenote uses of TBB, on threads that the thread sanitizer understands. Neighbouring items always run on
/// different threads.
// NOLINTBEGIN(readability-identifier-naming): TBB's names
namespace tbb {

void parallel_invoke(const std::function<void()>& first, const std::function<void()>& second);

template <class Index, class Body>
void parallel_for(Index first, Index end, const Body& body) {
    const auto everyOther = [&](Index from) {
        for (Index index = from; index < end; index += 2) {
            body(index);
        }
    };
    parallel_invoke([&] { everyOther(first + 1); }, [&] { everyOther(first); });
}

template <class Items, class Body>
void parallel_for_each(Items& items, const Body& body) {
    parallel_for(std::size_t{0}, items.size(), [&](std::size_t index) { body(items[index]); });
}

struct task_arena {
    explicit task_arena(int /*threads*/) {}

    template <class Work>
    auto execute(const Work& work) {
        return work();
    }
};

namespace info {

inline int default_concurrency() {
    return 2;
}

} // namespace info
} // namespace tbb
// NOLINTEND(readability-identifier-naming)
