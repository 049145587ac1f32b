#include "core/control/executive/executive.h"

#include <utility>

#include <fmt/format.h>

namespace cenote::control {
namespace {

using dive::Response;

constexpr std::chrono::milliseconds kSticksLifetime(500);

/// After this, a wait becomes a hold: a vehicle must not set off by itself long after anyone expects it to.
constexpr std::chrono::seconds kLongestWait(180);

std::string_view phraseFor(Response response) {
    constexpr std::array<std::string_view, 6> kPhrases{"Going on, although", "Waiting, because",
                                                       "Holding, because",   "Returning, because",
                                                       "Surfacing, because", "Disarming, because"};
    return kPhrases.at(static_cast<std::size_t>(response));
}

} // namespace

void Executive::hearArmed(bool armed, Time now) {
    now_ = now;
    vehicleReportsArming_ = true;
    if (disarming_) {
        disarming_ = armed;
        arming_ = armed ? std::optional(false) : std::nullopt;
    } else if (armed != armed_) {
        stop();
        armed_ = armed;
        armed ? note("The vehicle is armed.") : warn("The vehicle has disarmed.");
    }
}

std::optional<bool> Executive::takeArming() {
    return std::exchange(arming_, std::nullopt);
}

void Executive::guard(Time now, const Hazards& present) {
    now_ = now;
    for (const Hazard hazard : failsafes_.check(now, present)) {
        respond(hazard);
    }
    endWaitIfDue();
    if (sticks_ && now - sticksHeard_ > kSticksLifetime) {
        stop();
    }
}

std::optional<Wish> Executive::step(const Situation& situation) {
    if (!armed_ || sticks_) {
        return std::nullopt;
    }
    if (activeTask() != nullptr && situation.surroundings.ready()) {
        station_.reset();
        const Outcome outcome = (errand_ ? errand_ : planTask_)->step(situation);
        conclude(outcome);
        if (outcome.kind == Outcome::Kind::Going) {
            return outcome.wish;
        }
    }
    if (!station_) {
        station_ = keepStation();
        station_->begin(situation);
    }
    return station_->step(situation).wish;
}

void Executive::interrupt() {
    station_.reset();
    for (std::optional<Task>* task : {&planTask_, &errand_}) {
        if (*task) {
            (*task)->interrupt();
        }
    }
}

bool Executive::idle() const {
    return !sticks_ && !errand_ && planState_ != PlanState::Running;
}

void Executive::describe(Status& status) const {
    status.plan = plan_;
    status.planState = planState_;
    status.step = planTask_ ? planTask_->index() : 0;
    status.failsafe = takenOverBy_ ? reasonFor(*takenOverBy_) : "";
    status.events = events_.all();
    status.refusals = refusals_;
    status.lastRefusal = lastRefusal_;
    if (!armed_) {
        status.steering = Steering::Disarmed;
        status.activity = "Disarmed";
    } else if (sticks_) {
        status.steering = Steering::ByHand;
        status.activity = "Driven by hand";
    } else if (const Task* task = activeTask()) {
        status.steering = errand_ ? Steering::OneOff : Steering::Plan;
        task->describe(status);
        status.activity = station_ ? "Looking round" : status.activity;
    } else {
        status.steering = Steering::Holding;
        (station_ ? *station_ : *keepStation()).describe(status);
        status.activity = wait_ && !idle() ? "Waiting" : status.activity;
    }
}

void Executive::stop() {
    interrupt();
    planState_ = planState_ == PlanState::Running ? PlanState::Paused : planState_;
    errand_.reset();
    sticks_.reset();
    wait_.reset();
    takenOverBy_.reset();
    escaping_ = false;
}

void Executive::respond(Hazard hazard) {
    Response response = responseTo(hazard, *vehicle_);
    const bool overruled = sticks_ || (escaping_ && response < Response::Surface);
    if (!armed_ || (overruled && response != Response::Disarm)) {
        const std::string_view reason = reasonFor(hazard);
        warn(fmt::format("{}{}.", static_cast<char>(reason.front() - 'a' + 'A'), reason.substr(1)));
        return;
    }
    warn(fmt::format("{} {}.", phraseFor(response), reasonFor(hazard)));
    if (response == Response::Warn) {
        return;
    }
    if (response == Response::Wait) {
        interrupt();
        wait_ = wait_.value_or(Wait{.since = now_});
        wait_->hazards.set(hazard);
        takenOverBy_ = takenOverBy_.value_or(hazard);
        return;
    }
    response == Response::Disarm ? disarm() : stop();
    takenOverBy_ = hazard;
    escaping_ = response == Response::Return || response == Response::Surface;
    if (escaping_) {
        errand_.emplace(std::vector{response == Response::Return ? dive::Step(dive::Return()) : dive::Surface()});
    }
}

void Executive::endWaitIfDue() {
    if (!wait_) {
        return;
    }
    bool lasts = false;
    for (std::size_t index = 0; index < kHazardCount; ++index) {
        const auto hazard = static_cast<Hazard>(index);
        lasts = lasts || (wait_->hazards.has(hazard) && failsafes_.tripped(hazard));
    }
    if (!lasts) {
        if (!idle()) {
            note("Going on, as nothing prevents it any longer.");
        }
        takenOverBy_ = takenOverBy_ && wait_->hazards.has(*takenOverBy_) ? std::nullopt : takenOverBy_;
        wait_.reset();
    } else if (now_ - wait_->since > kLongestWait && !idle()) {
        const std::optional<Hazard> hazard = takenOverBy_;
        warn(fmt::format("Holding, after waiting {} s in vain.", kLongestWait.count()));
        stop();
        takenOverBy_ = hazard;
    }
}

void Executive::conclude(const Outcome& outcome) {
    using Kind = Outcome::Kind;
    if (outcome.kind == Kind::WallLost) {
        const Response response = responseTo(Hazard::LostWall, *vehicle_);
        // There is no wall to go on with, so to go on or to wait is to keep looking.
        if (response > Response::Wait) {
            respond(Hazard::LostWall);
        } else {
            warn("Still looking for the wall, as the sonar finds none.");
            interrupt();
        }
        return;
    }
    if (!outcome.remark.empty()) {
        warn(
            fmt::format("{} at {}.", outcome.kind == Kind::Blocked ? "Holding" : "Not quite as asked", outcome.remark));
    }
    if (outcome.kind == Kind::Done) {
        note(errand_ ? "Done, and holding." : "The plan is finished.");
        planState_ = errand_ ? planState_ : PlanState::Finished;
    }
    if (outcome.kind != Kind::Going) {
        const std::optional<Hazard> hazard = takenOverBy_;
        stop();
        takenOverBy_ = hazard;
    }
}

const Task* Executive::activeTask() const {
    if (wait_ || idle()) {
        return nullptr;
    }
    return errand_ ? &*errand_ : &*planTask_;
}

} // namespace cenote::control
