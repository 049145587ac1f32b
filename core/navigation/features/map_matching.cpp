#include "core/navigation/features/map_matching.h"

#include <numbers>

namespace cenote::navigation {
namespace {

constexpr std::size_t kFewestShared = 3;
constexpr double kConvincingGain = 10;
constexpr double kConvincingMargin = 5;

/// Of the shared features, only those that are best known are tried as roots.
constexpr std::size_t kMostRoots = 6;

struct Star {
    std::size_t feature;
    Eigen::Vector2d place;
    Eigen::Matrix2d covariance;
};

std::vector<Star> starsOf(const WorldView& view) {
    std::vector<Star> stars;
    for (std::size_t feature = 0; feature < view.map().size(); ++feature) {
        if (view.map()[feature].confirmed()) {
            stars.push_back({feature, view.placeOf(feature), view.covariance(feature, feature)});
        }
    }
    return stars;
}

std::vector<Pairing> pairByLabel(const FeatureMap& own, const FeatureMap& other) {
    std::vector<Pairing> shared;
    for (std::size_t seen = 0; seen < own.size(); ++seen) {
        if (const auto known = own[seen].label ? other.find(*own[seen].label) : std::nullopt) {
            shared.push_back({seen, *known});
        }
    }
    return shared;
}

} // namespace

double densityOf(std::span<const Eigen::Vector2d> places) {
    std::vector<double> nearest;
    for (const Eigen::Vector2d& place : places) {
        double least = std::numeric_limits<double>::max();
        for (const Eigen::Vector2d& other : places) {
            least = &other == &place ? least : std::min(least, (other - place).squaredNorm());
        }
        nearest.push_back(least);
    }
    const auto median = nearest.begin() + std::ssize(nearest) / 2;
    std::ranges::nth_element(nearest, median);
    return std::numbers::ln2 / std::numbers::pi / *median;
}

std::vector<Pairing> matchMaps(const WorldView& own, const WorldView& other, double blur) {
    if (std::vector<Pairing> shared = pairByLabel(own.map(), other.map()); !shared.empty()) {
        return shared;
    }
    const std::vector<Star> seen = starsOf(own);
    const std::vector<Star> known = starsOf(other);
    std::vector<Pairing> candidates;
    for (const Star& one : seen) {
        for (const Star& two : known) {
            const Pairing pairing{one.feature, two.feature, one.place - two.place,
                                  one.covariance + two.covariance + blur * Eigen::Matrix2d::Identity()};
            if (pairing.distance() < kSightingGate) {
                candidates.push_back(pairing);
            }
        }
    }
    if (candidates.size() < kFewestShared || known.size() < kFewestShared) {
        return {};
    }
    std::vector<Eigen::Vector2d> places;
    std::ranges::transform(known, std::back_inserter(places), &Star::place);
    const auto cross = [&](std::size_t left, std::size_t right) -> Eigen::Matrix2d {
        return own.covariance(candidates[left].seen, candidates[right].seen) +
               other.covariance(candidates[left].known, candidates[right].known);
    };
    const Hypothesis best = bestHypothesis(candidates, cross, densityOf(places));
    std::vector<Pairing> shared;
    if (best.pairings.size() >= kFewestShared && best.gain > kConvincingGain && best.margin > kConvincingMargin) {
        std::ranges::transform(best.pairings, std::back_inserter(shared),
                               [&](auto index) { return candidates[index]; });
    }
    return shared;
}

std::optional<Mooring> moor(const FeatureMap& own, const WorldView& other, std::vector<Pairing> shared,
                            bool hasCompass) {
    std::ranges::sort(shared, {}, [&](const Pairing& pairing) {
        return own.covariance(pairing.seen, pairing.seen).trace() +
               other.map().covariance(pairing.known, pairing.known).trace();
    });
    shared.resize(std::min(shared.size(), kMostRoots));

    std::optional<Mooring> best;
    const auto consider = [&](std::initializer_list<Pairing> root) {
        Mooring mooring;
        std::vector<FeatureId> ids;
        for (const Pairing& pairing : root) {
            ids.push_back(own[pairing.seen].ids.front());
            mooring.known.push_back(pairing.known);
        }
        mooring.anchor = other.anchorAt(mooring.known, ids);
        mooring.vagueness = WorldView(own, mooring.anchor).vagueness();
        if (!best || mooring.vagueness < best->vagueness) {
            best = std::move(mooring);
        }
    };
    for (std::size_t first = 0; first < shared.size(); ++first) {
        if (hasCompass) {
            consider({shared[first]});
        }
        for (std::size_t second = first + 1; !hasCompass && second < shared.size(); ++second) {
            consider({shared[first], shared[second]});
        }
    }
    return best;
}

} // namespace cenote::navigation
