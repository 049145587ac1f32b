#pragma once

#include <sys/resource.h>
#include <unistd.h>

namespace cenote::session {

/// Lets drawing and the operator's input go before the calling thread. Linux gives each thread its own niceness, which
/// the estimator's threads inherit.
inline void yieldToInterface() {
    setpriority(PRIO_PROCESS, static_cast<id_t>(gettid()), 12);
}

} // namespace cenote::session
