#include "tests/live/far_end.h"

#include <QNetworkDatagram>

#include <fcntl.h>
#include <fmt/format.h>
#include <termios.h>
#include <unistd.h>

#include "core/foundation/random.h"

namespace cenote::tests {
namespace {

quint16 freeDatagramPort() {
    QUdpSocket probe;
    probe.bind(QHostAddress::LocalHost, 0);
    return probe.localPort();
}

/// As many bins as a Ping360 gives, with noise that does not compress, and a wall at 8 m.
dive::ScanReading pingAt(Angle angle, Time time) {
    dive::ScanReading ping{angle, 20, std::vector<std::uint8_t>(1200)};
    Random random{static_cast<std::uint64_t>(time.time_since_epoch().count())};
    std::ranges::generate(ping.bins, [&] { return static_cast<std::uint8_t>(random.below(40)); });
    std::fill_n(ping.bins.begin() + 480, 12, 220);
    return ping;
}

} // namespace

FarEnd::FarEnd(const std::string& driver, Kind kind, std::chrono::milliseconds period) : kind_(kind), entry_{driver} {
    QObject::connect(&server_, &QTcpServer::newConnection, [this] {
        client_.reset(server_.nextPendingConnection());
        QObject::connect(client_.get(), &QTcpSocket::readyRead, [this] { hear(client_->readAll()); });
    });
    QObject::connect(&socket_, &QUdpSocket::readyRead, [this] {
        while (socket_.hasPendingDatagrams()) {
            const QNetworkDatagram datagram = socket_.receiveDatagram();
            if (datagram.isValid()) {
                consolePort_ = static_cast<quint16>(datagram.senderPort());
                hear(datagram.data());
            }
        }
    });
    plug();
    if (kind == Kind::Serial) {
        entry_.link = "serial:" + (folder_ / "port").string();
    } else if (kind == Kind::UdpListen) {
        consolePort_ = freeDatagramPort();
        entry_.link = fmt::format("udp-listen://127.0.0.1:{}", consolePort_);
    } else {
        entry_.link = fmt::format("{}://127.0.0.1:{}", kind == Kind::Tcp ? "tcp" : "udp", port_);
    }
    if (driver == "ping360") {
        // A poll does not tell the head its sector.
        entry_.options["scan"] = "automatic";
    }
    emulator_ = devices::makeEmulator(entry_, vehicleWith({this}));
    QObject::connect(&timer_, &QTimer::timeout, [this] { measure(); });
    timer_.setTimerType(Qt::PreciseTimer);
    timer_.start(period);
}

void FarEnd::plug() {
    if (kind_ == Kind::Serial) {
        openTerminal();
    } else if (kind_ == Kind::Tcp ? server_.listen(QHostAddress::LocalHost, port_)
                                  : socket_.bind(QHostAddress::LocalHost, port_)) {
        port_ = kind_ == Kind::Tcp ? server_.serverPort() : socket_.localPort();
    } else {
        throw Error("no loopback port is free");
    }
}

void FarEnd::openTerminal() {
    terminal_ = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    termios settings{};
    if (terminal_ < 0 || unlockpt(terminal_) != 0 || tcgetattr(terminal_, &settings) != 0) {
        throw Error("no pseudo-terminal is free");
    }
    cfmakeraw(&settings);
    tcsetattr(terminal_, TCSANOW, &settings);
    std::filesystem::create_symlink(ptsname(terminal_), folder_ / "port");
}

void FarEnd::unplug() {
    if (terminal_ >= 0) {
        std::error_code goesWithTheFolder;
        remove(folder_ / "port", goesWithTheFolder);
        ::close(std::exchange(terminal_, -1));
    }
    client_.reset();
    server_.close();
    socket_.close();
}

std::optional<dive::Demand> FarEnd::demand() const {
    const auto last = std::find_if(obeyed.rbegin(), obeyed.rend(), [](const dive::Command& command) {
        return std::holds_alternative<dive::Demand>(command);
    });
    return last != obeyed.rend() ? std::optional(std::get<dive::Demand>(*last)) : std::nullopt;
}

void FarEnd::measure() {
    QByteArray typed(4096, '\0');
    if (const ssize_t count = terminal_ >= 0 ? ::read(terminal_, typed.data(), typed.size()) : 0; count > 0) {
        hear(typed.left(count));
    }
    const Time now(clock_.now() - clock_.start());
    sweep_ = (sweep_ + degrees(0.9)).wrapped();
    for (const dive::Reading& reading : std::initializer_list<dive::Reading>{
             dive::AttitudeReading(), dive::VelocityReading{.altitude = 5}, dive::DepthReading{depth},
             dive::StatusReading{.battery = 0.9}, pingAt(sweep_, now)}) {
        emulator_->sense({now, reading});
    }
    emulator_->tick(now);
    passOn();
}

void FarEnd::hear(const QByteArray& bytes) {
    bytes.isEmpty() ? emulator_->lineBreak()
                    : emulator_->receive(bytes.toStdString(), Time(clock_.now() - clock_.start()));
    passOn();
}

void FarEnd::passOn() {
    const devices::Emulator::Emission emission = emulator_->take();
    for (const dive::Command& command : emission.commands) {
        const auto* arming = std::get_if<dive::Arming>(&obeyed.emplace_back(command));
        armed = arming != nullptr ? arming->armed : armed;
        if (onCommand) {
            onCommand();
        }
    }
    for (const std::string& packet : silent ? std::vector<std::string>() : emission.packets) {
        send(packet);
    }
}

void FarEnd::send(const std::string& packet) {
    if (terminal_ >= 0) {
        std::ignore = ::write(terminal_, packet.data(), packet.size());
    } else if (client_) {
        client_->write(packet.data(), std::ssize(packet));
    } else if (consolePort_ != 0 && socket_.state() == QAbstractSocket::BoundState) {
        socket_.writeDatagram(packet.data(), std::ssize(packet), QHostAddress::LocalHost, consolePort_);
    }
}

dive::VehicleProfile vehicleWith(std::initializer_list<const FarEnd*> devices) {
    dive::VehicleProfile vehicle;
    for (const FarEnd* device : devices) {
        vehicle.devices.push_back(device->entry());
    }
    return vehicle;
}

} // namespace cenote::tests
