#include "core/navigation/landmarks/landmark_navigator.h"

#include <fmt/format.h>

#include "core/foundation/overloaded.h"

namespace cenote::navigation {
namespace {

double unseenStretch(const dive::VehicleProfile& vehicle, dive::Method method) {
    if (method != dive::Method::Beacon) {
        return vehicle.noise.rangeScale;
    }
    // The ranges are scaled to fit the motion, so only an error that both share is left; and a survey shows that too.
    return vehicle.beacons.size() > 1 ? 0 : std::min(vehicle.noise.rangeScale, vehicle.noise.velocityScale);
}

} // namespace

LandmarkNavigator::LandmarkNavigator(const dive::VehicleProfile& vehicle, const dive::Settings& settings,
                                     dive::Method method, Reckoner reckoner, std::unique_ptr<Mapper> mapper)
    : settings_(settings),
      method_(method),
      start_(vehicle.start.north, vehicle.start.east),
      rangeScale_(unseenStretch(vehicle, method)),
      reckoner_(std::move(reckoner)),
      framesBefore_(reckoner_.track().size()),
      lookout_(vehicle),
      mapper_(std::move(mapper)),
      belief_(mapper_->belief()) {}

void LandmarkNavigator::take(const dive::Measurement& measurement) {
    reckoner_.take(measurement, [this] { closeFrame(); });
    if (lookout_.take(measurement.reading, reckoner_.tracker())) {
        reckoner_.endFrameSoon();
    }
}

void LandmarkNavigator::apply(const Request& request) {
    std::visit(Overloaded{[&](const dive::Settings& settings) {
                              dive::validate(settings);
                              if (settings.mode == dive::Mode::Localize && snapshot().landmarks.empty()) {
                                  throw Error("localizing needs a map: build one with SLAM first");
                              }
                              reckoner_.noteChange(settings_, settings);
                              settings_ = settings;
                          },
                          [&](const SetPose& pose) {
                              reckoner_.accept(pose);
                              moveTo(pose);
                          },
                          [&](const SearchMap&) {
                              mapper_->search();
                              belief_ = mapper_->belief();
                              reckoner_.events().note(reckoner_.now(), Event::Topic::Position,
                                                      "Searching among the landmarks for the vehicle.");
                          },
                          [&](const SetPrior&) {
                              throw Error(fmt::format("the method {} maps landmarks, and cannot use a map of walls",
                                                      nameOf(method_)));
                          }},
               request);
}

void LandmarkNavigator::finish() {
    if (reckoner_.frameIsOpen()) {
        closeFrame();
    }
}

void LandmarkNavigator::closeFrame() {
    Leg leg{.time = reckoner_.now(), .motion = reckoner_.closeFrame(/*beamsLeftOut=*/false)};
    lookout_.collect(leg, reckoner_.tracker(), reckoner_.events());
    dropWhatIsNotUsed(leg);

    const auto fix = reckoner_.collectFix(leg.motion, belief_.mean, estimate().covariance, settings_.useFixes);
    if (fix.overrules) {
        moveTo(*fix.overrules);
    }
    reckoner_.reckon(leg.motion, fix.fits);
    leg.reset = std::exchange(reset_, nullptr);
    for (const std::optional<Observation>& observation : {relockOf(leg.motion), fix.fits}) {
        if (observation) {
            leg.observations.push_back(*observation);
        }
    }

    const bool looks = !leg.sightings.empty() || !leg.ranges.empty();
    const auto began = std::chrono::steady_clock::now();
    mapper_->step(std::move(leg), mode() == dive::Mode::Slam, reckoner_.events());
    belief_ = mapper_->belief();
    if (looks) {
        ++looks_;
        lookMs_ = std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count();
    }
    reckoner_.record(estimate());
}

void LandmarkNavigator::dropWhatIsNotUsed(Leg& leg) {
    const auto drop = [&](auto& unused, std::string_view what) {
        if (!unused.empty()) {
            unused.clear();
            reckoner_.events().warnOnce(leg.time, Event::Topic::Input,
                                        fmt::format("The method {} does not use {}.", nameOf(method_), what));
        }
    };
    if (settings_.mode == dive::Mode::DeadReckoning) {
        leg.sightings.clear();
        leg.ranges.clear();
    } else if (method_ == dive::Method::Beacon) {
        drop(leg.sightings, "point targets");
    } else {
        drop(leg.ranges, "beacons");
    }
}

void LandmarkNavigator::moveTo(const SetPose& pose) {
    reset_ = std::make_shared<const Gaussian>(reckoner_.moveTo(pose, belief_));
    mapper_->place(*reset_);
    belief_ = mapper_->belief();
}

dive::Mode LandmarkNavigator::mode() const {
    const bool cannotMap = settings_.mode == dive::Mode::Slam && mapper_->quality() == Quality::Lost;
    return cannotMap ? dive::Mode::Localize : settings_.mode;
}

Estimate LandmarkNavigator::estimate() const {
    const Eigen::Vector2d stretched = (belief_.mean.head<2>() - start_) * rangeScale_;
    const Eigen::Matrix2d covariance = belief_.covariance.topLeftCorner<2, 2>() + stretched * stretched.transpose();
    const bool doubtful = majorSigma(covariance) > kSureInWorld || reckoner_.seriousFailure();
    return {.time = reckoner_.frameTime(),
            .pose = Placement::of(belief_.mean).poseWith(reckoner_.lastMotion().attitude),
            .covariance = covariance,
            .mode = mode(),
            .quality = std::max(mapper_->quality(), doubtful ? Quality::Uncertain : Quality::Good)};
}

Snapshot LandmarkNavigator::snapshot() const {
    Snapshot snapshot = reckoner_.snapshot(belief_);
    snapshot.method = method_;
    snapshot.estimate = estimate();
    snapshot.load.updateMs = lookMs_;
    snapshot.pings = looks_;
    snapshot.settings = settings_;
    mapper_->describe(snapshot);
    return snapshot;
}

Survey LandmarkNavigator::survey() const {
    Survey survey = mapper_->survey();
    std::vector<TimedPose> before;
    const std::vector<Estimate> known = reckoner_.track().all();
    for (const Estimate& estimate : std::span(known).first(framesBefore_)) {
        before.push_back({estimate.time, estimate.pose});
    }
    survey.track.insert(survey.track.begin(), before.begin(), before.end());
    for (Landmark& landmark : survey.landmarks) {
        const Eigen::Vector2d stretched = (landmark.position.head<2>() - start_) * rangeScale_;
        landmark.covariance += stretched * stretched.transpose();
    }
    return survey;
}

} // namespace cenote::navigation
