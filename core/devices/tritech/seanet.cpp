#include "core/devices/tritech/seanet.h"

#include <fmt/format.h>

#include "core/devices/wire/lines.h"

namespace cenote::devices::seanet {
namespace {

constexpr std::size_t kPayloadStart = 13;
constexpr std::size_t kCountedFrom = 5;
constexpr std::size_t kLongest = 2048;

} // namespace

Verdict examine(std::string_view bytes) {
    if (bytes.front() != '@') {
        return kJunk;
    }
    if (bytes.size() < kPayloadStart) {
        return kPartial;
    }
    const std::size_t length = valueAt<U16>(bytes, kCountedFrom);
    const std::size_t end = kCountedFrom + length;
    if (parseHex(bytes.substr(1, 4)) != length || end < kPayloadStart || length > kLongest) {
        return kJunk;
    }
    return bytes.size() <= end ? kPartial : wholeIf(bytes[end] == '\n', end + 1);
}

Message messageOf(std::string_view frame) {
    return {valueAt<U8>(frame, 7), valueAt<Type>(frame, 10), valueAt<U8>(frame, 11),
            frame.substr(kPayloadStart, frame.size() - kPayloadStart - 1)};
}

std::string frameOf(const Message& message, U8 destination) {
    const auto length = static_cast<U16>(kPayloadStart - kCountedFrom + message.payload.size());
    const U8 head = destination == kHost ? message.source : destination;
    const std::string header =
        bytesOf(length, message.source, destination, static_cast<U8>(length - 5), message.type, message.sequence, head);
    return fmt::format("@{:04X}{}{}\n", length, header, message.payload);
}

std::vector<U8> fourBitBins(std::string_view bytes) {
    std::vector<U8> bins;
    for (const char byte : bytes) {
        bins.push_back(widened(static_cast<U8>(byte) / 16));
        bins.push_back(widened(static_cast<U8>(byte) % 16));
    }
    return bins;
}

} // namespace cenote::devices::seanet
