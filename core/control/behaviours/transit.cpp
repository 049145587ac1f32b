// Going to a place in open water: a waypoint, or home.

#include <fmt/format.h>

#include "core/control/behaviours/course.h"
#include "core/control/behaviours/steering.h"
#include "core/control/routes/route_search.h"

namespace cenote::control {
namespace {

constexpr Angle kArrivalAngle = degrees(3);
constexpr Angle kSharpTurn = degrees(50);

/// How often another way is tried, after rock that the map did not show has stopped the vehicle.
constexpr std::size_t kMostDetours = 3;

/// The least share of its clearance that the vehicle keeps, to get out through a squeeze that it came in by.
constexpr double kTightestSqueeze = 0.25;

/// A fast vehicle, or one with a noisy DVL, cannot come to rest on a spot.
double arrivalDistance(const dive::VehicleProfile& vehicle) {
    return std::max({0.1, vehicle.handling.speed / 3, 3 * vehicle.noise.velocity});
}

/// Flies a course to a goal, and finds another when it is blocked. Its heirs say which course to try first.
class Transit : public Behaviour {
public:
    explicit Transit(const dive::Waypoint& goal) : goal_(goal) {}

    void begin(const Situation& situation) final {
        shunned_.clear();
        heading_ = situation.pose.attitude.yaw;
        forgetCourse();
    }

    Outcome step(const Situation& situation) final {
        located_ = situation.located;
        if (!located_ || !situation.jump.isZero()) {
            forgetCourse();
        }
        if (located_ && !course_ && !search_) {
            chooseCourse(situation);
        }
        if (search_) {
            continueSearch(situation);
        }
        if (course_) {
            wait_.reset();
            return fly(situation);
        }
        if (!wait_) {
            wait_ = keepStation();
            wait_->begin(situation);
        }
        return wait_->step(situation);
    }

    void describe(Status& status) const final {
        if (course_) {
            status.activity = activity() + (squeeze_.share < 1 ? ", through a squeeze" : "");
            status.metresToGo = toGo_;
            status.route = course_->rest();
        } else {
            status.activity = located_ ? "Finding a way" : "Waiting for a position";
        }
    }

protected:
    /// Calls setCourse() or search().
    virtual void chooseCourse(const Situation& situation) = 0;

    /// Calls setCourse(), when the search finds no way.
    virtual void fallBack(const Situation& situation) = 0;

    /// Told of each step along the course. Returns whether the vehicle may go through the goal without stopping.
    virtual bool goesOn(const Course& course, const Situation& situation) = 0;

    [[nodiscard]] virtual std::string activity() const = 0;

    /// Whether the course is known to fit the hull, so that clearance may be given up for it.
    [[nodiscard]] virtual bool hasBeenFlown() const = 0;

    void setCourse(std::vector<WorldVector> places) { course_.emplace(std::move(places)); }

    void search(const Situation& situation, bool knownWaterOnly) {
        auto rules = RouteSearch::Rules::of(situation.vehicle, situation.pose.position, goal_.place());
        rules.knownWaterOnly = knownWaterOnly;
        rules.shunned = shunned_;
        search_.emplace(situation.waters, situation.pose.position, goal_.place(), std::move(rules));
    }

    [[nodiscard]] std::size_t detours() const { return shunned_.size(); }

    dive::Waypoint goal_;

private:
    struct Squeeze {
        double share = 1; ///< Of the profile's clearance.
        double toGo = 0;  ///< When it began.
    };

    void forgetCourse() {
        course_.reset();
        search_.reset();
        progress_ = {};
        squeeze_ = {};
    }

    void continueSearch(const Situation& situation) {
        const RouteSearch::State state = search_->proceed();
        if (state == RouteSearch::State::Searching) {
            return;
        }
        state == RouteSearch::State::Found ? setCourse(search_->route()) : fallBack(situation);
        search_.reset();
    }

    Outcome fly(const Situation& situation) {
        const auto& handling = situation.vehicle.handling;
        const WorldVector& here = situation.pose.position;
        const double speed = goal_.speed.value_or(handling.speed);
        const double lookahead = std::max(situation.waters.stride(), 4 * speed);
        course_->advance(here, 2 * lookahead);
        const WorldVector aim = course_->ahead(lookahead) - here;
        toGo_ = aim.norm() + std::max(course_->lengthLeft() - lookahead, 0.0);

        const double near = arrivalDistance(situation.vehicle);
        const bool passes = goesOn(*course_, situation);
        // Rock may have pushed the vehicle aside, and it need not come back for a place that it only passes.
        const bool passed = toGo_ < 2 * near || (course_->lengthLeft() < near && toGo_ < situation.waters.tight());
        const bool faces = !goal_.yaw || std::abs((*goal_.yaw - situation.pose.attitude.yaw).wrapped().radians()) <
                                             kArrivalAngle.radians();
        if (passes ? passed : toGo_ < near && faces) {
            return {.kind = Outcome::Kind::Done};
        }
        const bool turningInPlace = !faces && !goal_.spin && toGo_ < situation.waters.tight();
        if (progress_.stalled(toGo_, speed, turningInPlace ? situation.seconds / 10 : situation.seconds)) {
            return giveWay(situation, aim);
        }
        const WorldVector velocity(aim.normalized() *
                                   (passes ? speed : std::min(speed, closingSpeed(toGo_, handling))));
        if (toGo_ < squeeze_.toGo - 2 * situation.waters.roomy()) {
            squeeze_ = {};
        }
        return {{velocity, turnRate(situation, aim), handling.clearance * squeeze_.share}};
    }

