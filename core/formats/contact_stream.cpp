#include "core/formats/contact_stream.h"

#include <fmt/format.h>

#include "core/formats/plausibility.h"
#include "core/foundation/error.h"

namespace cenote::formats {
namespace {

acoustics::Detector detectorFor(const SoundFiles& files, const dive::HydrophoneArray& array, double soundSpeed) {
    try {
        return {array, soundSpeed};
    } catch (const Error& error) {
        throw Error(
            fmt::format("{} and {}: {}", files.elements.string(), files.pulse.filename().string(), error.what()));
    }
}

} // namespace

ContactStream::ContactStream(const SoundFiles& files, double soundSpeed)
    : recording_(readSound(files)), detector_(detectorFor(files, recording_.track.array, soundSpeed)) {}

const dive::Measurement* ContactStream::peek() {
    while (found_.empty()) {
        const std::optional<dive::ArrayPing> ping = recording_.track.next();
        if (!ping) {
            return nullptr;
        }
        for (const dive::ContactReading& contact : detector_.detect(ping->samples)) {
            if (isPlausible(contact)) {
                found_.push_back({ping->time, contact});
            }
        }
    }
    return &found_.front();
}

dive::Measurement ContactStream::pop() {
    dive::Measurement measurement = std::move(found_.front());
    found_.pop_front();
    return measurement;
}

} // namespace cenote::formats
