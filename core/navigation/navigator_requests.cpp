// The part of Navigator that does what the operator asks.

#include <fmt/format.h>
#include <tbb/info.h>

#include "core/foundation/error.h"
#include "core/navigation/navigator.h"

namespace cenote::navigation {
namespace {

constexpr Angle kYawByEye = degrees(5);

Gaussian movedTo(Gaussian belief, const SetPose& pose, std::optional<Angle> turn) {
    belief.set(North, pose.north, pose.spread);
    belief.set(East, pose.east, pose.spread);
    if (turn) {
        belief.set(YawOffset, turn->radians(), kYawByEye.radians());
    }
    return belief;
}

} // namespace

void Navigator::apply(const Request& request) {
    std::visit([this](const auto& own) { carryOut(own); }, request);
}

void Navigator::carryOut(const dive::Settings& settings) {
    dive::validate(settings);
    if (settings.mode == dive::Mode::Localize && slam_.map().empty()) {
        throw Error("localizing needs a map: give a prior map, or build one with SLAM first");
    }
    if (!threads_ || settings.threads != settings_.threads) {
        const int cores = tbb::info::default_concurrency();
        threads_ = std::make_shared<tbb::task_arena>(settings.threads > 0 ? std::min(settings.threads, cores) : cores);
    }
    settings_ = settings;
    slam_.configure(settings, events_);
    warnIfResolutionIsIgnored();
}

void Navigator::carryOut(const SetPose& pose) {
    const auto isWithinBounds = [](double value) { return std::abs(value) <= dive::kFarthest; };
    if (!isWithinBounds(pose.north) || !isWithinBounds(pose.east) || !isWithinBounds(pose.spread) || pose.spread < 0 ||
        !isWithinBounds(pose.yaw.value_or(Angle()).radians())) {
        throw Error(fmt::format("a pose must be within {:.0f} m of the origin, with a spread from 0 to the same",
                                dive::kFarthest));
    }
    events_.note(tracker_.now(), Event::Topic::Position,
                 fmt::format("The position was set to {:.1f} m north, {:.1f} m east.", pose.north, pose.east));
    moveTo(pose);
}

void Navigator::carryOut(const SearchMap& /*search*/) {
    if (slam_.map().empty()) {
        throw Error("there is no map to search");
    }
    events_.note(tracker_.now(), Event::Topic::Position, "Searching the whole map for the vehicle.");
    slam_.forgetPlace(events_);
}

void Navigator::carryOut(const SetPrior& prior) {
    if (prior.map.empty()) {
        throw Error("the prior map is empty");
    }
    events_.note(tracker_.now(), Event::Topic::Position, "The map was replaced by a prior map.");
    slam_.setPrior(prior.map, events_);
    warnIfResolutionIsIgnored();
}

void Navigator::moveTo(const SetPose& pose) {
    const bool takesYaw = pose.yaw && !motion_.yawWander;
    const auto turn = takesYaw ? std::optional((*pose.yaw - motion_.attitude.yaw).wrapped()) : std::nullopt;
    const Gaussian reckoned = movedTo(reckoner_.gaussian(), pose, turn);
    reckoner_ = {{{reckoned.mean}}, reckoned.covariance};
    slam_.setPlace(movedTo(slam_.belief(), pose, turn), events_);
}

void Navigator::warnIfResolutionIsIgnored() {
    if (start_ && slam_.hasPrior() && settings_.resolution > 0 && settings_.resolution != slam_.map().resolution()) {
        events_.warnOnce(tracker_.now(), Event::Topic::Input,
                         fmt::format("Cells stay {:g} m wide, as in the prior map.", slam_.map().resolution()));
    }
}

} // namespace cenote::navigation
