#include "core/formats/measurement_tables.h"

#include <algorithm>

#include "core/formats/quantities.h"

namespace cenote::formats {
namespace {

using namespace dive;

Reading readWater(TableReader& row) {
    return WaterReading{row.number(1)};
}

Reading readAttitude(TableReader& row) {
    return AttitudeReading{{degrees(row.number(1)), degrees(row.number(2)), degrees(row.number(3))}};
}

Reading readDepth(TableReader& row) {
    return DepthReading{row.number(1)};
}

Reading readVelocity(TableReader& row) {
    VelocityReading reading;
    reading.bottomLock = row.optionalSwitch(4).value_or(true);
    // Without lock, devices fill these cells with anything at all.
    if (reading.bottomLock) {
        reading.velocity = {row.number(1), row.number(2), row.number(3)};
        if (const auto altitude = row.optionalNumber(5); altitude > 0.0) {
            reading.altitude = altitude;
        }
    }
    if (const auto heading = row.optionalNumber(6)) {
        reading.heading = degrees(*heading);
    }
    return reading;
}

Reading readInertial(TableReader& row) {
    return InertialReading{{row.number(1), row.number(2), row.number(3)}};
}

Reading readOdometry(TableReader& row) {
    return OdometryReading{{row.number(1), row.number(2), 0}, degrees(row.number(3))};
}

Reading readFix(TableReader& row) {
    return FixReading{{degrees(row.number(1)), degrees(row.number(2))}};
}

Reading readStatus(TableReader& row) {
    const std::optional<int> failed = row.optionalNumber(4) ? std::optional(row.wholeNumber(4)) : std::nullopt;
    return StatusReading{row.optionalSwitch(1).value_or(false), row.optionalNumber(2), row.optionalSwitch(3), failed};
}

Reading readRange(TableReader& row) {
    return RangeReading{BeamId{row.wholeNumber(1)}, row.optionalNumber(2)};
}

Reading readScan(TableReader& row) {
    return ScanReading{degrees(row.number(1)), row.number(2), row.series()};
}

Reading readFeature(TableReader& row) {
    const auto id = row.optionalNumber(3) ? std::optional(TargetId{row.wholeNumber(3)}) : std::nullopt;
    return FeatureReading{row.number(1), degrees(row.number(2)), id};
}

Reading readBeacon(TableReader& row) {
    return BeaconReading{TargetId{row.wholeNumber(1)}, row.number(2)};
}

Reading readContact(TableReader& row) {
    return ContactReading{row.number(1), degrees(row.number(2)), degrees(row.number(3))};
}

void writeReading(TableWriter& table, double time, const WaterReading& reading) {
    table.writeRow({time, reading.soundSpeed});
}

void writeReading(TableWriter& table, double time, const AttitudeReading& reading) {
    const auto& [roll, pitch, yaw] = reading.attitude;
    table.writeRow({time, roll.degrees(), pitch.degrees(), yaw.compassDegrees()});
}

void writeReading(TableWriter& table, double time, const DepthReading& reading) {
    table.writeRow({time, reading.depth});
}

void writeReading(TableWriter& table, double time, const VelocityReading& reading) {
    const SensorVector velocity = reading.bottomLock ? reading.velocity : SensorVector();
    table.writeRow({time, velocity.x(), velocity.y(), velocity.z(), reading.bottomLock ? 1.0 : 0.0, reading.altitude,
                    reading.heading ? std::optional(reading.heading->compassDegrees()) : std::nullopt});
}

void writeReading(TableWriter& table, double time, const InertialReading& reading) {
    table.writeRow({time, reading.velocity.x(), reading.velocity.y(), reading.velocity.z()});
}

void writeReading(TableWriter& table, double time, const OdometryReading& reading) {
    table.writeRow({time, reading.step.x(), reading.step.y(), reading.turn.degrees()});
}

void writeReading(TableWriter& table, double time, const FixReading& reading) {
    table.writeRow({time, reading.place.latitude.degrees(), reading.place.longitude.degrees()});
}

void writeReading(TableWriter& table, double time, const StatusReading& reading) {
    table.writeRow({time, reading.leak ? 1.0 : 0.0, reading.battery, reading.armed, reading.failedThrusters});
}

void writeReading(TableWriter& table, double time, const RangeReading& reading) {
    table.writeRow({time, static_cast<double>(reading.beam), reading.range});
}

void writeReading(TableWriter& table, double time, const ScanReading& reading) {
    table.writeRow({time, reading.angle.degrees(), reading.range}, reading.bins);
}

void writeReading(TableWriter& table, double time, const FeatureReading& reading) {
    const auto id = reading.id ? std::optional(static_cast<double>(*reading.id)) : std::nullopt;
    table.writeRow({time, reading.range, reading.bearing.degrees(), id});
}

void writeReading(TableWriter& table, double time, const BeaconReading& reading) {
    table.writeRow({time, static_cast<double>(reading.id), reading.range});
}

void writeReading(TableWriter& table, double time, const ContactReading& reading) {
    table.writeRow({time, reading.range, reading.azimuth.degrees(), reading.elevation.degrees()});
}

template <class Kind>
MeasurementTable tableOf(Reading (*read)(TableReader&), TableLayout layout) {
    layout.columns.insert(layout.columns.begin(), {"time", quantities::time()});
    return {std::move(layout), read, [](const Reading& reading) { return std::holds_alternative<Kind>(reading); },
            [](TableWriter& table, const Measurement& measurement) {
                writeReading(table, toSeconds(measurement.time), std::get<Kind>(measurement.reading));
            }};
}

} // namespace

std::span<const MeasurementTable> measurementTables() {
    using namespace quantities;
    constexpr bool kOptional = false;
    // clang-format off
    static const std::vector<MeasurementTable> tables{
        tableOf<WaterReading>(readWater, {"water", {{"sound_speed", speed(kSlowestSound, kFastestSound)}}}),
        tableOf<AttitudeReading>(readAttitude, {"attitude",
            {{"roll", angle(-360, 360)}, {"pitch", angle(-360, 360)}, {"yaw", angle()}}}),
        tableOf<DepthReading>(readDepth, {"depth", {{"depth", depth()}}}),
        tableOf<VelocityReading>(readVelocity, {"velocity",
            {{"forward", speed()}, {"starboard", speed()}, {"down", speed()}, {"valid", count(), kOptional},
             {"altitude", range(-10'000), kOptional}, {"heading", angle(), kOptional}}}),
        tableOf<InertialReading>(readInertial, {"inertial", {{"north", speed()}, {"east", speed()}, {"down", speed()}}}),
        tableOf<OdometryReading>(readOdometry, {"odometry",
            {{"forward", range(-10'000)}, {"starboard", range(-10'000)}, {"turn", angle(-360, 360, 6)}}}),
        tableOf<FixReading>(readFix, {"fixes", {{"latitude", angle(-90, 90, 9)}, {"longitude", angle(-180, 360, 9)}}}),
        tableOf<StatusReading>(readStatus, {"status", {{"leak", count(), kOptional}, {"battery", fraction(), kOptional},
            {"armed", count(), kOptional}, {"failed_thrusters", count(), kOptional}}}),
        tableOf<RangeReading>(readRange, {"ranges", {{"beam", count()}, {"range", range()}}}),
        tableOf<ScanReading>(readScan, {"scans", {{"angle", angle()}, {"range", range(0.01)}}, "bin"}),
        tableOf<FeatureReading>(readFeature, {"features",
            {{"range", range()}, {"bearing", angle()}, {"id", count(), kOptional}}}),
        tableOf<BeaconReading>(readBeacon, {"beacons", {{"id", count()}, {"range", range()}}}),
        tableOf<ContactReading>(readContact, {"contacts",
            {{"range", range()}, {"azimuth", angle()}, {"elevation", angle(-90, 90)}}}),
    };
    // clang-format on
    return tables;
}

const MeasurementTable& tableFor(const Reading& reading) {
    return *std::ranges::find_if(measurementTables(), [&](const auto& table) { return table.holds(reading); });
}

} // namespace cenote::formats
