#pragma once

#include <algorithm>
#include <chrono>

#include <malloc.h>

namespace cenote::bench {

template <class Work>
double secondsFor(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// The least of three runs, which is the one least disturbed by the rest of the machine.
template <class Work>
double bestSecondsFor(const Work& work) {
    return std::min({secondsFor(work), secondsFor(work), secondsFor(work)});
}

inline double megabytes(std::size_t bytes) {
    return static_cast<double>(bytes) / (1U << 20U);
}

/// All that is allocated, used or not, with the allocator's overhead: a measure that is the same for us and our peers.
inline double heapMegabytes() {
    const struct mallinfo2 heap = mallinfo2();
    return megabytes(heap.uordblks + heap.hblkhd);
}

} // namespace cenote::bench
