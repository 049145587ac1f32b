#include "core/control/autopilot/velocity_loop.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace cenote::control {
namespace {

constexpr double kEasingSeconds = 0.6;

/// Per unit of inertia, so that they suit any vehicle whose thrusters answer within half a second.
constexpr double kProportional = 1.4;
constexpr double kIntegral = 0.5;

/// Of the thrust, the share that speeding up may take. The rest is for drag and the PI terms.
constexpr double kShareForEasing = 0.7;

/// Of the drag at unit speed, the share that grows with the speed and not with its square.
constexpr double kLinearDrag = 0.1;

} // namespace

VelocityLoop::VelocityLoop(double inertia, double drag, double strongest)
    : inertia_(inertia), drag_(drag), hardest_(kShareForEasing * strongest / inertia) {}

void VelocityLoop::seeVelocity(double velocity, double bandwidth, double seconds) {
    const double error = (velocity - velocity_) * seconds;
    velocity_ += 2 * bandwidth * error;
    disturbance_ += bandwidth * bandwidth * error;
}

void VelocityLoop::seePosition(double position, double bandwidth, double seconds) {
    if (!std::exchange(placed_, true)) {
        position_ = position;
    }
    const double error = (position - position_) * seconds;
    position_ += 3 * bandwidth * error;
    velocity_ += 3 * bandwidth * bandwidth * error;
    disturbance_ += bandwidth * bandwidth * bandwidth * error;
}

double VelocityLoop::wanted(double demand) const {
    return dragAt(reference_) + inertia_ * (easing(demand) + kProportional * (reference_ - velocity_) + integral_);
}

void VelocityLoop::advance(double demand, double given, double seconds) {
    const double shortfall = (wanted(demand) - given) / inertia_;
    const double error = reference_ - velocity_;
    const bool saturated = shortfall * error > 0 && std::abs(shortfall) > 1e-6;
    integral_ += saturated ? 0 : kIntegral * error * seconds;
    // The reference falls back by what the thrusters could not give, and so never runs away from the vehicle.
    reference_ += (easing(demand) - shortfall) * seconds;

    velocity_ += ((given - dragAt(velocity_)) / inertia_ + disturbance_) * seconds;
    position_ += velocity_ * seconds;
}

void VelocityLoop::relax() {
    reference_ = velocity_;
    integral_ = 0;
}

double VelocityLoop::easing(double demand) const {
    return std::clamp((demand - reference_) / kEasingSeconds, -hardest_, hardest_);
}

double VelocityLoop::dragAt(double velocity) const {
    return drag_ * velocity * (kLinearDrag + (1 - kLinearDrag) * std::abs(velocity));
}

} // namespace cenote::control
