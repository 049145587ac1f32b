#pragma once

#include "core/devices/mavlink/frames.h"
#include "core/devices/parts/outbox.h"

namespace cenote::devices::mavlink {

/// Uploads a mission: the autopilot is told how many items there are, and asks for each.
class MissionSender {
public:
    /// Any upload that is under way is replaced.
    void begin(const dive::Plan& plan, const dive::VehicleProfile& vehicle, Address autopilot, Sender& sender,
               Outbox& out);

    /// False if the frame is no part of this upload.
    bool read(const Frame& frame, Sender& sender, Outbox& out);
    void advance(Sender& sender, Outbox& out);
    void fail(std::string_view cause, Outbox& out);

    [[nodiscard]] AutopilotState::Upload state() const { return state_; }

private:
    void send(Sender& sender, Outbox& out);

    AutopilotState::Upload state_ = AutopilotState::Upload::None;
    std::vector<MissionItemInt> items_;
    std::optional<U16> asked_;
    int repeats_ = 0;
    Time due_;
};

} // namespace cenote::devices::mavlink
