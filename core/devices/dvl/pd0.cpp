#include "core/devices/dvl/pd0.h"

#include "core/devices/wire/calendar.h"
#include "core/devices/wire/checksums.h"

namespace cenote::devices::pd0 {
namespace {

constexpr std::size_t kOffsetTable = 6;

enum class Block : U16 { FixedLeader = 0x0000, VariableLeader = 0x0080, BottomTrack = 0x0600 };

std::size_t blockCount(std::string_view frame) {
    return valueAt<U8>(frame, 5);
}

/// The block after the last starts at the checksum.
std::size_t blockStart(std::string_view frame, std::size_t index) {
    return valueAt<U16>(frame, index < blockCount(frame) ? kOffsetTable + 2 * index : 2);
}

/// Empty if there is none. Models differ in their blocks' lengths, and fields beyond the end read as zero.
std::string_view blockOf(std::string_view frame, Block id) {
    for (std::size_t index = 0; index < blockCount(frame); ++index) {
        const std::size_t start = blockStart(frame, index);
        if (valueAt<Block>(frame, start) == id) {
            return frame.substr(start, blockStart(frame, index + 1) - start);
        }
    }
    return {};
}

Angle hundredths(int value) {
    return degrees(value / 100.0);
}

void readFixedLeader(std::string_view block, Ensemble& ensemble) {
    const auto byte = [&](std::size_t offset) { return unsigned{valueAt<U8>(block, offset)}; };
    ensemble.convex = (byte(4) & 0x08U) != 0;
    ensemble.facesUp = (byte(4) & 0x80U) != 0;
    ensemble.beamAngle = degrees(std::array{15U, 20U, 30U, byte(58)}[byte(5) & 3U]);
    ensemble.axes = static_cast<Axes>(byte(25) >> 3U & 3U);
    ensemble.tiltsApplied = (byte(25) & 0x04U) != 0;
    ensemble.alignment = hundredths(valueAt<I16>(block, 26));
    const unsigned sensors = byte(30) & byte(31);
    ensemble.hasCompass = (sensors & 0x10U) != 0;
    ensemble.hasPressure = (sensors & 0x20U) != 0;
}

void readVariableLeader(std::string_view block, Ensemble& ensemble) {
    const auto clock = valueAt<std::array<U8, 7>>(block, 4);
    const auto day = midnightOf(clock[0], clock[1], clock[2]);
    if (const auto time = timeOfDay(clock[3], clock[4], clock[5] + clock[6] / 100.0); day && time) {
        ensemble.time = *day + *time;
    }
    ensemble.number = valueAt<U16>(block, 2) + 65536U * valueAt<U8>(block, 11);
    ensemble.selfTest = valueAt<U16>(block, 12);
    ensemble.soundSpeed = valueAt<U16>(block, 14);
    ensemble.attitude = {hundredths(valueAt<I16>(block, 22)), hundredths(valueAt<I16>(block, 20)),
                         hundredths(valueAt<U16>(block, 18))};
    ensemble.pressure = 10.0 * valueAt<I32>(block, 48);
    ensemble.hasPressure = ensemble.hasPressure && block.size() >= 52;
}

/// X, Y and Z. One missing beam is replaced by the value that leaves no error velocity.
std::optional<Eigen::Vector3d> fromBeams(const Ensemble& ensemble) {
    if (std::ranges::count(ensemble.velocities, kInvalid) > 1 || ensemble.beamAngle.sin() < 0.1) {
        return std::nullopt;
    }
    const Eigen::Array4d pairs(1, 1, -1, -1);
    const Eigen::Array4d given = Eigen::Map<const Eigen::Array<I16, 4, 1>>(ensemble.velocities.data()).cast<double>();
    const Eigen::Array4d known = (given == kInvalid).select(0, given);
    const Eigen::Array4d beams = (given == kInvalid).select(-pairs * (pairs * known).sum(), given);
    const double across = (ensemble.convex ? 1 : -1) / (2 * ensemble.beamAngle.sin());
    return Eigen::Vector3d(across * (beams[0] - beams[1]), across * (beams[3] - beams[2]),
                           beams.sum() / (4 * ensemble.beamAngle.cos()));
}

/// The fourth value is only the error, which a three-beam solution lacks.
std::optional<Eigen::Vector3d> fromComponents(const Ensemble& ensemble) {
    const auto [first, second, third, error] = ensemble.velocities;
    if (first == kInvalid || second == kInvalid || third == kInvalid) {
        return std::nullopt;
    }
    return Eigen::Vector3d(first, second, third);
}

/// Takes a velocity from the ensemble's axes, put in the order forward or north, starboard or east, down.
Eigen::Matrix3d turnToSensor(const Ensemble& ensemble) {
    const Eigen::Matrix3d flip = Attitude{.roll = degrees(ensemble.facesUp ? 180 : 0)}.matrix();
    if (ensemble.axes <= Axes::Instrument) {
        return flip * Attitude{.yaw = ensemble.alignment}.matrix() * flip;
    }
    Attitude applied = ensemble.tiltsApplied ? ensemble.attitude : Attitude();
    applied.yaw = ensemble.axes == Axes::Earth ? ensemble.attitude.yaw : Angle();
    return flip * applied.matrix().transpose();
}

} // namespace

Verdict examine(std::string_view bytes) {
    if (!mayBeginWith(bytes, "\x7F\x7F")) {
        return kJunk;
    }
    // The offsets are checked as they come, so that junk does not hold up the stream for 64 kB.
    const std::size_t tableEnd = kOffsetTable + 2 * blockCount(bytes);
    if (bytes.size() < kOffsetTable + 2) {
        return kPartial;
    }
    if (blockCount(bytes) == 0 || blockStart(bytes, 0) < tableEnd || blockStart(bytes, 0) > tableEnd + 16) {
        return kJunk;
    }
    if (bytes.size() < tableEnd) {
        return kPartial;
    }
    for (std::size_t index = 0; index < blockCount(bytes); ++index) {
        if (blockStart(bytes, index) + 2 > blockStart(bytes, index + 1)) {
            return kJunk;
        }
    }
    const std::size_t length = valueAt<U16>(bytes, 2);
    if (bytes.size() < length + 2) {
        return kPartial;
    }
    return wholeIf(byteSum(bytes.substr(0, length)) == valueAt<U16>(bytes, length), length + 2);
}

std::optional<Ensemble> ensembleOf(std::string_view frame) {
    const std::string_view fixed = blockOf(frame, Block::FixedLeader);
    const std::string_view variable = blockOf(frame, Block::VariableLeader);
    const std::string_view bottom = blockOf(frame, Block::BottomTrack);
    if (fixed.size() < 32 || variable.size() < 28) {
        return std::nullopt;
    }
    Ensemble ensemble;
    readFixedLeader(fixed, ensemble);
    readVariableLeader(variable, ensemble);
    ensemble.hasBottomTrack = bottom.size() >= 32;
    for (std::size_t beam = 0; beam < 4 && ensemble.hasBottomTrack; ++beam) {
        const unsigned high = bottom.size() >= 81 ? valueAt<U8>(bottom, 77 + beam) : 0;
        ensemble.ranges[beam] = (valueAt<U16>(bottom, 16 + 2 * beam) + 65536.0 * high) / 100;
        ensemble.velocities[beam] = valueAt<I16>(bottom, 24 + 2 * beam);
    }
    return ensemble;
}

dive::VelocityReading velocityOf(const Ensemble& ensemble) {
    const auto bottom = ensemble.axes == Axes::Beam ? fromBeams(ensemble) : fromComponents(ensemble);
    dive::VelocityReading reading{.bottomLock = bottom.has_value()};
    if (ensemble.hasCompass) {
        reading.heading = ensemble.attitude.yaw;
    }
    if (!bottom) {
        return reading;
    }
    // The instrument moves the other way from the bottom that it sees.
    const Eigen::Vector3d own(-bottom->y(), -bottom->x(), bottom->z());
    reading.velocity = SensorVector(turnToSensor(ensemble) * own / 1000);
    const Eigen::Map<const Eigen::Array4d> ranges(ensemble.ranges.data());
    if (const auto found = (ranges > 0).count(); found > 0) {
        reading.altitude = ranges.sum() / static_cast<double>(found);
    }
    return reading;
}

} // namespace cenote::devices::pd0
