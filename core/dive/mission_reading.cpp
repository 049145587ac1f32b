#include <utility>

#include "core/dive/mission.h"
#include "core/dive/mission_limits.h"

namespace cenote::dive {
namespace {

using Command = MissionItem::Command;
using Frame = MissionItem::Frame;

constexpr double kEarthRadius = 6.371e6;

/// Along a sphere. The tangent plane alone would put the far side of the earth close by.
double metresBetween(const GeoPoint& first, const GeoPoint& second) {
    const auto upAt = [](const GeoPoint& place) { return directionOf<WorldFrame>(place.longitude, place.latitude); };
    return kEarthRadius * std::acos(std::clamp(upAt(first).dot(upAt(second)), -1.0, 1.0));
}

class MissionReader {
public:
    MissionReader(const Mission& mission, const VehicleProfile& vehicle)
        : mission_(mission),
          vehicle_(vehicle),
          anchor_(vehicle.start.origin ? vehicle.start.origin : mission.home),
          last_{vehicle.start.north, vehicle.start.east},
          shift_(vehicle.start.origin ? WorldVector() : last_.place()) {}

    void take(const MissionItem& item, std::size_t number) {
        number_ = number;
        if (!item.continues) {
            lose("the plan goes on without waiting for the operator");
        }
        switch (item.command) {
        case Command::Waypoint:
        case Command::SplineWaypoint:
        case Command::LoiterForTime:
        case Command::LoiterForEver:
            return takeWaypoint(item);
        case Command::Delay:
            return item.parameters[0] >= 0 ? add(Hold{item.parameters[0]})
                                           : lose("a wait for a time of day is left out");
        case Command::Land:
            if (const std::optional<GeoPoint> place = item.place()) {
                goTo(place, last_.depth);
            }
            last_.depth = 0;
            return add(Surface{});
        case Command::ReturnToLaunch:
            last_ = {vehicle_.start.north, vehicle_.start.east};
            return add(Return{});
        case Command::Yaw:
            return takeYaw(item);
        case Command::ChangeSpeed:
            return takeSpeed(item.parameters[1]);
        case Command::Jump:
            return lose("a plan cannot jump, so every item is flown once, in order");
        }
        lose(fmt::format("a plan has nothing like command {}, so it is left out", static_cast<int>(item.command)));
    }

    void finish() {
        if (yaw_) {
            losses.add(yawNumber_, "no waypoint follows the turn, so it is left out");
        }
    }

    Plan plan;
    Losses losses;

private:
    void lose(const std::string& loss) { losses.add(number_, loss); }

    void add(const Step& step) {
        for (const StepField& field : kindOf(step).fields) {
            if (const std::optional<double> value = field.get(step)) {
                field.check(*value);
            }
        }
        plan.steps.push_back(step);
    }

    void takeWaypoint(const MissionItem& item) {
        const std::optional<GeoPoint> place = item.place();
        const bool loiters = item.command == Command::LoiterForTime || item.command == Command::LoiterForEver;
        // Programs for ArduPilot write 0 where they mean no yaw.
        if (const double yaw = item.parameters[3]; !loiters && !std::isnan(yaw) && yaw != 0) {
            yaw_ = degrees(std::fmod(yaw, 360));
        }
        if (place || !loiters || item.altitude != 0) {
            goTo(place, depthOf(item));
        }
        if (item.command == Command::LoiterForEver) {
            lose("the plan goes on, where the mission would stay for ever");
        } else if (item.parameters[0] > 0) {
            add(Hold{item.parameters[0]});
        }
        if (item.command == Command::SplineWaypoint) {
            lose("the curve becomes a straight leg");
        }
    }

