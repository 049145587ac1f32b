#include "core/control/perception/locator.h"

#include <utility>

namespace cenote::control {
namespace {

constexpr std::chrono::seconds kOldestEstimate(5);

/// Between two estimates, measured velocity cannot be this far out.
constexpr double kSmallestJump = 0.3;

/// How slowly the pose is drawn to the estimate, with the velocity measured and without.
constexpr double kMeasuredSeconds = 4;
constexpr double kGuessedSeconds = 1;

} // namespace

Locator::Locator(const dive::VehicleProfile& vehicle) : motion_(vehicle), pings_(vehicle), sweeper_(vehicle) {}

void Locator::take(const dive::Measurement& measurement) {
    motion_.take(measurement);
    navigation::EventLog toldByNavigator;
    if (const auto* range = std::get_if<dive::RangeReading>(&measurement.reading)) {
        pings_.take(*range, motion_, toldByNavigator);
    }
    sweeper_.take(measurement.reading, motion_);
}

void Locator::see(const navigation::Estimate& estimate) {
    const auto then = std::ranges::lower_bound(passages_, estimate.time, {}, &Passage::time);
    const WorldVector offset = estimate.pose.position - (then != passages_.end() ? then->travelled : travelled_);
    const WorldVector change(offset.x() - wantedOffset_.x(), offset.y() - wantedOffset_.y(), 0);
    const bool wasLost = whyLost(motion_.now()).has_value();
    estimate_ = estimate;
    if (whyLost(motion_.now())) {
        return;
    }
    wantedOffset_ = offset;
    if (wasLost || change.norm() > kSmallestJump * (velocityIsMeasured() ? 1 : 5)) {
        offset_ += change;
        jump_ += change;
    }
}

Locator::Change Locator::step() {
    const navigation::Motion motion = motion_.collect();
    travelled_ += motion.step;
    passages_.push_back({motion_.now(), travelled_});
    while (passages_.size() > 1 && (passages_.front().time < motion_.now() - 2 * kOldestEstimate ||
                                    passages_.front().time == passages_[1].time)) {
        passages_.pop_front();
    }

    const double lag = velocityIsMeasured() ? kMeasuredSeconds : kGuessedSeconds;
    offset_ += (wantedOffset_ - offset_) * (1 - std::exp(-motion.seconds / lag));
    if (motion.depth) {
        offset_.z() = *motion.depth - travelled_.z();
    }
    pose_ = {travelled_ + offset_, motion.attitude};

    Change change{std::exchange(jump_, {})};
    sweeper_.hurry();
    navigation::Ping swept =
        sweeper_.collect(motion_.now(), motion, navigation::State::Zero(), dive::ScanForming::Sliding);
    if (!pings_.empty() || !swept.beams.empty()) {
        navigation::EventLog toldByNavigator;
        change.ping = pings_.collect(motion_.now(), motion, pose_.position.z(), std::move(swept), toldByNavigator);
    }
    return change;
}

std::optional<std::string_view> Locator::whyLost(Time now) const {
    if (!estimate_) {
        return "the navigator has given no position yet";
    }
    if (estimate_->quality == navigation::Quality::Lost) {
        return "the position is lost";
    }
    if (now - estimate_->time > kOldestEstimate) {
        return "the position is out of date";
    }
    return std::nullopt;
}

bool Locator::velocityIsMeasured() const {
    return motion_.velocity().locked(motion_.now());
}

} // namespace cenote::control
