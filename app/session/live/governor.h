#pragma once

#include <optional>

#include "core/dive/settings.h"
#include "core/geometry/time.h"

namespace cenote::session {

/// Keeps the navigator of a real dive in the present, by halving its budget for as long as it loses ground.
class Governor {
public:
    /// Whether the navigator, having `reached` a time, was too far behind a while ago and has gained nothing since.
    bool isLosingGround(Time reached, Time present) {
        const Duration lag = present - reached;
        if (lag < kLongestLag) {
            behind_.reset();
            return false;
        }
        if (behind_ && present - behind_->since < kPatience) {
            return false;
        }
        const bool losing = behind_ && lag >= behind_->lag;
        behind_ = {present, lag};
        return losing;
    }

    /// None if they can get no lighter.
    static std::optional<dive::Settings> lighter(const dive::Settings& settings) {
        dive::Settings less = settings;
        if (settings.budget == dive::Budget::Count) {
            less.particles = std::max(settings.particles / 2, std::min(settings.particles, kFewestParticles));
        } else {
            less.budgetMs = std::max(settings.budgetMs / 2, std::min(settings.budgetMs, kShortestBudgetMs));
            less.maxParticles = std::max(settings.maxParticles / 2, settings.minParticles);
        }
        return less != settings ? std::optional(less) : std::nullopt;
    }

private:
    static constexpr Duration kLongestLag = std::chrono::milliseconds(1500);
    static constexpr Duration kPatience = std::chrono::seconds(2);
    static constexpr int kFewestParticles = 25;
    static constexpr double kShortestBudgetMs = 10;

    struct Behind {
        Time since;
        Duration lag;
    };

    std::optional<Behind> behind_;
};

} // namespace cenote::session
