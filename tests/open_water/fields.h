#pragma once

#include <Eigen/LU>

#include "core/simulation/sites/sites.h"
#include "core/simulation/stock.h"
#include "tests/navigation/trial.h"

namespace cenote::tests {

/// A stock scenario's vehicle and sensors, carried over another field.
inline simulation::Scenario carriedOver(std::string_view stock, const simulation::Field& field, int seed = 1) {
    simulation::Scenario scenario = simulation::stockScenario(stock, seed);
    const simulation::Site site = simulation::fieldSite(field, seed);
    scenario.targets = site.targets;
    scenario.transponders = site.transponders;
    scenario.plan = site.tour;
    scenario.carry();
    return scenario;
}

struct LiveScore {
    double rmse = 0;
    double inside = 0; ///< The share of the time that the truth is in the 99 % ellipse.
};

inline LiveScore scoreOf(const Trial& trial) {
    const std::vector<navigation::Estimate> track = trial.snapshot().track.all();
    LiveScore score;
    const double share = 1 / static_cast<double>(track.size() - 1);
    for (const navigation::Estimate& estimate : std::span(track).subspan(1)) {
        const Eigen::Vector2d error = (estimate.pose.position - trial.truthAt(estimate.time).position).head<2>();
        score.rmse += error.squaredNorm() * share;
        score.inside += error.dot(estimate.covariance.inverse() * error) < 9.21 ? share : 0;
    }
    score.rmse = std::sqrt(score.rmse);
    return score;
}

/// The farthest that any landmark is from its nearest true place, on the level.
inline double worstMiss(std::span<const navigation::Landmark> landmarks, std::span<const WorldVector> truth) {
    double worst = 0;
    for (const navigation::Landmark& landmark : landmarks) {
        const auto miss = [&](const WorldVector& place) { return (place - landmark.position).head<2>().norm(); };
        worst = std::max(worst, miss(std::ranges::min(truth, {}, miss)));
    }
    return worst;
}

/// Turns the compass and the DVL into odometry, as on a vehicle that has neither.
inline Trial::Fault asOdometry(Angle biasInEachRow = {}) {
    return [biasInEachRow, yaw = std::optional<Angle>(), turn = Angle()](dive::Measurement& measurement) mutable {
        if (const auto* attitude = std::get_if<dive::AttitudeReading>(&measurement.reading)) {
            turn = (attitude->attitude.yaw - yaw.value_or(attitude->attitude.yaw)).wrapped();
            yaw = attitude->attitude.yaw;
            return false;
        }
        if (const auto* dvl = std::get_if<dive::VelocityReading>(&measurement.reading)) {
            const BodyVector step(dvl->velocity.x() / 4, dvl->velocity.y() / 4, 0);
            measurement.reading = dive::OdometryReading{step, turn + biasInEachRow};
        }
        return true;
    };
}

} // namespace cenote::tests
