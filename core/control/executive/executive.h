#pragma once

#include "core/control/executive/failsafes.h"
#include "core/control/executive/task.h"
#include "core/control/orders.h"
#include "core/navigation/health/event_log.h"

namespace cenote::control {

/// The highest level of control. It decides what steers: the operator's hand before all else, then a failsafe, a
/// one-off, the plan, and when there is none of these, keeping station.
class Executive {
public:
    explicit Executive(std::shared_ptr<const dive::VehicleProfile> vehicle) : vehicle_(std::move(vehicle)) {}

    /// `whyLost` is given when there is no position. An order that is refused changes nothing but the status.
    void obey(const Order& order, Time now, std::optional<std::string_view> whyLost);

    /// The vehicle's own word on whether it is armed.
    void hearArmed(bool armed, Time now);

    /// Whether to tell the vehicle to arm or to disarm, if either.
    std::optional<bool> takeArming();

    /// Trips and resets failsafes. Call it before each step.
    void guard(Time now, const Hazards& present);

    /// None while disarmed or driven by hand.
    std::optional<Wish> step(const Situation& situation);

    /// Makes every behaviour take its targets afresh.
    void interrupt();

    /// Tells the operator.
    void warn(std::string text) { events_.warn(now_, navigation::Event::Topic::Control, std::move(text)); }

    [[nodiscard]] bool armed() const { return armed_; }
    [[nodiscard]] const std::optional<Sticks>& sticks() const { return sticks_; }

    /// Whether it holds, and will go on doing so until it is given an order.
    [[nodiscard]] bool idle() const;

    void describe(Status& status) const;

private:
    struct Wait {
        Hazards hazards;
        Time since;
    };

    void carryOut(Action action, std::optional<std::string_view> whyLost);
    void carryOut(const dive::Plan& plan, std::optional<std::string_view> whyLost);
    void carryOut(const OneOff& oneOff, std::optional<std::string_view> whyLost);
    void carryOut(const Sticks& sticks, std::optional<std::string_view> whyLost);
    void steerPlan(Action action);
    void requireArmed() const;
    void disarm();

    /// Drops whatever steers, pausing the plan, so that the vehicle keeps station.
    void stop();
    void respond(Hazard hazard);
    void endWaitIfDue();
    void conclude(const Outcome& outcome);
    [[nodiscard]] const Task* activeTask() const;

    void note(std::string text) { events_.note(now_, navigation::Event::Topic::Control, std::move(text)); }

    std::shared_ptr<const dive::VehicleProfile> vehicle_;
    Time now_;

    bool armed_ = false;
    bool vehicleReportsArming_ = false;
    std::optional<bool> arming_; ///< Still to be sent.
    bool disarming_ = false;     ///< Sent again for as long as the vehicle says that it is armed.

    std::shared_ptr<const dive::Plan> plan_;
    std::optional<Task> planTask_;
    PlanState planState_ = PlanState::None;
    std::optional<Task> errand_;
    std::unique_ptr<Behaviour> station_;
    std::optional<Sticks> sticks_;
    Time sticksHeard_;

    Failsafes failsafes_;
    std::optional<Hazard> takenOverBy_;
    bool escaping_ = false; ///< The errand is a failsafe's return or ascent, which lesser failsafes leave alone.
    std::optional<Wait> wait_;

    navigation::EventLog events_;
    std::size_t refusals_ = 0;
    std::string lastRefusal_;
};

} // namespace cenote::control
