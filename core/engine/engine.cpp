#include "cenote/engine.h"

#include <fmt/format.h>

#include "core/engine/readings.h"
#include "core/formats/map_file.h"
#include "core/formats/plausibility.h"
#include "core/formats/profile_file.h"
#include "core/formats/quantities.h"
#include "core/formats/site_file.h"
#include "core/navigation/estimator.h"

namespace cenote::engine {
namespace {

Place placeOf(const WorldVector& position) {
    return {position.x(), position.y(), position.z()};
}

Uncertainty uncertaintyOf(const Eigen::Matrix2d& covariance) {
    const Eigen::Vector2d sigma = covariance.diagonal().cwiseMax(0).cwiseSqrt();
    return {sigma.x(), sigma.y(), sigma.prod() > 0 ? covariance(0, 1) / sigma.prod() : 0};
}

} // namespace

struct Engine::Parts {
    Warnings warnings;
    dive::VehicleProfile vehicle;
    std::unique_ptr<navigation::Estimator> estimator;
    Time latest = Time::min();
};

Engine::Engine(const Options& options) : parts_(std::make_unique<Parts>()) {
    if (!options.profile.empty()) {
        parts_->vehicle = formats::readProfile(options.profile, parts_->warnings);
    }
    dive::Settings settings;
    for (const auto& [key, text] : options.settings) {
        dive::assign(settings, key, text);
    }
    const auto prior = options.prior.empty() ? std::nullopt : std::optional(formats::readMap(options.prior));
    parts_->estimator = navigation::makeEstimator(parts_->vehicle, settings, prior);
}

Engine::Engine(Engine&& other) noexcept = default;
Engine& Engine::operator=(Engine&& other) noexcept = default;
Engine::~Engine() = default;

void Engine::take(double time, const Reading& reading) {
    dive::Reading own = ownFormOf(reading);
    if (!(std::abs(time) <= formats::quantities::time().maximum) || !formats::isPlausible(own)) {
        throw Error(fmt::format("the reading at {} s has a value that is no number, or beyond its limits", time));
    }
    if (const auto* range = std::get_if<dive::RangeReading>(&own);
        range != nullptr && std::ranges::count(parts_->vehicle.beams, range->beam, &dive::PencilBeam::id) == 0) {
        throw Error(fmt::format("beam {} is not described in the profile", static_cast<int>(range->beam)));
    }
    parts_->latest = std::max(parts_->latest, timeAt(time));
    parts_->estimator->take({parts_->latest, std::move(own)});
}

std::optional<Pose> Engine::pose() const {
    const navigation::Snapshot snapshot = parts_->estimator->snapshot();
    if (snapshot.track.empty()) {
        return std::nullopt;
    }
    const navigation::Estimate& estimate = snapshot.estimate;
    const auto& [roll, pitch, yaw] = estimate.pose.attitude;
    constexpr std::array kQualities{Quality::Good, Quality::Uncertain, Quality::Lost};
    return Pose{toSeconds(estimate.time),
                placeOf(estimate.pose.position),
                {roll.degrees(), pitch.degrees(), yaw.compassDegrees()},
                uncertaintyOf(estimate.covariance),
                kQualities.at(static_cast<std::size_t>(estimate.quality))};
}

Cell Engine::cellAt(const Place& place) const {
    const WorldVector point(place.north, place.east, place.depth);
    if (!(point.array().abs() <= dive::kFarthest).all()) {
        return Cell::Unknown;
    }
    const map::EvidenceGrid grid = parts_->estimator->snapshot().map;
    const map::Evidence evidence = grid.at(grid.cellAt(point));
    if (evidence == 0) {
        return Cell::Unknown;
    }
    return evidence > 0 ? Cell::Wall : Cell::Water;
}

std::vector<Place> Engine::walls() const {
    const map::EvidenceGrid grid = parts_->estimator->snapshot().map;
    std::vector<Place> places;
    grid.forEachBlock([&](map::Cell corner, const map::Block& block) {
        for (int index = 0; index < map::Block::kCells; ++index) {
            if (block.isOccupied(index)) {
                places.push_back(placeOf(grid.centreOf(corner + map::Block::offsetOf(index))));
            }
        }
    });
    return places;
}

std::vector<Landmark> Engine::landmarks() const {
    std::vector<Landmark> mapped;
    for (const navigation::Landmark& landmark : parts_->estimator->snapshot().landmarks) {
        if (landmark.kind != navigation::Landmark::Kind::Tentative) {
            mapped.push_back(
                {static_cast<int>(landmark.id), placeOf(landmark.position), uncertaintyOf(landmark.covariance)});
        }
    }
    return mapped;
}

std::vector<std::string> Engine::warnings() const {
    Warnings all = parts_->warnings;
    for (const navigation::Event& event : parts_->estimator->snapshot().events.all()) {
        if (event.severity == navigation::Event::Severity::Warning) {
            all.push_back(fmt::format("at {:.1f} s: {}", toSeconds(event.time), event.text));
        }
    }
    return all;
}

void Engine::saveMap(const std::string& path) const {
    const std::unique_ptr<navigation::Estimator> finished = parts_->estimator->clone();
    finished->finish();
    formats::writeSite(path, {.grid = finished->survey().map, .origin = parts_->vehicle.start.origin});
}

} // namespace cenote::engine
