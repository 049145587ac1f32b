#pragma once

#include "core/navigation/filter/particle_filter.h"
#include "core/navigation/health/event_log.h"

namespace cenote::navigation {

/// Turns the settings into a number of particles, a number of maps and a deadline.
class ParticleBudget {
public:
    /// How many particles the next frame should have. `failing` asks for more.
    [[nodiscard]] int count(const dive::Settings& settings, bool failing) const;

    /// How many maps `particles` may have between them.
    [[nodiscard]] std::size_t maps(const dive::Settings& settings, int particles) const;

    /// When weighing must stop, for a ping that starts now and whose other steps cost what they last did.
    [[nodiscard]] static Deadline deadline(const dive::Settings& settings, const FilterLoad& last);

    /// Under the KLD budget, works out the bound for the cloud just weighed, and tells when it cannot be met.
    void review(const dive::Settings& settings, const ParticleFilter& filter, Time now, EventLog& events);

    /// For want of memory. A new memory budget lifts the limit.
    void limitMaps(std::optional<std::size_t> most) { mostMaps_ = most; }

private:
    int bound_ = 1;
    std::optional<Time> lastShort_;
    std::optional<std::size_t> mostMaps_;
};

} // namespace cenote::navigation
