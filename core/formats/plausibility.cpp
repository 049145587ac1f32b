#include "core/formats/plausibility.h"

#include "core/formats/quantities.h"
#include "core/foundation/overloaded.h"

namespace cenote::formats {
namespace {

constexpr std::size_t kMostPlausibleBins = 65'536;

bool within(double value, const Quantity& limits) {
    return value >= limits.minimum && value <= limits.maximum;
}

bool within(const std::optional<double>& value, const Quantity& limits) {
    return !value || within(*value, limits);
}

bool within(const Eigen::Vector3d& vector, const Quantity& limits) {
    return within(vector.x(), limits) && within(vector.y(), limits) && within(vector.z(), limits);
}

} // namespace

bool isPlausible(Time time) {
    static const Quantity seconds = quantities::time();
    return within(toSeconds(time), seconds);
}

bool isPlausible(const dive::Reading& reading) {
    using namespace dive;
    static const Quantity turn = quantities::angle();
    static const Quantity speed = quantities::speed();
    static const Quantity depth = quantities::depth();
    static const Quantity range = quantities::range();
    static const Quantity step = quantities::range(-range.maximum);
    static const Quantity share = quantities::fraction();
    return std::visit(
        Overloaded{
            [](const AttitudeReading& own) {
                const auto& [roll, pitch, yaw] = own.attitude;
                return within(Eigen::Vector3d(roll.degrees(), pitch.degrees(), yaw.degrees()), turn);
            },
            [](const VelocityReading& own) {
                return (!own.bottomLock || within(own.velocity.plain(), speed)) && within(own.altitude, step) &&
                       within(own.heading.value_or(Angle()).degrees(), turn);
            },
            [](const InertialReading& own) { return within(own.velocity.plain(), speed); },
            [](const OdometryReading& own) {
                return within(own.step.plain(), step) && within(own.turn.degrees(), turn);
            },
            [](const DepthReading& own) { return within(own.depth, depth); },
            [](const WaterReading& own) { return own.soundSpeed >= kSlowestSound && own.soundSpeed <= kFastestSound; },
            [](const RangeReading& own) { return own.beam >= BeamId{} && within(own.range, range); },
            [](const ScanReading& own) {
                return within(own.angle.degrees(), turn) && own.range > 0 && within(own.range, range) &&
                       own.bins.size() <= kMostPlausibleBins;
            },
            [](const FixReading& own) {
                return std::abs(own.place.latitude.degrees()) <= 90 && std::abs(own.place.longitude.degrees()) <= 360;
            },
            [](const StatusReading& own) { return within(own.battery, share) && own.failedThrusters.value_or(0) >= 0; },
            [](const FeatureReading& own) {
                return within(own.range, range) && within(own.bearing.degrees(), turn) &&
                       own.id.value_or(TargetId{}) >= TargetId{};
            },
            [](const BeaconReading& own) { return own.id >= TargetId{} && within(own.range, range); },
            [](const ContactReading& own) {
                return within(own.range, range) && within(own.azimuth.degrees(), turn) &&
                       within(own.elevation.degrees(), turn);
            }},
        reading);
}

} // namespace cenote::formats
