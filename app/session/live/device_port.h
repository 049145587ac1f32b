#pragma once

#include <map>

#include "app/session/live/health.h"
#include "app/session/live/link.h"
#include "app/session/live/steady_clock.h"
#include "core/formats/recording/entry.h"

namespace cenote::session {

/// One device: its driver, and a link that is opened again for as long as it fails. The first tick() ties it to a
/// thread with an event loop, where it must also be closed.
class DevicePort {
public:
    /// Takes the port's readings, traffic and events.
    using Outlet = std::function<void(formats::recording::Entry)>;

    /// For the profile's device number `index`. Opens nothing yet. Throws an Error if its entry is bad.
    DevicePort(const dive::VehicleProfile& vehicle, std::size_t index, const SteadyClock& clock, Outlet outlet,
               Warnings& warnings);
    DevicePort(const DevicePort&) = delete;
    DevicePort& operator=(const DevicePort&) = delete;

    void tick();
    void command(const dive::Command& command);
    void request(const devices::Request& request);

    /// Lets what was sent leave first.
    void close();

    [[nodiscard]] const devices::Driver& driver() const { return *driver_; }
    [[nodiscard]] bool isAlive() const;
    [[nodiscard]] DeviceHealth health() const;

private:
    void openLink();
    void noticeLinkUp();
    void dropLink(Duration rest);
    void receive(std::string_view bytes);
    void passOutputOn();
    void tell(const devices::Notice& notice);
    [[nodiscard]] std::string whyNothingComes() const;

    std::size_t index_;
    const SteadyClock& clock_;
    Outlet outlet_;
    std::string name_;
    std::string linkText_;
    std::unique_ptr<devices::Driver> driver_;
    LinkAddress address_;

    Link::Memory memory_;
    std::unique_ptr<Link> link_;
    bool up_ = false;
    bool reopen_ = false;
    Time nextAttempt_;
    std::string failure_;
    Time lastBytes_;
    std::uint64_t impossible_ = 0;
    std::map<std::string, std::string> alarms_; ///< By topic.
};

} // namespace cenote::session
