#pragma once

#include <deque>

#include "core/acoustics/detector.h"
#include "core/formats/measurement_stream.h"
#include "core/formats/sound_files.h"

namespace cenote::formats {

/// The contacts in a hydrophone array's recording, found a ping at a time.
class ContactStream final : public MeasurementStream {
public:
    /// Throws an Error that names the file and the cause.
    ContactStream(const SoundFiles& files, double soundSpeed);

    const dive::Measurement* peek() override;
    dive::Measurement pop() override;

    [[nodiscard]] const std::vector<Time>& pingTimes() const { return recording_.times; }

private:
    SoundRecording recording_;
    acoustics::Detector detector_;
    std::deque<dive::Measurement> found_;
};

} // namespace cenote::formats
