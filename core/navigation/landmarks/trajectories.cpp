#include "core/navigation/landmarks/trajectories.h"

#include <Eigen/LU>

namespace cenote::navigation {
namespace {

/// A trajectory ends after this many pings without a contact.
constexpr double kStepsUnseen = 5;

constexpr std::ptrdiff_t kSideSamples = 3;
constexpr std::size_t kTestedSamples = 2 * kSideSamples + 1;

/// Chi-square at 99.9 %, with one, two and three degrees of freedom.
constexpr std::array<double, 3> kGates{10.8, 13.8, 16.3};

constexpr double kFinestRange = 0.01;
constexpr Angle kFinestAngle = degrees(0.1);

/// A range at one moment, and its rate.
struct RangeLine {
    Eigen::Vector2d value;
    Eigen::Matrix2d covariance;
};

RangeLine fitLine(const auto& samples, Time at) {
    Eigen::Matrix2d information = Eigen::Matrix2d::Zero();
    Eigen::Vector2d pull = Eigen::Vector2d::Zero();
    for (const auto& sample : samples) {
        const Eigen::Vector2d row(1, toSeconds(sample.contact.time - at));
        information += row * row.transpose() / sample.variance;
        pull += row * sample.steadied / sample.variance;
    }
    const Eigen::Matrix2d covariance = information.inverse();
    return {covariance * pull, covariance};
}

/// One elevation is so coarse that it would make the level range too short. The samples' mean depth does not.
Contact levelled(Contact contact, const auto& samples) {
    double depth = 0;
    for (const auto& sample : samples) {
        depth += sample.contact.origin.z() + sample.contact.direction.z() * sample.contact.range;
    }
    const double below = depth / static_cast<double>(samples.size()) - contact.origin.z();
    const double dip = std::clamp(below / std::max(contact.range, kFinestRange), -1.0, 1.0);
    contact.direction << contact.direction.head<2>().normalized() * std::sqrt(1 - dip * dip), dip;
    return contact;
}

} // namespace

std::vector<Contact> Trajectories::take(std::span<const Contact> ping, double walk) {
    if (ping.empty()) {
        return {};
    }
    const Time now = ping.front().time;
    std::erase_if(trajectories_, [&](const Trajectory& trajectory) {
        return toSeconds(now - trajectory.back().contact.time) > (kStepsUnseen + 0.5) * pings_.period();
    });
    pings_.beat(now);

    std::vector<std::tuple<double, std::size_t, std::size_t>> gated;
    for (std::size_t trajectory = 0; trajectory < trajectories_.size(); ++trajectory) {
        for (std::size_t contact = 0; contact < ping.size(); ++contact) {
            const double distance = continuation(trajectories_[trajectory].back(), ping[contact], walk).distance;
            // A lone contact is most likely clutter, and must not take the next one from a trajectory.
            if (distance < kGates[2]) {
                gated.emplace_back(distance + (trajectories_[trajectory].size() > 1 ? 0 : kGates[2]), trajectory,
                                   contact);
            }
        }
    }
    std::ranges::sort(gated);

    std::vector<Contact> passed;
    std::vector<bool> taken(ping.size());
    for (const auto& [distance, index, contact] : gated) {
        Trajectory& trajectory = trajectories_[index];
        if (taken[contact] || trajectory.back().contact.time == now) {
            continue;
        }
        taken[contact] = true;
        trajectory.push_back(continuation(trajectory.back(), ping[contact], walk).sample);
        if (const std::optional<Contact> middle = judgeMiddle(trajectory)) {
            passed.push_back(*middle);
        }
    }
    for (std::size_t contact = 0; contact < ping.size(); ++contact) {
        if (!taken[contact]) {
            const double sigma = std::max(noise_.range, kFinestRange);
            trajectories_.push_back({{ping[contact], ping[contact].range, sigma * sigma}});
        }
    }
    return passed;
}

/// First order in range, and zeroth in the angles.
Trajectories::Continuation Trajectories::continuation(const Sample& last, const Contact& contact, double walk) const {
    const Contact& before = last.contact;
    const WorldVector travel = contact.origin - before.origin;
    const double surprise = contact.range - (before.range - travel.dot(before.direction));

    const double azimuthNoise =
        std::max(radians(std::hypot(noise_.bearing.radians(), noise_.yaw.radians())), kFinestAngle).radians();
    const double elevationNoise = kElevationCoarseness * azimuthNoise;
    const double swing = travel.norm() / std::max(before.range, travel.norm() + kFinestRange);
    const double own = std::pow(std::max(noise_.range, kFinestRange), 2);
    const double reckoning = std::pow(travel.norm() * azimuthNoise, 2) + std::pow(travel.norm() * swing / 2, 2) +
                             std::pow(travel.norm() * before.direction.z() * elevationNoise, 2) +
                             walk * toSeconds(contact.time - before.time);

    const WorldVector turned = contact.direction - before.direction;
    const double across = turned.head<2>().squaredNorm() / (2 * azimuthNoise * azimuthNoise + swing * swing);
    const double upwards = turned.z() * turned.z() / (2 * elevationNoise * elevationNoise + swing * swing);
    return {{contact, last.steadied + surprise, own + reckoning},
            surprise * surprise / (2 * own + reckoning) + across + upwards};
}

std::optional<Contact> Trajectories::judgeMiddle(Trajectory& trajectory) {
    if (trajectory.size() < kTestedSamples) {
        return std::nullopt;
    }
    const auto middle = trajectory.begin() + kSideSamples;
    const Sample tested = *middle;
    const RangeLine first = fitLine(std::ranges::subrange(trajectory.begin(), middle), tested.contact.time);
    const RangeLine last = fitLine(std::ranges::subrange(middle + 1, trajectory.end()), tested.contact.time);

    const Eigen::Vector2d apart = first.value - last.value;
    if (apart.dot((first.covariance + last.covariance).inverse() * apart) > kGates[1]) {
        ++splits_;
        trajectory.erase(trajectory.begin(), middle + 1);
        return std::nullopt;
    }
    const auto gatesWith = [&](const RangeLine& line) {
        return std::pow(tested.steadied - line.value[0], 2) < kGates[0] * (line.covariance(0, 0) + tested.variance);
    };
    if (!gatesWith(first) && !gatesWith(last)) {
        ++outliers_;
        trajectory.erase(middle);
        return std::nullopt;
    }
    const Contact passed = levelled(tested.contact, trajectory);
    trajectory.pop_front();
    return passed;
}

} // namespace cenote::navigation
