#pragma once

#include <map>

#include "core/devices/mavlink/frames.h"
#include "core/devices/parts/depth_gauge.h"
#include "core/devices/parts/device_clock.h"

namespace cenote::devices::mavlink {

/// Turns what a vehicle reports into measurements and alarms. It sends nothing.
class Telemetry {
public:
    static std::vector<Option> options();

    explicit Telemetry(const Configuration& configuration);

    /// The messages that it wants, each with a rate in Hz.
    [[nodiscard]] std::vector<std::pair<U32, float>> wanted() const;

    /// A frame from the autopilot.
    Use read(const Frame& frame, Outbox& out);

    /// Ranges may come from any part of the vehicle.
    Use readRange(const DistanceSensor& sensor, const Frame& frame, Outbox& out);

    void serve(const Request& request, Outbox& out);

    /// How often the autopilot has been seen to restart.
    [[nodiscard]] int restarts() const { return restarts_; }

private:
    struct Beam {
        std::optional<Address> sender; ///< The autopilot may repeat what another part has sent under the same id.
        Time heard;
        bool ratesItself = false;
    };

    Duration ageOf(U32 milliseconds, Outbox& out);
    Use readHeartbeat(const Heartbeat& heartbeat, Outbox& out);
    Use readStatus(const SysStatus& status, Outbox& out);
    Use readText(const StatusText& status, Outbox& out);
    Use readFix(const GpsRawInt& gps, Outbox& out);

    bool givesAttitude_;
    bool givesDepth_;
    bool givesVelocity_;
    bool givesFixes_;
    int firstBeam_;
    int leastConfidence_;
    DepthGauge gauge_;
    DeviceClock clock_;
    std::map<dive::BeamId, Beam> beams_;
    dive::StatusReading status_;
    std::string text_; ///< The chunks so far.
    std::optional<U64> lastFix_;
    U32 uptime_ = 0;
    int restarts_ = 0;
};

} // namespace cenote::devices::mavlink
