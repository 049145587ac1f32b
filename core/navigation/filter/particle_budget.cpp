#include "core/navigation/filter/particle_budget.h"

#include <fmt/format.h>

#include "core/navigation/filter/resampling.h"

namespace cenote::navigation {
namespace {

constexpr int kFailureFactor = 4;
constexpr double kBinsPerCell = 4;

/// The budget must be met for this long before that is told, so that a close call does not flood the events.
constexpr std::chrono::seconds kCalm(30);

} // namespace

int ParticleBudget::count(const dive::Settings& settings, bool failing) const {
    const int factor = failing ? kFailureFactor : 1;
    switch (settings.budget) {
    case dive::Budget::Time:
        return settings.maxParticles;
    case dive::Budget::Kld:
        return std::min(std::max(bound_, settings.minParticles * factor), settings.maxParticles);
    default:
        return std::max(settings.particles, std::min(settings.particles * factor, settings.maxParticles));
    }
}

std::size_t ParticleBudget::maps(const dive::Settings& settings, int particles) const {
    const auto wanted =
        static_cast<std::size_t>(settings.maxMaps > 0 ? settings.maxMaps : std::lround(std::sqrt(particles)));
    return std::min(wanted, mostMaps_.value_or(wanted));
}

Deadline ParticleBudget::deadline(const dive::Settings& settings, const FilterLoad& last) {
    if (settings.budget == dive::Budget::Count) {
        return std::nullopt;
    }
    const double milliseconds = settings.budgetMs - last.resampleMs - last.updateMs;
    return std::chrono::steady_clock::now() + fromSeconds(milliseconds / 1000);
}

void ParticleBudget::review(const dive::Settings& settings, const ParticleFilter& filter, Time now, EventLog& events) {
    if (settings.budget != dive::Budget::Kld) {
        return;
    }
    const std::vector<Family>& families = filter.families();
    const int weighed = countParticles(families);
    const int affordable = weighed < count(settings, false) ? weighed : settings.maxParticles;
    const int bound = kldBound(families, families.front().walls.resolution() / kBinsPerCell, settings.kldError);
    // Every change of count means resampling, so small ones are let pass.
    if (bound > bound_ || bound < bound_ * 0.7) {
        bound_ = static_cast<int>(bound * 1.15);
    }
    if (bound > affordable) {
        if (!lastShort_) {
            events.warn(now, Event::Topic::Budget,
                        fmt::format("The cloud needs {} particles, but the budget allows only {}.", bound, affordable));
        }
        lastShort_ = now;
    } else if (lastShort_ && now - *lastShort_ > kCalm) {
        events.note(now, Event::Topic::Budget, "The budget is enough for the cloud again.");
        lastShort_.reset();
    }
}

} // namespace cenote::navigation
