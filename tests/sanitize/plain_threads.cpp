#include "tests/sanitize/plain_threads.h"

#include <thread>

void tbb::parallel_invoke(const std::function<void()>& first, const std::function<void()>& second) {
    const std::jthread other(std::cref(first));
    second();
}
