#pragma once

#include "app/session/live/connection.h"
#include "app/session/live/device_port.h"
#include "app/session/live/helm.h"
#include "app/session/live/time_order.h"

namespace cenote::session {

/// The link thread's side of a Connection: it joins the ports to the helm, the recorder and the mailbox.
class Switchboard {
public:
    /// Throws an Error if the profile has no device or a bad one.
    Switchboard(const dive::VehicleProfile& vehicle, const SteadyClock& clock, Connection::Mailbox& mailbox,
                Warnings& warnings);

    void recordTo(Recorder* recorder) { recorder_ = recorder; }

    void tick();
    void close();

    void see(const navigation::Snapshot& snapshot);
    void obey(const control::Order& order);
    void command(const dive::Command& command);
    void setInControl(bool inControl);
    void zeroDepth();
    void uploadMission(const dive::Plan& plan);
    void warn(const std::string& text);

private:
    void route(formats::recording::Entry entry);
    void record(formats::recording::Entry entry);
    void request(const devices::Request& request);
    void steer();
    void release(Time horizon);
    void publish();

    const SteadyClock& clock_;
    Connection::Mailbox& mailbox_;
    Recorder* recorder_ = nullptr;
    std::deque<DevicePort> ports_;
    Helm helm_;
    TimeOrder order_;
    Time nextStep_;
    std::size_t eventsRecorded_ = 0;
    bool hasShed_ = false;
};

} // namespace cenote::session
