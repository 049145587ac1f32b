#include "core/navigation/features/feature_tracker.h"

namespace cenote::navigation {
namespace {

/// M of N.
constexpr int kHitsToConfirm = 4;
constexpr double kPeriodsToConfirm = 6;

/// In thick clutter M of N happens by chance, so it takes this much evidence too. One good sighting gives about 5.
constexpr double kEvidenceToConfirm = 13;
constexpr double kEvidenceOfTarget = 3;

/// By then, two features that are both in view will have been seen together.
constexpr int kHitsToTellApart = 8;

/// Misses come in runs, as when one target hides another, so no target counts as surer to be seen than this.
constexpr double kSurestDetection = 0.5;

/// Any one target may have gone, so it can raise no more suspicion than this.
constexpr double kMostSuspicion = 5.5;

/// What is left of a suspicion after a look, and after a sighting of a feature that bears the position out.
constexpr double kSuspicionKept = 0.995;
constexpr double kSuspicionVouched = 0.125;

/// Past this doubt no feature is confirmed, as it may be a known one that is seen from the wrong place.
constexpr double kDoubtToPause = 2;

/// Enough to make a position uncertain, and lost if just one feature is then not where it should be.
constexpr double kDoubtOnProbation = 9;
constexpr std::ptrdiff_t kVouchesToPass = 5;

/// In looks: how long no feature is confirmed, and how long it lasts in water that was never mapped.
constexpr std::size_t kStrictProbation = 60;
constexpr std::size_t kLongestProbation = 600;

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
    std::vector<Time> foundSince;
    for (const Pairing& pairing : pairings) {
        Feature& feature = map[pairing.known];
        ++feature.chances;
        feature.suspicion = 0;
        if (feature.confirmed() && pairing.distance() < kSightingGate) {
            foundSince.push_back(feature.firstSeen);
        }
    }
    serveProbation(foundSince);
    doubt_ = 0;
    for (std::size_t index = 0; index < map.size(); ++index) {
        Feature& feature = map[index];
        const Eigen::Vector2d sight = map.placeOf(index) - pose.head<2>();
        feature.suspicion *= feature.lastMiss > forgiven_ ? kSuspicionKept : 0;
        if (feature.confirmed() && sight.norm() < sonar_.reach() &&
            std::ranges::count(pairings, index, &Pairing::known) == 0 &&
            sonar_.sees(sight.norm(), radians(std::atan2(sight.y(), sight.x())) - heading)) {
            const double detection = std::min(kSurestDetection, static_cast<double>(feature.hits) / ++feature.chances);
            feature.suspicion = std::min(feature.suspicion - std::log1p(-detection), kMostSuspicion);
            feature.lastMiss = sonar_.looks();
        }
        // A feature that was first seen after this one was last seen may have been mapped from the wrong place.
        for (const Time first : foundSince) {
            feature.suspicion *= first <= feature.lastSeen ? kSuspicionVouched : 1;
        }
        feature.suspicion = feature.suspicion > 1e-3 ? feature.suspicion : 0;
        doubt_ += feature.suspicion;
    }
}

void FeatureTracker::forgetDoubt() {
    doubt_ = 0;
    forgiven_ = sonar_.looks();
    probation_.reset();
}

double FeatureTracker::doubt() const {
    return doubt_ + (probation_ ? kDoubtOnProbation : 0);
}

void FeatureTracker::putOnProbation(Time now) {
    probation_ = nextId_ > 0 ? std::optional(Probation{now}) : std::nullopt;
}

void FeatureTracker::serveProbation(std::span<const Time> foundSince) {
    if (!probation_) {
        return;
    }
    probation_->vouches += std::ranges::count_if(foundSince, [&](Time first) { return first <= probation_->since; });
    if (probation_->vouches >= kVouchesToPass || ++probation_->looks > kLongestProbation) {
        probation_.reset();
    }
}

bool FeatureTracker::mayConfirm() const {
    return doubt_ < kDoubtToPause && (!probation_ || probation_->looks > kStrictProbation);
}

void FeatureTracker::countHit(FeatureMap& map, const Pairing& pairing, Leg& leg) {
    Feature& feature = map[pairing.known];
    Sighting& sighting = leg.sightings[pairing.seen];
    const std::size_t looks = sonar_.looks() - std::exchange(feature.lastLook, sonar_.looks());
    const double evidence = pairing.gain(sonar_.density() * static_cast<double>(std::max<std::size_t>(looks, 1)));
    feature.evidence += evidence;
    if (feature.lastSeen < leg.time && (feature.confirmed() || evidence > kEvidenceOfTarget)) {
        sonar_.learnPeriod(leg.time - feature.lastSeen);
    }
    if (feature.confirmed() && pairing.distance() < kSightingGate) {
        sonar_.learnNoise(pairing);
    }
    feature.lastSeen = leg.time;
    feature.depth += (map.filter().mean()[Depth] + sighting.below - feature.depth) / ++feature.hits;
    if (!feature.confirmed() && feature.hits >= kHitsToConfirm && feature.evidence > kEvidenceToConfirm &&
        mayConfirm()) {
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
                    .lastSeen = now,
                    .lastLook = sonar_.looks()};
    if (sighting.label) {
        sighting.feature = feature.ids.emplace_back(FeatureId{nextId_++});
    }
    map.add(std::move(feature), sighting, sonar_.varianceOf(sighting));
}

void FeatureTracker::dropStale(FeatureMap& map, Time now) const {
    for (std::size_t index = map.size(); index-- > 0;) {
        const Feature& feature = map[index];
        const double periods = toSeconds(now - feature.firstSeen) / toSeconds(sonar_.period());
        const double allowed = std::max<double>(kPeriodsToConfirm - kHitsToConfirm, feature.hits / 2.0);
        if (!feature.confirmed() && periods - feature.hits > allowed + 0.5) {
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
