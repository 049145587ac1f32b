#include "app/session/live/helm.h"

#include <utility>

#include "core/geometry/ellipse.h"

namespace cenote::session {
namespace {

using navigation::Event;

constexpr std::chrono::seconds kStaleEstimate(5);

/// Between two estimates, a larger change in the correction to dead reckoning is a jump.
constexpr double kJumpMetres = 0.3;

} // namespace

void Helm::take(dive::Measurement measurement) {
    latest_ = measurement.time = std::max(latest_, measurement.time);
    if (auto* status = std::get_if<dive::StatusReading>(&measurement.reading)) {
        condition_ = *status;
        armed_ = status->armed.value_or(armed_);
        // To a pilot that only watches the vehicle is disarmed, so that no failsafe lies in wait for the operator.
        status->armed = inControl_ ? status->armed : std::nullopt;
    }
    if (vehicleHeard_ || !inControl_) {
        pilot_.take(measurement);
    }
}

std::optional<devices::PoseEstimate> Helm::see(const navigation::Snapshot& snapshot) {
    pilot_.see(snapshot);
    const navigation::Estimate& estimate = snapshot.estimate;
    if (snapshot.track.empty() || std::exchange(estimated_, estimate.time) == estimate.time) {
        return std::nullopt;
    }
    const WorldVector correction = estimate.pose.position - snapshot.deadReckoned.position;
    jumps_ += (correction - std::exchange(correction_, correction)).norm() > kJumpMetres ? 1 : 0;
    if (!inControl_ || estimate.quality == navigation::Quality::Lost || latest_ - estimate.time > kStaleEstimate) {
        return std::nullopt;
    }
    return devices::PoseEstimate{estimate.pose, majorSigma(snapshot.cloudCovariance), jumps_};
}

bool Helm::takeControl(Time now) {
    if (inControl_) {
        return false;
    }
    if (!vehicleHeard_) {
        refuse(now, "control cannot be taken while no autopilot is being heard");
        return false;
    }
    updateStatus();
    inControl_ = true;
    tell({now, Event::Topic::Control, Event::Severity::Note, "This console has taken control."});
    tellPilotArmed(armed_);
    return true;
}

bool Helm::releaseControl(Time now) {
    if (!inControl_) {
        return false;
    }
    updateStatus();
    inControl_ = false;
    tell({now, Event::Topic::Control, Event::Severity::Note, "This console has given up control, and only watches."});
    tellPilotArmed(false);
    return true;
}

bool Helm::requireControl(Time now) {
    if (!inControl_) {
        refuse(now, "this console only watches; take control first");
    }
    return inControl_;
}

void Helm::obey(const control::Order& order, Time now) {
    if (!requireControl(now)) {
        return;
    }
    const auto* action = std::get_if<control::Action>(&order);
    if (action != nullptr && *action == control::Action::Arm && !vehicleHeard_) {
        refuse(now, "the vehicle cannot be armed while its autopilot is not heard");
    } else {
        pilot_.obey(order);
    }
}

std::vector<dive::Command> Helm::step(Time now) {
    if (inControl_ && !vehicleHeard_) {
        pilot_.loseLink();
    }
    std::vector<dive::Command> commands = pilot_.step(now);
    updateStatus();
    if (!inControl_) {
        return {};
    }
    const bool stale = !estimated_ || now - *estimated_ > kStaleEstimate;
    for (dive::Command& command : commands) {
        auto* demand = std::get_if<dive::Demand>(&command);
        if (demand != nullptr && stale && status_.steering != control::Steering::ByHand) {
            status_.demand = *demand = {.overGround = demand->overGround};
        }
    }
    return commands;
}

void Helm::tellPilotArmed(bool armed) {
    dive::StatusReading status = condition_;
    status.armed = armed;
    pilot_.take({latest_, status});
}

void Helm::refuse(Time now, const std::string& reason) {
    // Sticks that are held ask many times a second.
    if (const std::string text = "Refused: " + reason + "."; events_.empty() || events_.back().text != text) {
        tell({now, Event::Topic::Control, Event::Severity::Warning, text});
    }
    ++refusals_;
    lastRefusal_ = reason;
}

void Helm::updateStatus() {
    status_ = pilot_.status();
    for (Event& event : status_.events.since(std::exchange(pilotEvents_, status_.events.size()))) {
        if (inControl_) {
            tell(std::move(event));
        }
    }
    if (std::exchange(pilotRefusals_, status_.refusals) != status_.refusals) {
        ++refusals_;
        lastRefusal_ = status_.lastRefusal;
    }
    status_.events = events_;
    status_.refusals = refusals_;
    status_.lastRefusal = lastRefusal_;
    if (!inControl_) {
        status_.activity = armed_ ? "Watching, armed" : "Watching";
    }
}

} // namespace cenote::session
