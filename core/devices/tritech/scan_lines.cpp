#include "core/devices/tritech/scan_lines.h"

namespace cenote::devices::seanet {

ScanLines::ScanLines(const Configuration& configuration)
    : soundSpeed_(configuration.vehicle().assumedSoundSpeed),
      hertz_(configuration.get("frequency") * 1000),
      bins_(configuration.get<int>("bins")),
      step_(configuration.get<U8>("step")),
      sense_(configuration.get<bool>("mirror") ? -1 : 1) {}

HeadCommand ScanLines::commandFor(const dive::SonarSetup& setup) const {
    constexpr double kShortestInterval = 5;
    constexpr double kIntermediateHertz = 455'000;
    constexpr double kFullGain = 210;
    const auto constantsFor = [](double hertz) {
        const auto constant = static_cast<U32>(hertz * 0x1p32 / 32e6);
        return std::array{constant, constant};
    };
    const double intervals = 2 * setup.range / (soundSpeed_ * kIntervalSeconds);
    const double interval = std::max(kShortestInterval, std::ceil(intervals / bins_));
    const int half = nearest<int>(setup.sector.radians() / kStep.radians() / 2);
    const U8 gain = nearest<U8>(setup.gain * kFullGain);
    return {.control = static_cast<U16>(kUsualControl | kEightBit | (half >= kAhead ? kContinuous : 0)),
            .transmitConstants = constantsFor(hertz_),
            .receiveConstants = constantsFor(hertz_ + kIntermediateHertz),
            .pulse = nearest<U16>(std::clamp((setup.range + 10) * 2.5, 50.0, 350.0)),
            .rangeLabel = nearest<U16>(setup.range * 10),
            .leftLimit = static_cast<U16>(kAhead - half),
            .rightLimit = static_cast<U16>(std::min(kAhead + half, kFullTurn - 1)),
            .gains = {gain, gain},
            .step = step_,
            .interval = nearest<U16>(interval),
            .bins = nearest<U16>(intervals / interval)};
}

std::optional<ScanLines::Line> ScanLines::take(const Message& message) {
    const int number = message.sequence & ~kLastPacket;
    if (number != nextPacket_ || number == 0) {
        joined_.clear();
    }
    if (number == 0 || !joined_.empty()) {
        joined_ += message.payload;
    }
    nextPacket_ = number + 1;
    if ((message.sequence & kLastPacket) == 0) {
        return std::nullopt;
    }
    nextPacket_ = 0;
    Line line{unpack<HeadData>(joined_)};
    const HeadData& header = line.header;
    if (header.total != kWireSize<HeadData> + header.length || joined_.size() < header.total ||
        header.bearing >= kFullTurn) {
        return std::nullopt;
    }
    const std::string_view data = std::string_view(joined_).substr(kWireSize<HeadData>, header.length);
    line.scan.bins = (header.control & kEightBit) != 0 ? std::vector<U8>(data.begin(), data.end()) : fourBitBins(data);
    line.scan.angle = kStep * (sense_ * (header.bearing - kAhead));
    line.scan.range = static_cast<double>(line.scan.bins.size()) * header.interval * kIntervalSeconds * soundSpeed_ / 2;
    return line;
}

} // namespace cenote::devices::seanet
