#pragma once

#include <QTcpServer>
#include <QTcpSocket>
#include <QTimer>
#include <QUdpSocket>

#include "app/session/live/link_address.h"
#include "app/session/live/steady_clock.h"
#include "core/devices/emulators/emulator.h"
#include "tests/harness/scratch_folder.h"

namespace cenote::tests {

/// A device at the other end of a real link, on loopback or a pseudo-terminal. It lives in the caller's event loop, and
/// measures a vehicle that lies still, 20 m down in a round basin.
class FarEnd {
public:
    using Kind = session::LinkAddress::Kind;

    /// `kind` is the link as the console's profile gives it.
    FarEnd(const std::string& driver, Kind kind, std::chrono::milliseconds period = std::chrono::milliseconds(50));
    FarEnd(const FarEnd&) = delete;
    FarEnd& operator=(const FarEnd&) = delete;
    ~FarEnd() { unplug(); }

    [[nodiscard]] const dive::VehicleProfile::Device& entry() const { return entry_; }

    /// Where datagrams for the console go; 0 until that is known.
    [[nodiscard]] quint16 consolePort() const { return consolePort_; }

    /// The socket or the terminal goes, and comes back at the same address.
    void unplug();
    void plug();

    /// The last of the demands, if there is one.
    [[nodiscard]] std::optional<dive::Demand> demand() const;
    [[nodiscard]] bool moving() const { return demand() && !demand()->velocity.isZero(); }

    bool silent = false; ///< It still listens.
    double depth = 20;
    bool armed = false;
    std::vector<dive::Command> obeyed;
    std::function<void()> onCommand;

private:
    void openTerminal();
    void measure();
    void hear(const QByteArray& bytes);
    void passOn();
    void send(const std::string& packet);

    Kind kind_;
    dive::VehicleProfile::Device entry_;
    std::unique_ptr<devices::Emulator> emulator_;
    session::SteadyClock clock_;
    QTimer timer_;
    Angle sweep_;

    ScratchFolder folder_;
    int terminal_ = -1;
    QTcpServer server_;
    std::unique_ptr<QTcpSocket> client_;
    QUdpSocket socket_;
    quint16 port_ = 0;
    quint16 consolePort_ = 0;
};

dive::VehicleProfile vehicleWith(std::initializer_list<const FarEnd*> devices);

} // namespace cenote::tests
