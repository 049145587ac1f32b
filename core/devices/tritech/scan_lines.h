#pragma once

#include "core/devices/parts/configuration.h"
#include "core/devices/tritech/seanet.h"

namespace cenote::devices::seanet {

/// Asks for scan lines in the head's terms, and puts its replies together again.
class ScanLines {
public:
    struct Line {
        HeadData header;
        dive::ScanReading scan;
    };

    explicit ScanLines(const Configuration& configuration);

    [[nodiscard]] HeadCommand commandFor(const dive::SonarSetup& setup) const;

    /// Takes one HeadData packet. None until a line's last, and then none if a part was lost or the sizes disagree.
    std::optional<Line> take(const Message& message);

private:
    double soundSpeed_;
    double hertz_;
    int bins_;
    U8 step_;
    int sense_;
    std::string joined_;
    int nextPacket_ = 0;
};

} // namespace cenote::devices::seanet