    double depthOf(const MissionItem& item) {
        double depth = 0 - item.altitude;
        if (item.frame == Frame::AboveBottom || item.frame == Frame::AboveBottomInt) {
            lose("a plan cannot keep a height above the bottom, so the depth before it is kept; set the depth");
            return last_.depth;
        }
        if (item.frame == Frame::AboveSeaLevel || item.frame == Frame::AboveSeaLevelInt) {
            depth += mission_.homeAltitude;
        } else if (item.frame != Frame::AboveHome && item.frame != Frame::AboveHomeInt) {
            throw Error(fmt::format("its frame, {}, is not one of latitude and longitude (0, 3, 5, 6, 10 or 11)",
                                    static_cast<int>(item.frame)));
        }
        if (depth < 0) {
            lose("the altitude is above the water, so the depth is 0");
        }
        return std::isnan(depth) ? last_.depth : std::max(depth, 0.0);
    }

    void goTo(const std::optional<GeoPoint>& place, double depth) {
        if (place) {
            anchor_ = anchor_.value_or(*place);
            checkReach(metresBetween(*anchor_, *place), vehicle_.start.origin ? "the profile's origin" : "the start");
            const WorldVector local = toLocal(*anchor_, *place) + shift_;
            const auto toMillimetres = [](double metres) { return std::round(metres * 1000) / 1000 + 0.0; };
            last_ = {toMillimetres(local.x()), toMillimetres(local.y())};
        }
        last_ = {last_.north, last_.east, depth, std::exchange(yaw_, std::nullopt), speed_};
        add(last_);
    }

    void takeYaw(const MissionItem& item) {
        if (item.parameters[3] > 0 || std::isnan(item.parameters[0])) {
            return lose("a turn relative to the heading is left out");
        }
        yaw_ = degrees(std::fmod(item.parameters[0], 360));
        yawNumber_ = number_;
    }

    void takeSpeed(double speed) {
        constexpr double kBackToDefault = -2;
        const Declaration& allowed = *std::ranges::find(kindOf(Waypoint{}).fields, "speed", &Declaration::key);
        if (speed == kBackToDefault || speed == vehicle_.handling.speed) {
            speed_.reset();
        } else if (speed >= allowed.minimum && speed <= allowed.maximum) {
            speed_ = speed;
        } else if (speed > 0) {
            lose(fmt::format("a speed of {:g} m/s is not {}, so it is left out", speed, allowed.limits()));
        }
    }

    const Mission& mission_;
    const VehicleProfile& vehicle_;
    std::optional<GeoPoint> anchor_;
    Waypoint last_;
    WorldVector shift_; ///< Where the anchor is.
    std::optional<double> speed_;
    std::optional<Angle> yaw_; ///< For the next waypoint.
    std::size_t yawNumber_ = 0;
    std::size_t number_ = 0;
};

} // namespace

std::optional<GeoPoint> MissionItem::place() const {
    if (std::isnan(latitude) || std::isnan(longitude) || (latitude == 0 && longitude == 0)) {
        return std::nullopt;
    }
    if (std::abs(latitude) > 90 || std::abs(longitude) > 180) {
        throw Error(fmt::format("{:g}, {:g} is not a latitude and a longitude", latitude, longitude));
    }
    return GeoPoint{degrees(latitude), degrees(longitude)};
}

Plan toPlan(const Mission& mission, const VehicleProfile& vehicle, Warnings& lost) {
    MissionReader reader(mission, vehicle);
    for (std::size_t index = 0; index < mission.items.size(); ++index) {
        try {
            reader.take(mission.items[index], index + 1);
        } catch (const Error& error) {
            throw Error(fmt::format("item {}: {}", index + 1, error.what()));
        }
    }
    reader.finish();
    if (reader.plan.steps.empty() || reader.plan.steps.size() > Plan::kMostSteps) {
        throw Error(fmt::format("its items make {} steps, and a plan must have from 1 to {}", reader.plan.steps.size(),
                                Plan::kMostSteps));
    }
    if (!vehicle.start.origin) {
        lost.push_back(
            fmt::format("the vehicle profile has no start.latitude and start.longitude, so the mission's {} "
                        "is put where the dive starts",
                        mission.home ? "home" : "first position"));
    }
    reader.losses.report("item", lost);
    return std::move(reader.plan);
}

} // namespace cenote::dive
