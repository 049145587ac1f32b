// Approaching and following a wall. The law is the corrected one of the DEPTHX control paper: distance, angle and
// travel each close at their own rate. It is written about the wall's nearest point, not the point ahead, so that it
// has no pole when the vehicle flies side-on.

#include <utility>

#include "core/control/behaviours/steering.h"
#include "core/control/perception/wall_fit.h"

namespace cenote::control {
namespace {

constexpr double kDistanceTolerance = 0.05;
constexpr Angle kAngleTolerance = degrees(3);

/// Turned further off than this, the vehicle turns before it moves.
constexpr Angle kTurnFirst = degrees(60);

/// Longer than a turn of a scanning sonar.
constexpr double kSecondsToFindWall = 15;

class WallWork final : public Behaviour {
public:
    WallWork(const std::optional<dive::ApproachWall>& approach, const dive::FollowWall& move)
        : approach_(approach), left_(move) {}

    void begin(const Situation& /*situation*/) override {
        interrupted_ = wall_ ? std::exchange(wall_, std::nullopt) : interrupted_;
        standoff_.reset();
        blindSeconds_ = 0;
        progress_ = {};
    }

    Outcome step(const Situation& situation) override {
        if (!look(situation)) {
            blindSeconds_ += situation.seconds;
            return blindSeconds_ < kSecondsToFindWall
                       ? Outcome()
                       : Outcome{.kind = Outcome::Kind::WallLost, .remark = "the sonar finds no wall"};
        }
        blindSeconds_ = 0;
        situation.standoff = standoff_ = standoff_.value_or(chooseStandoff(situation));
        gap_ = standoff_->distance - situation.vehicle.hullRadius;

        const double tooFar = distance_ - standoff_->distance;
        const Angle turn = (wall_->facing() + standoff_->angle - situation.pose.attitude.yaw).wrapped();
        const Angle off = std::max(turn, -turn);
        const double travel = std::hypot(left_.right, left_.down);
        toGo_ = std::hypot(travel, tooFar);
        const double tolerance = std::max(kDistanceTolerance, situation.surroundings.rangeNoise() / 4);
        if (travel < kDistanceTolerance && std::abs(tooFar) < tolerance && off < kAngleTolerance) {
            return {.kind = Outcome::Kind::Done};
        }
        const double speed = left_.speed.value_or(situation.vehicle.handling.speed);
        const double turnAsTravel = speed * off.radians() / situation.vehicle.handling.turnRate.radians();
        if (progress_.stalled(toGo_ + turnAsTravel, speed, situation.seconds)) {
            // On rough rock the fit never quite settles.
            const bool nearEnough = toGo_ < 0.25 * standoff_->distance;
            return nearEnough ? Outcome{.kind = Outcome::Kind::Done}
                              : Outcome{.kind = Outcome::Kind::Blocked, .remark = "other rock is in the way"};
        }
        return {steer(situation, tooFar, speed * std::clamp(2 - 2 * off.radians() / kTurnFirst.radians(), 0.0, 1.0))};
    }

    void describe(Status& status) const override {
        status.activity = approach_ ? "Approaching the wall" : "Following the wall";
        if (standoff_) {
            status.askedClearance = gap_;
        }
        if (!wall_ || blindSeconds_ > 0) {
            status.activity = "Looking for the wall";
            return;
        }
        status.metresToGo = toGo_;
        status.wall = {wall_->foot, -wall_->inward, distance_};
    }

private:
    /// Fits the wall again, and counts the travel along it. False if it is not seen.
    bool look(const Situation& situation) {
        const WorldVector& here = situation.pose.position;
        std::optional<WallPatch> seen;
        if (wall_) {
            wall_->foot += situation.jump;
            seen = fitWall(situation.surroundings, here, *wall_);
        } else if (situation.now >= searchDue_) {
            searchDue_ = situation.now + std::chrono::seconds(1);
            seen = findWall(situation.surroundings, situation.pose, bearingToSearch(situation));
        }
        if (!seen) {
            return false;
        }
        if (wall_ && !approach_) {
            left_.right -= (seen->foot - wall_->foot).dot(seen->right());
            left_.down -= here.z() - depth_;
        }
        // A vehicle coasts on when it is stopped. That is travel too, unless it has been taken elsewhere.
        if (const auto before = std::exchange(interrupted_, std::nullopt);
            before && !approach_ && (seen->foot - before->foot).norm() < distance_) {
            left_.right -= (seen->foot - before->foot).dot(seen->right());
        }
        if (!wall_ || !approach_) {
            depth_ = here.z();
        }
        wall_ = seen;
        distance_ = wall_->distanceFrom(here);
        return true;
    }

