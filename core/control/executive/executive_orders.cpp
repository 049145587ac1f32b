// The part of Executive that does what the operator asks.

#include <fmt/format.h>

#include "core/control/executive/executive.h"
#include "core/foundation/error.h"

namespace cenote::control {
namespace {

bool needsPosition(const dive::Step& step) {
    return std::holds_alternative<dive::Waypoint>(step) || std::holds_alternative<dive::SurveyArea>(step) ||
           std::holds_alternative<dive::Return>(step);
}

void requirePositionFor(std::span<const dive::Step> steps, std::optional<std::string_view> whyLost) {
    if (const auto step = std::ranges::find_if(steps, needsPosition); whyLost && step != steps.end()) {
        throw Error(fmt::format("{} needs a position, and {}; driving by hand still works", dive::kindOf(*step).name,
                                *whyLost));
    }
}

} // namespace

void Executive::obey(const Order& order, Time now, std::optional<std::string_view> whyLost) {
    now_ = now;
    try {
        std::visit([&](const auto& own) { carryOut(own, whyLost); }, order);
    } catch (const Error& refusal) {
        // Sticks that are held are told many times a second.
        if (!std::holds_alternative<Sticks>(order) || lastRefusal_ != refusal.what()) {
            ++refusals_;
            lastRefusal_ = refusal.what();
            warn(fmt::format("Refused: {}.", lastRefusal_));
        }
    }
}

void Executive::carryOut(Action action, std::optional<std::string_view> whyLost) {
    switch (action) {
    case Action::Hold:
        stop();
        note("Holding, as ordered.");
        break;
    case Action::Return:
        carryOut(OneOff{{dive::Return()}}, whyLost);
        break;
    case Action::Arm:
        arming_ = true;
        disarming_ = false;
        armed_ = armed_ || !vehicleReportsArming_;
        note("Arming, as ordered.");
        break;
    case Action::Disarm:
        disarm();
        note("Disarming, as ordered.");
        break;
    default:
        steerPlan(action);
    }
}

void Executive::carryOut(const dive::Plan& plan, std::optional<std::string_view> whyLost) {
    dive::validate(plan, *vehicle_);
    requireArmed();
    requirePositionFor(plan.steps, whyLost);
    stop();
    plan_ = std::make_shared<const dive::Plan>(plan);
    planTask_.emplace(plan.steps);
    planState_ = PlanState::Running;
    note(fmt::format("Flying a plan of {} step{}.", plan.steps.size(), plan.steps.size() == 1 ? "" : "s"));
}

void Executive::carryOut(const OneOff& oneOff, std::optional<std::string_view> whyLost) {
    oneOff.steps.size() == 1 ? dive::validate(oneOff.steps.front(), *vehicle_)
                             : dive::validate(dive::Plan{oneOff.steps}, *vehicle_);
    requireArmed();
    requirePositionFor(oneOff.steps, whyLost);
    stop();
    errand_.emplace(oneOff.steps);
    note(fmt::format("Ordered: {}.", dive::kindOf(oneOff.steps.back()).name));
}

void Executive::carryOut(const Sticks& sticks, std::optional<std::string_view> /*whyLost*/) {
    if (sticks == Sticks()) {
        if (sticks_) {
            stop();
        }
        return;
    }
    const auto withinReach = [](double stick) { return std::abs(stick) <= 1; };
    if (!std::ranges::all_of(std::array{sticks.forward, sticks.starboard, sticks.down, sticks.turn}, withinReach)) {
        throw Error("each stick must be from -1 to 1");
    }
    requireArmed();
    if (!sticks_) {
        stop();
        lastRefusal_.clear();
    }
    sticks_ = sticks;
    sticksHeard_ = now_;
}

void Executive::steerPlan(Action action) {
    const bool ended = planState_ == PlanState::Finished || planState_ == PlanState::Aborted;
    if (!planTask_ || (ended && action != Action::Redo)) {
        throw Error("no plan is under way");
    }
    const bool wasRunning = planState_ == PlanState::Running;
    const bool runs = action == Action::Resume || action == Action::Redo || (action == Action::Skip && wasRunning);
    if (runs) {
        requireArmed();
    }
    stop();
    const std::size_t index = planTask_->index();
    if (action == Action::Abort || (action == Action::Skip && planTask_->onLastStep())) {
        planState_ = action == Action::Abort ? PlanState::Aborted : PlanState::Finished;
        note(fmt::format("The plan was ended at step {}.", index + 1));
        return;
    }
    if (action == Action::Skip || action == Action::Redo) {
        planTask_->jumpTo(action == Action::Skip ? index + 1 : index);
    }
    planState_ = runs ? PlanState::Running : PlanState::Paused;
    note(fmt::format("The plan {} at step {}.", runs ? "goes on" : "is paused", planTask_->index() + 1));
}

void Executive::requireArmed() const {
    if (!armed_) {
        throw Error("the vehicle is disarmed");
    }
}

void Executive::disarm() {
    stop();
    armed_ = false;
    arming_ = false;
    disarming_ = true;
}

} // namespace cenote::control
