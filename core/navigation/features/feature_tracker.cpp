#include "core/navigation/features/feature_tracker.h"

namespace cenote::navigation {
namespace {

/// M of N.
constexpr int kHitsToConfirm = 4;
constexpr double kPeriodsToConfirm = 6;

/// By then, two features that are both in view will have been seen together.
constexpr int kHitsToTellApart = 8;

/// Misses come in runs, as when one target hides another, so no target counts as surer to be seen than this.
constexpr double kSurestDetection = 0.5;

/// Past this doubt no feature is confirmed, as it may be a known one that is seen from the wrong place.
constexpr double kDoubtToPause = 2;

bool areCompanions(const Feature& one, const Feature& other) {
    const auto names = [](const Feature& feature) { return [&](FeatureId id) { return feature.answersTo(id); }; };
    return std::ranges::any_of(one.companions, names(other)) || std::ranges::any_of(other.companions, names(one));
}

/// Whether the two may be in one place, and that place is known about as well as one sighting would give it.
bool overlap(const FeatureMap& map, std::size_t one, std::size_t other, const SonarModel& sonar) {
    const Eigen::Vector2d apart = map.placeOf(one) - map.placeOf(other);
    const double blur = sonar.variance().x() + sonar.variance().y() * std::pow(sonar.reach() / 2, 2);
    if (apart.squaredNorm() > kSightingGate * blur) {
        return false;
    }
    Pairing pairing{.innovation = apart};
    pairing.covariance = map.covariance(one, one) + map.covariance(other, other) - map.covariance(one, other) -
                         map.covariance(other, one) + sonar.variance().x() * Eigen::Matrix2d::Identity();
    return pairing.distance() < kSightingGate;
}

void merge(FeatureMap& map, std::size_t kept, std::size_t dropped) {
    if (map.covariance(dropped, dropped).trace() < map.covariance(kept, kept).trace()) {
        std::swap(kept, dropped);
    }
    std::ranges::copy(map[dropped].ids, std::back_inserter(map[kept].ids));
    map[kept].label = map[kept].label ? map[kept].label : map[dropped].label;
    map.remove(dropped);
}

} // namespace

void FeatureTracker::look(FeatureMap& map, Leg& leg, bool maps) {
    sonar_.learn(leg);
    dropStale(map, leg.time);
    const Assignment assignment = associate(map, leg.sightings, sonar_);
    weighMisses(map, leg, assignment.pairings);
    if (!assignment.pairings.empty()) {
        const Eigen::VectorXd change = map.filter().update(linearise(map, leg.sightings, assignment.pairings, sonar_));
        if (!leg.motion.yawWander) {
            map.followTurn(change);
        }
    }
    for (const Pairing& pairing : assignment.pairings) {
        countHit(map, pairing, leg);
    }
    if (maps) {
        for (const std::size_t stranger : assignment.strangers) {
            start(map, leg.sightings[stranger], leg.time);
        }
        dropDuplicate(map, leg.time);
    }
}

void FeatureTracker::weighMisses(FeatureMap& map, const Leg& leg, std::span<const Pairing> pairings) {
    const LevelPose pose = map.filter().pose();
    const Angle heading = leg.motion.attitude.yaw + radians(pose.z());
    double missed = 0;
    int found = 0;
    for (std::size_t index = 0; index < map.size(); ++index) {
        Feature& feature = map[index];
        const Eigen::Vector2d sight = map.placeOf(index) - pose.head<2>();
        const auto pairing = std::ranges::find(pairings, index, &Pairing::known);
        if (pairing != pairings.end()) {
            ++feature.chances;
            found += feature.confirmed() && pairing->distance() < kSightingGate ? 1 : 0;
        } else if (feature.confirmed() && sight.norm() < sonar_.reach() &&
                   sonar_.sees(sight.norm(), radians(std::atan2(sight.y(), sight.x())) - heading)) {
            missed -= std::log1p(-std::min(kSurestDetection, static_cast<double>(feature.hits) / ++feature.chances));
        }
    }
    doubt_ = found > 0 || missed == 0 ? doubt_ * std::pow(0.5, 1 + 2 * found) : doubt_ + missed;
}

void FeatureTracker::countHit(FeatureMap& map, const Pairing& pairing, Leg& leg) {
    Feature& feature = map[pairing.known];
    Sighting& sighting = leg.sightings[pairing.seen];
    if (pairing.distance() < kSightingGate && feature.lastSeen < leg.time) {
        sonar_.learn(pairing, leg.time - feature.lastSeen);
    }
    feature.lastSeen = leg.time;
    feature.depth += (map.filter().mean()[Depth] + sighting.below - feature.depth) / ++feature.hits;
    if (!feature.confirmed() && feature.hits >= kHitsToConfirm && doubt_ < kDoubtToPause) {
        feature.ids.push_back(FeatureId{nextId_++});
    }
    if (feature.confirmed()) {
        sighting.feature = feature.ids.front();
    }
}

void FeatureTracker::start(FeatureMap& map, Sighting& sighting, Time now) {
    if (map.size() >= kMostFeatures || (sighting.label && map.find(*sighting.label))) {
        return;
    }
    Feature feature{.label = sighting.label,
                    .depth = map.filter().mean()[Depth] + sighting.below,
                    .firstSeen = now,
                    .lastSeen = now};
    if (sighting.label) {
        sighting.feature = feature.ids.emplace_back(FeatureId{nextId_++});
    }
    map.add(std::move(feature), sighting, sonar_.varianceOf(sighting));
}

void FeatureTracker::dropStale(FeatureMap& map, Time now) const {
    for (std::size_t index = map.size(); index-- > 0;) {
        const Feature& feature = map[index];
        const double periods = toSeconds(now - feature.firstSeen) / toSeconds(sonar_.period());
        const int hitsToCome = std::max(kHitsToConfirm - feature.hits, 0);
        if (!feature.confirmed() && periods + hitsToCome > kPeriodsToConfirm + 0.5) {
            map.remove(index);
        }
    }
}

void FeatureTracker::dropDuplicate(FeatureMap& map, Time now) const {
    for (std::size_t seen = 0; seen < map.size(); ++seen) {
        if (map[seen].lastSeen != now || !map[seen].confirmed()) {
            continue;
        }
        for (std::size_t other = 0; other < map.size(); ++other) {
            if (other == seen || !map[other].confirmed() || (map[seen].label && map[other].label) ||
                !overlap(map, seen, other, sonar_) || areCompanions(map[seen], map[other])) {
                continue;
            }
            if (map[other].lastSeen == now) {
                map[seen].companions.push_back(map[other].ids.front());
            } else if (map[seen].hits >= kHitsToTellApart) {
                merge(map, seen, other);
                return;
            }
        }
    }
}

} // namespace cenote::navigation