    /// Following goes on along the wall that was being worked on, even in a corner where another is nearer.
    [[nodiscard]] std::optional<Angle> bearingToSearch(const Situation& situation) const {
        if (approach_) {
            return approach_->bearing;
        }
        const bool firstLook = blindSeconds_ == 0;
        return situation.standoff && firstLook ? std::optional(situation.pose.attitude.yaw - situation.standoff->angle)
                                               : std::nullopt;
    }

    /// Following keeps the last standoff, unless the vehicle has been moved off it: then it keeps the present one.
    [[nodiscard]] Standoff chooseStandoff(const Situation& situation) const {
        if (approach_) {
            return {approach_->distance, approach_->angle};
        }
        const Standoff last = situation.standoff.value_or(Standoff{distance_});
        const bool moved = std::abs(distance_ - last.distance) > 0.3 * last.distance;
        return {std::max(moved ? distance_ : last.distance, 1.1 * situation.vehicle.hullRadius), last.angle};
    }

    [[nodiscard]] Wish steer(const Situation& situation, double tooFar, double speed) const {
        const auto& handling = situation.vehicle.handling;
        const double down = approach_ ? depth_ - situation.pose.position.z() : left_.down;
        WorldVector along = velocityTowards(wall_->right() * left_.right + WorldVector(0, 0, down), speed, handling);

        // Round a tight bend, slow down enough to keep facing the wall.
        const double bend = wall_->curvature / std::max(1 - wall_->curvature * distance_, 0.3);
        const double turning = along.dot(wall_->right()) * bend;
        const double ease = 1 / std::max(1.0, 2 * std::abs(turning) / handling.turnRate.radians());
        along = along * ease;

        // The gap is closed on the level, which also makes up for going up or down a slope.
        const WorldVector ahead = directionOf<WorldFrame>(wall_->facing());
        const double closing = (closingSpeed(tooFar, handling) - along.dot(wall_->inward)) / ahead.dot(wall_->inward);
        WorldVector velocity = along + ahead * closing;
        velocity = velocity * std::min(1.0, speed / std::max(velocity.norm(), 1e-9));

        const Angle turnRate = turnRateTowards(wall_->facing() + standoff_->angle, situation) + radians(turning * ease);
        return {velocity, std::clamp(turnRate, -handling.turnRate, handling.turnRate),
                wallWorkClearance(gap_, situation.vehicle)};
    }

    std::optional<dive::ApproachWall> approach_;
    dive::FollowWall left_; ///< What is still to be travelled.

    std::optional<WallPatch> wall_;
    std::optional<WallPatch> interrupted_; ///< As last seen before a pause.
    std::optional<Standoff> standoff_;
    Time searchDue_ = Time::min();
    double blindSeconds_ = 0;
    double depth_ = 0; ///< To keep in an approach; at the last step when following.
    double distance_ = 0;
    double gap_ = 0;
    double toGo_ = 0;
    ProgressWatch progress_;
};

} // namespace

std::unique_ptr<Behaviour> approachWall(const dive::ApproachWall& approach) {
    return std::make_unique<WallWork>(approach, dive::FollowWall());
}

std::unique_ptr<Behaviour> followWall(const dive::FollowWall& follow) {
    return std::make_unique<WallWork>(std::nullopt, follow);
}

} // namespace cenote::control
