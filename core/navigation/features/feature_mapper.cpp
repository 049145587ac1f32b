#include "core/navigation/features/feature_mapper.h"

#include <fmt/format.h>

#include "core/navigation/features/joining.h"
#include "core/navigation/features/map_matching.h"
#include "core/navigation/landmarks/smoother.h"

namespace cenote::navigation {
namespace {

constexpr double kDoubtToWarn = 6;
constexpr double kDoubtToBeLost = 14;

/// One sigma of how far a lost vehicle may be out: as a share of the sonar's reach, and in heading without a compass.
constexpr double kLostShare = 0.25;
constexpr Angle kLostTurn = degrees(10);

/// A scout with this many features has found none of the atlas, and will not.
constexpr std::size_t kLargestScout = 40;

Gaussian widened(Gaussian belief, double sigma, bool hasCompass) {
    belief.covariance.diagonal().head<2>().array() += sigma * sigma;
    belief.covariance(YawOffset, YawOffset) += hasCompass ? 0 : std::pow(kLostTurn.radians(), 2);
    return belief;
}

std::size_t confirmedIn(const FeatureMap& map) {
    std::size_t count = 0;
    for (std::size_t feature = 0; feature < map.size(); ++feature) {
        count += map[feature].confirmed() ? 1 : 0;
    }
    return count;
}

std::vector<Association> associationsOf(const Leg& leg, const Gaussian& belief) {
    const WorldVector from(belief.mean.head<3>());
    std::vector<Association> associations;
    for (const Sighting& sighting : leg.sightings) {
        const Eigen::Vector2d point = project(sighting, poseView() * belief.mean).point;
        associations.push_back({from, {point.x(), point.y(), from.z() + sighting.below}, sighting.feature.has_value()});
    }
    return associations;
}

/// Corrects the vehicle alone by a sighting of a feature whose place is taken as known.
void sight(JointGaussian& filter, const Sighting& sighting, const Eigen::Vector2d& place,
           const Eigen::Vector2d& noise) {
    const Expectation expected = expect(sighting, filter.pose(), place);
    const Eigen::Matrix<double, 2, StateSize> view = expected.byPose * poseView();
    Pairing pairing{.innovation = expected.innovation};
    pairing.covariance = view.lazyProduct(filter.vehicle().covariance).lazyProduct(view.transpose());
    pairing.covariance.diagonal() += noise;
    filter.update({JointGaussian::poseElements(), expected.byPose * JointGaussian::poseByElements(),
                   expected.innovation, noise * std::max(1.0, pairing.distance() / kSightingGate)});
}

} // namespace

FeatureMapper::FeatureMapper(const MapperStart& start, std::unique_ptr<Atlas> atlas)
    : start_(start.belief), atlas_(std::move(atlas)), tracker_(start.vehicle.noise) {}

void FeatureMapper::step(Leg leg, bool maps, EventLog& events) {
    if (const auto found = std::exchange(reset_, nullptr); !leg.reset) {
        leg.reset = found;
    }
    if (scout_) {
        scout(leg, events);
    } else {
        follow(leg, maps, events);
    }
    if (!leg.sightings.empty()) {
        associations_ = associationsOf(leg, belief());
    } else if (!associations_.empty() && !maps) {
        associations_.clear();
    }
    legs_.append(std::move(leg));
}

void FeatureMapper::follow(Leg& leg, bool maps, EventLog& events) {
    atlas_->activeMap().filter().predict(Transition(leg.motion));
    for (const Observation& observation : leg.observations) {
        atlas_->observe(observation);
    }
    if (!leg.sightings.empty()) {
        tracker_.look(atlas_->activeMap(), leg, maps);
    }
    if (atlas_->activeMap().size() >= FeatureTracker::kMostFeatures) {
        events.warnOnce(leg.time, Event::Topic::Budget,
                        fmt::format("The map is full at {} features, and takes no more. Use cts, or smaller submaps.",
                                    FeatureTracker::kMostFeatures));
    }
    if (tracker_.doubt() < kDoubtToBeLost) {
        atlas_->settle(leg, tracker_.sonar());
        return;
    }
    events.warn(leg.time, Event::Topic::Position, "The position is lost: the features that should be in view are not.");
    const double sigma = kLostShare * tracker_.sonar().reach();
    scout_ = Scout{FeatureMap(widened(belief(), sigma, leg.motion.yawWander.has_value())), /*mayGiveUp=*/true};
}

void FeatureMapper::scout(Leg& leg, EventLog& events) {
    FeatureMap& map = scout_->map;
    map.filter().predict(Transition(leg.motion));
    for (const Observation& observation : leg.observations) {
        map.filter().observe(observation);
    }
    if (leg.sightings.empty()) {
        return;
    }
    tracker_.forgetDoubt();
    tracker_.look(map, leg, /*maps=*/true);
    for (Sighting& sighting : leg.sightings) {
        sighting.feature.reset();
    }

    const WorldView known((*atlas_)[scout_->looks++ % atlas_->size()]);
    const std::vector<Pairing> shared = matchMaps(WorldView(map, {}), known, tracker_.sonar().variance().x());
    if (const std::optional<Mooring> mooring = moor(map, known, shared, leg.motion.yawWander.has_value())) {
        events.note(leg.time, Event::Topic::Position,
                    fmt::format("The position was found again, by a pattern of {} features.", shared.size()));
        resume(WorldView(map, mooring->anchor).vehicle());
    } else if (confirmedIn(map) >= kLargestScout && scout_->mayGiveUp) {
        events.warn(leg.time, Event::Topic::Position,
                    "No mapped feature was found again. Mapping goes on from an uncertain position.");
        resume(belief());
    } else if (confirmedIn(map) >= kLargestScout) {
        map = FeatureMap(belief());
    }
}

void FeatureMapper::resume(const Gaussian& belief) {
    place(belief);
    tracker_.forgetDoubt();
    reset_ = std::make_shared<const Gaussian>(belief);
}

void FeatureMapper::place(const Gaussian& belief) {
    atlas_->place(belief);
    tracker_.forgetDoubt();
    if (!legs_.empty()) {
        tracker_.putOnProbation(legs_.back().time);
    }
    scout_.reset();
}

void FeatureMapper::search() {
    const Gaussian before = belief();
    double farthest = 0;
    for (std::size_t index = 0; index < atlas_->size(); ++index) {
        const WorldView view((*atlas_)[index]);
        for (std::size_t feature = 0; feature < view.map().size(); ++feature) {
            farthest = std::max(farthest, (view.placeOf(feature) - before.mean.head<2>()).norm());
        }
    }
    if (farthest == 0) {
        throw Error("there are no features to search among yet");
    }
    scout_ = Scout{FeatureMap(widened(before, farthest, legs_.back().motion.yawWander.has_value())), false};
}

Gaussian FeatureMapper::belief() const {
    return scout_ ? scout_->map.filter().vehicle() : atlas_->vehicle();
}

Quality FeatureMapper::quality() const {
    if (scout_) {
        return Quality::Lost;
    }
    return tracker_.doubt() > kDoubtToWarn ? Quality::Uncertain : Quality::Good;
}

void FeatureMapper::describe(Snapshot& snapshot) const {
    for (std::size_t index = 0; index < atlas_->size(); ++index) {
        const WorldView view((*atlas_)[index]);
        const bool isActive = &view.map() == &atlas_->active().map;
        for (std::size_t feature = 0; feature < view.map().size(); ++feature) {
            if (view.map()[feature].confirmed() || (isActive && view.map()[feature].hits > 1)) {
                snapshot.landmarks.push_back(view.landmark(feature));
            }
        }
    }
    snapshot.submaps = atlas_->outlines(snapshot.estimate.pose.position.z());
    snapshot.associations = associations_;
    snapshot.load.maps = static_cast<int>(atlas_->size());
    for (std::size_t index = 0; index < atlas_->size(); ++index) {
        const auto elements = static_cast<std::size_t>((*atlas_)[index].map.filter().size());
        snapshot.load.mapBytes += elements * elements * sizeof(double);
    }
}

Survey FeatureMapper::survey() const {
    std::vector<WorldView> views;
    for (const Anchor& anchor : atlas_->finalAnchors()) {
        views.emplace_back((*atlas_)[views.size()].map, anchor);
    }
    JoinedMap joined = joinMaps(views, tracker_.sonar().variance().x());

    const std::vector<Leg> legs = legs_.all();
    const std::vector<State> states = smooth(start_, legs, [&](JointGaussian& filter, const Leg& leg) {
        for (const Sighting& sighting : leg.sightings) {
            if (sighting.feature) {
                const Landmark& landmark = joined.landmarks[joined.indexOf.at(*sighting.feature)];
                sight(filter, sighting, landmark.position.head<2>(), tracker_.sonar().varianceOf(sighting));
            }
        }
    });
    return {.track = trackOf(legs, states), .map = map::EvidenceGrid(1), .landmarks = std::move(joined.landmarks)};
}

} // namespace cenote::navigation
