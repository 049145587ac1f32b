// Behaviours that need no route and no wall: keeping station, and flying upward.

#include "core/control/behaviours/steering.h"

namespace cenote::control {
namespace {

/// How long a vehicle goes on at its speed, in effect, once it is told to stop.
constexpr double kCoastingSeconds = 1.2;

constexpr double kSurfaceTolerance = 0.1;

class Station final : public Behaviour {
public:
    explicit Station(std::optional<double> seconds) : secondsLeft_(seconds) {}

    void begin(const Situation& situation) override {
        const dive::VehicleProfile& vehicle = situation.vehicle;
        // The pose has made this step's jump already, and step() will add it.
        place_ = situation.pose.position - situation.jump + situation.demanded * kCoastingSeconds;
        heading_ = situation.pose.attitude.yaw;
        coasting_ = situation.demanded.isZero() ? 0 : 2 * kCoastingSeconds;
        // It may be holding by a wall on purpose, and gives way only if half of that gap is lost.
        const double gap = situation.surroundings.roomAt(situation.pose.position) - vehicle.hullRadius;
        clearance_ = std::clamp(gap, 0.0, vehicle.handling.clearance) / 2;
    }

    Outcome step(const Situation& situation) override {
        located_ = situation.located;
        place_ += situation.jump;
        if (!located_) {
            place_.head<2>() = situation.pose.position.head<2>();
        }
        if (secondsLeft_) {
            *secondsLeft_ -= situation.seconds;
            if (*secondsLeft_ <= 0) {
                return {.kind = Outcome::Kind::Done};
            }
        }
        if (coasting_ > 0) {
            coasting_ -= situation.seconds;
            heading_ = situation.pose.attitude.yaw;
            return {};
        }
        const auto& handling = situation.vehicle.handling;
        return {{velocityTowards(place_ - situation.pose.position, handling.speed, handling),
                 turnRateTowards(heading_, situation), clearance_}};
    }

    void describe(Status& status) const override {
        status.activity = located_ ? "Holding" : "Holding depth and heading";
    }

private:
    std::optional<double> secondsLeft_;
    WorldVector place_;
    Angle heading_;
    double coasting_ = 0; ///< Seconds for which nothing is demanded.
    double clearance_ = 0;
    bool located_ = true;
};

class Ascent final : public Behaviour {
public:
    void begin(const Situation& situation) override {
        heading_ = situation.pose.attitude.yaw;
        progress_ = {};
    }

    Outcome step(const Situation& situation) override {
        const auto& handling = situation.vehicle.handling;
        toGo_ = situation.pose.position.z() - surfaceDepthOf(situation.vehicle);
        if (toGo_ < kSurfaceTolerance) {
            return {.kind = Outcome::Kind::Done};
        }
        if (progress_.stalled(toGo_, handling.speed, situation.seconds)) {
            return {.kind = Outcome::Kind::Blocked, .remark = "a ceiling stops the ascent"};
        }
        return {{velocityTowards({0, 0, -toGo_}, handling.speed, handling), turnRateTowards(heading_, situation),
                 handling.clearance}};
    }

    void describe(Status& status) const override {
        status.activity = "Flying upward";
        status.metresToGo = toGo_;
    }

private:
    Angle heading_;
    double toGo_ = 0;
    ProgressWatch progress_;
};

} // namespace

std::unique_ptr<Behaviour> keepStation(std::optional<double> seconds) {
    return std::make_unique<Station>(seconds);
}

std::unique_ptr<Behaviour> flyUpward() {
    return std::make_unique<Ascent>();
}

} // namespace cenote::control
