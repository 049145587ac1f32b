#include "core/navigation/landmarks/smoother.h"

#include <deque>

#include <Eigen/Cholesky>

namespace cenote::navigation {
namespace {

constexpr std::size_t kLookAhead = 8192;

/// How a correction to a leg's state bears on the leg before it.
struct BackLink {
    State predicted;
    Covariance gain;
};

BackLink linkOver(const Gaussian& before, const Leg& leg) {
    // Elements that are known exactly would make the prediction singular.
    constexpr double kLeastVariance = 1e-12;
    if (leg.reset) {
        return {before.mean, Covariance::Zero()};
    }
    const Transition transition(leg.motion);
    const Covariance jacobian = transition.jacobianAt(before.mean);
    const Covariance cross = jacobian.lazyProduct(before.covariance);
    Covariance spread = cross.lazyProduct(jacobian.transpose());
    spread.diagonal().array() += transition.noise().array().square() + kLeastVariance;
    State predicted = transition.apply(before.mean);
    predicted[YawOffset] += leg.drift.radians();
    return {predicted, spread.ldlt().solve(cross).transpose()};
}

/// `links` are those of the last of `states`. Replaces the oldest `count` of those states by their smoothed values.
void smoothBack(std::vector<State>& states, std::deque<BackLink>& links, std::size_t count) {
    const std::size_t first = states.size() - links.size();
    State later = states.back();
    for (std::size_t index = links.size() - 1; index > 0; --index) {
        later = states[first + index - 1] + links[index].gain * (later - links[index].predicted);
        if (index <= count) {
            states[first + index - 1] = later;
        }
    }
    links.erase(links.begin(), links.begin() + static_cast<std::ptrdiff_t>(count));
}

} // namespace

void advance(JointGaussian& filter, const Leg& leg) {
    if (leg.reset) {
        filter.replaceVehicle(*leg.reset);
    }
    filter.predict(Transition(leg.motion));
    filter.turnBy(leg.drift);
    for (const Observation& observation : leg.observations) {
        filter.observe(observation);
    }
}

std::vector<State> smooth(const Gaussian& start, std::span<const Leg> legs, const Correction& correct) {
    JointGaussian filter(start);
    std::vector<State> states;
    states.reserve(legs.size());
    std::deque<BackLink> links;
    for (const Leg& leg : legs) {
        links.push_back(linkOver(filter.vehicle(), leg));
        advance(filter, leg);
        correct(filter, leg);
        states.emplace_back(filter.mean());
        if (states.size() == legs.size()) {
            smoothBack(states, links, links.size());
        } else if (links.size() == 2 * kLookAhead) {
            smoothBack(states, links, kLookAhead);
        }
    }
    return states;
}

std::vector<TimedPose> trackOf(std::span<const Leg> legs, std::span<const State> states) {
    std::vector<TimedPose> track;
    track.reserve(legs.size());
    for (std::size_t index = 0; index < legs.size(); ++index) {
        track.push_back({legs[index].time, Placement::of(states[index]).poseWith(legs[index].motion.attitude)});
    }
    return track;
}

} // namespace cenote::navigation
