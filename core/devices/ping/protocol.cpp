#include "core/devices/ping/protocol.h"

#include "core/devices/wire/checksums.h"

namespace cenote::devices::ping {
namespace {

constexpr std::size_t kHeaderSize = 8;
constexpr std::size_t kLongestPayload = 1220;
constexpr double kTickSeconds = 25e-9;

} // namespace

Verdict examine(std::string_view bytes) {
    if (!mayBeginWith(bytes, "BR") || valueAt<U16>(bytes, 2) > kLongestPayload) {
        return kJunk;
    }
    const std::size_t summed = kHeaderSize + valueAt<U16>(bytes, 2);
    if (bytes.size() < summed + 2) {
        return kPartial;
    }
    return wholeIf(byteSum(bytes.substr(0, summed)) == valueAt<U16>(bytes, summed), summed + 2);
}

Message messageOf(std::string_view frame) {
    return {valueAt<Id>(frame, 4), frame.substr(kHeaderSize, valueAt<U16>(frame, 2))};
}

std::string frameOf(Id id, std::string_view payload) {
    const std::string frame = "BR" + bytesOf(static_cast<U16>(payload.size()), id, U16{0}).append(payload);
    return frame + bytesOf(byteSum(frame));
}

std::string requestFor(Id id) {
    return frameOf(Id::GeneralRequest, bytesOf(id));
}

void Transmission::reach(double range, double soundSpeed, int mostSamples) {
    constexpr double kShortestPeriod = 80;
    constexpr double kLongestPeriod = 40'000;
    constexpr double kFewestSamples = 200;
    const double ticks = 2 * range / (soundSpeed * kTickSeconds);
    samples = nearest<U16>(std::clamp<double>(std::floor(ticks / kShortestPeriod), kFewestSamples, mostSamples));
    period = nearest<U16>(std::clamp(std::floor(ticks / samples), kShortestPeriod, kLongestPeriod));

    // The maker's rule: longer for more range, but never so long that the transducer overheats.
    const double interval = period * kTickSeconds * 1e6;
    const double wanted = std::max(8000 * range / soundSpeed, 2.5 * interval);
    pulse = nearest<U16>(std::clamp(wanted, 5.0, std::min(500.0, 64 * interval)));
}

double Transmission::metresPerSample(double soundSpeed) const {
    return period * kTickSeconds * soundSpeed / 2;
}

} // namespace cenote::devices::ping