    Angle turnRate(const Situation& situation, const WorldVector& aim) {
        const bool arriving = toGo_ < situation.waters.stride() / 2;
        if (goal_.spin && !(goal_.yaw && arriving)) {
            return std::clamp(*goal_.spin, -situation.vehicle.handling.turnRate, situation.vehicle.handling.turnRate);
        }
        if (!arriving && aim.head<2>().norm() > aim.norm() / 2) {
            heading_ = radians(std::atan2(aim.y(), aim.x()));
        }
        return turnRateTowards(goal_.yaw.value_or(heading_), situation);
    }

    Outcome giveWay(const Situation& situation, const WorldVector& aim) {
        const double reach = situation.vehicle.hullRadius + situation.vehicle.handling.clearance;
        if (situation.surroundings.roomAt(situation.pose.position) > situation.waters.roomy()) {
            return {.kind = Outcome::Kind::Blocked, .remark = "the vehicle makes no headway, though no rock is seen"};
        }
        if (hasBeenFlown() && squeeze_.share > kTightestSqueeze) {
            squeeze_ = {squeeze_.share / 2, toGo_};
            progress_ = {};
            return {{.clearance = situation.vehicle.handling.clearance * squeeze_.share}};
        }
        if (toGo_ < reach) {
            return {.kind = Outcome::Kind::Done,
                    .remark = fmt::format("it stopped {:.1f} m short, to keep its clearance", toGo_)};
        }
        if (detours() == kMostDetours) {
            return {.kind = Outcome::Kind::Blocked, .remark = "rock blocks the way, and no other was found"};
        }
        shunned_.push_back(situation.pose.position + WorldVector(aim.normalized()) * situation.waters.tight() * 1.5);
        forgetCourse();
        return {{.clearance = situation.vehicle.handling.clearance}};
    }

    std::optional<Course> course_;
    std::optional<RouteSearch> search_;
    std::unique_ptr<Behaviour> wait_;
    std::vector<WorldVector> shunned_;
    ProgressWatch progress_;
    Squeeze squeeze_;
    Angle heading_;
    double toGo_ = 0;
    bool located_ = true;
};

class ToWaypoint final : public Transit {
public:
    ToWaypoint(const dive::Waypoint& waypoint, std::optional<WorldVector> next)
        : Transit(waypoint), next_(std::move(next)) {}

private:
    void chooseCourse(const Situation& situation) override {
        const Waters& waters = situation.waters;
        const WorldVector& here = situation.pose.position;
        // Rock at either end is for obstacle avoidance to deal with: no route can go round it.
        const double atEnds = std::min(waters.roomAt(here), waters.roomAt(goal_.place())) - waters.stride() / 2;
        const bool blocked =
            waters.along(here, goal_.place()).room < std::clamp(atEnds, waters.stride() / 2, waters.tight());
        blocked || detours() > 0 ? search(situation, /*knownWaterOnly=*/false) : fallBack(situation);
        arrival_ = WorldVector((goal_.place() - here).normalized());
    }

    void fallBack(const Situation& situation) override { setCourse({situation.pose.position, goal_.place()}); }

    bool goesOn(const Course& /*course*/, const Situation& /*situation*/) override {
        return next_ && !goal_.yaw && (*next_ - goal_.place()).normalized().dot(arrival_) > kSharpTurn.cos();
    }

    [[nodiscard]] std::string activity() const override { return "Going to the waypoint"; }
    [[nodiscard]] bool hasBeenFlown() const override { return false; }

    std::optional<WorldVector> next_;
    WorldVector arrival_;
};

/// A free vehicle takes the shortest known water, and its own trail if that fails. A tethered one always retraces.
class ToHome final : public Transit {
public:
    ToHome() : Transit({}) {}

private:
    void chooseCourse(const Situation& situation) override {
        const WorldVector home = situation.trail.home();
        goal_ = {home.x(), home.y(), home.z()};
        retracing_ = false;
        const bool mustRetrace = situation.vehicle.handling.tether > 0 || detours() + 1 >= kMostDetours;
        mustRetrace ? fallBack(situation) : search(situation, /*knownWaterOnly=*/true);
    }

    void fallBack(const Situation& situation) override {
        std::vector<WorldVector> places = situation.trail.places();
        places.push_back(situation.pose.position);
        std::ranges::reverse(places);
        setCourse(std::move(places));
        retracing_ = true;
    }

    bool goesOn(const Course& course, const Situation& situation) override {
        if (retracing_) {
            situation.trail.shortenTo(course.placesLeft());
        }
        return false;
    }

    [[nodiscard]] std::string activity() const override {
        return retracing_ ? "Retracing the way home" : "Returning home";
    }

    [[nodiscard]] bool hasBeenFlown() const override { return retracing_; }

    bool retracing_ = false;
};

} // namespace

std::unique_ptr<Behaviour> goTo(const dive::Waypoint& waypoint, const std::optional<WorldVector>& next) {
    return std::make_unique<ToWaypoint>(waypoint, next);
}

std::unique_ptr<Behaviour> goHome() {
    return std::make_unique<ToHome>();
}

} // namespace cenote::control
