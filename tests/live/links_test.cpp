#include <sys/syscall.h>
#include <unistd.h>

#include "app/session/live/governor.h"
#include "app/session/live/time_order.h"
#include "tests/harness/property.h"
#include "tests/live/watching.h"

namespace {

std::atomic<long> secondsSetForward = 0;

} // namespace

/// Stands in for the C library's, so that a test can set this process's clock.
extern "C" int clock_gettime(clockid_t clock, timespec* time) noexcept { // NOLINT(readability-*)
    const auto status = static_cast<int>(syscall(SYS_clock_gettime, clock, time));
    time->tv_sec += clock == CLOCK_REALTIME ? secondsSetForward.load() : 0;
    return status;
}

namespace cenote::tests {

using namespace std::chrono_literals;
using session::Connection;
using session::LinkAddress;

class LinksTest : public QObject {
    Q_OBJECT

    using Kind = LinkAddress::Kind;

    static session::DeviceHealth healthOf(const Connection& connection) { return connection.health().devices.at(0); }

    static bool explains(const dive::VehicleProfile::Device& entry, const char* cause) {
        dive::VehicleProfile vehicle;
        vehicle.devices = {entry};
        const Connection connection("bench", vehicle);
        return eventually([&] { return healthOf(connection).trouble.find(cause) != std::string::npos; });
    }

    /// Waits for `count` more.
    static std::vector<dive::Measurement> take(Connection& connection, std::size_t count) {
        std::vector<dive::Measurement> taken;
        std::ignore = eventually([&] {
            while (auto measurement = connection.next()) {
                taken.push_back(*measurement);
            }
            return taken.size() >= count;
        });
        return taken;
    }

private slots:
    void addressesAreReadAsWritten() {
        const LinkAddress serial = LinkAddress::parse("serial:/dev/serial/by-id/a b?baud=2000000", 9600);
        QVERIFY(serial.kind == Kind::Serial && serial.place == "/dev/serial/by-id/a b" && serial.baud == 2'000'000);
        QCOMPARE(LinkAddress::parse("serial:/dev/ttyUSB0", 9600).baud, 9600);
        const LinkAddress padded = LinkAddress::parse(" UDP://127.000.000.010:12345 ", 0);
        QVERIFY(padded.kind == Kind::Udp && padded.place == "127.0.0.10" && padded.port == 12345);
        QCOMPARE(LinkAddress::parse("udp-listen://[::1]:14550", 0).place, "::1");
        for (const char* bad : {"", "127.0.0.1:80", "tcp://localhost", "tcp://localhost:0", "tcp://localhost:65536",
                                "serial:x?baud=0", "serial:x?speed=9600", "udp://255.255.255.255:9"}) {
            CENOTE_VERIFY_CONTAINS(errorOf([&] { LinkAddress::parse(bad, 9600); }), "the link \"");
        }
    }

    void aBadProfileIsRefusedBeforeAnythingOpens() {
        dive::VehicleProfile vehicle;
        CENOTE_VERIFY_CONTAINS(errorOf([&] { Connection::check(vehicle); }), "no [[device]]");
        vehicle.devices = {{"nmea", "serial:x"}, {"sextant", "serial:y"}};
        CENOTE_VERIFY_CONTAINS(errorOf([&] { Connection::check(vehicle); }),
                               "device 2: there is no driver \"sextant\"");
    }

    void aDeviceThatGoesSilentThenClosesIsFoundAgain_data() {
        QTest::addColumn<QString>("driver");
        QTest::addColumn<Kind>("kind");
        QTest::newRow("tcp") << "waterlinked" << Kind::Tcp;
        QTest::newRow("serial") << "waterlinked" << Kind::Serial;
        QTest::newRow("udp") << "ping360" << Kind::Udp;
        QTest::newRow("udp-listen") << "mavlink" << Kind::UdpListen;
    }

    void aDeviceThatGoesSilentThenClosesIsFoundAgain() {
        QFETCH(QString, driver);
        QFETCH(Kind, kind);
        FarEnd device(driver.toStdString(), kind);
        Connection connection("bench", vehicleWith({&device}));
        QVERIFY(take(connection, 5).size() >= 5);
        QVERIFY(eventually([&] { return isAlive(connection); }));

        device.silent = true;
        QVERIFY(eventually([&] { return !healthOf(connection).alarms.empty() && !isAlive(connection); }));
        QVERIFY(healthOf(connection).age > 2);
        device.unplug();
        if (kind == Kind::Tcp || kind == Kind::Serial) {
            QVERIFY(eventually([&] { return healthOf(connection).standing == session::DeviceHealth::Standing::Down; }));
        }
        take(connection, 0);

        device.plug();
        device.silent = false;
        QVERIFY(take(connection, 5).size() >= 5);
        QVERIFY2(eventually([&] { return isAlive(connection) && healthOf(connection).alarms.empty(); }),
                 qPrintable(textOf(connection.status().events)));
    }

    void aDatagramLinkHearsItsOnePeer() {
        for (const Kind kind : {Kind::Udp, Kind::UdpListen}) {
            FarEnd gauge("mavlink", kind);
            Connection connection("bench", vehicleWith({&gauge}));
            QVERIFY(eventually([&] { return isAlive(connection) && gauge.consolePort() != 0; }));

            const auto other = devices::makeEmulator(gauge.entry(), {});
            other->sense({Time(), dive::DepthReading{99}});
            QUdpSocket stranger;
            QVERIFY(stranger.bind(QHostAddress::LocalHost));
            stranger.writeDatagram(QByteArray::fromStdString(other->take().packets.at(0)), QHostAddress::LocalHost,
                                   gauge.consolePort());
            QVERIFY(eventually([&] { return healthOf(connection).strangers == 1; }));
            connection.close();
            for (const auto& [time, reading] : take(connection, 1)) {
                QVERIFY(!isA<dive::DepthReading>(reading) || std::get<dive::DepthReading>(reading).depth < 21);
            }
        }
    }

    void junkThatComesFirstDoesNotTakeTheDevicesPlace() {
        FarEnd autopilot("mavlink", Kind::UdpListen);
        autopilot.silent = true;
        const Connection connection("bench", vehicleWith({&autopilot}));
        QUdpSocket stranger;
        QVERIFY(stranger.bind(QHostAddress::LocalHost));
        QVERIFY(eventually([&] {
            stranger.writeDatagram("hello", QHostAddress::LocalHost, autopilot.consolePort());
            return healthOf(connection).counters.bytes > 0;
        }));
        autopilot.silent = false;
        QVERIFY(eventually([&] { return isAlive(connection); }));
    }

    void aFailureIsExplained() {
        FarEnd dvl("waterlinked", Kind::Tcp);
        QVERIFY(explains({"nmea", dvl.entry().link}, "not in this driver's protocol"));
        dvl.unplug();
        QVERIFY(explains(dvl.entry(), "refuses port"));

        const ScratchFolder folder;
        QVERIFY(explains({"rdi", "serial:" + (folder / "ttyUSB0").string()}, "is the adapter plugged in?"));

        QUdpSocket otherConsole;
        QVERIFY(otherConsole.bind(QHostAddress::LocalHost, 0, QAbstractSocket::DontShareAddress));
        QVERIFY(
            explains({"mavlink", "udp-listen://127.0.0.1:" + std::to_string(otherConsole.localPort())}, "is in use"));
    }

    void settingTheComputersClockChangesNothing() {
        FarEnd dvl("waterlinked", Kind::Tcp);
        Connection connection("bench", vehicleWith({&dvl}));
        Time latest = connection.description().start;
        for (const long step : {0, 86'400, -86'400, 0}) {
            secondsSetForward = step;
            const std::vector<dive::Measurement> taken = take(connection, 10);
            QVERIFY(taken.size() >= 10);
            for (const dive::Measurement& measurement : taken) {
                QVERIFY(measurement.time >= latest && measurement.time < latest + 1h);
                latest = measurement.time;
            }
        }
    }

    void theSonarIsSetUpWhileItSweeps() {
        FarEnd sonar("ping360", Kind::Udp);
        Connection connection("bench", vehicleWith({&sonar}));
        QVERIFY(eventually([&] { return isAlive(connection); }));
        const dive::SonarSetup wanted{7, degrees(90), 1};
        connection.setUpSonar(wanted);
        QVERIFY(eventually([&] {
            const auto* setup = sonar.obeyed.empty() ? nullptr : std::get_if<dive::SonarSetup>(&sonar.obeyed.back());
            return setup != nullptr && std::abs(setup->range - 7) < 0.1 && std::abs(setup->sector.degrees() - 90) < 2 &&
                   setup->gain == 1;
        }));
        QVERIFY(eventually([&] { return connection.health().sonar == wanted; }));
    }

    void anyArrivalsLeaveOnceAndInOrder() {
        CENOTE_VERIFY_PROPERTY([](const std::vector<std::pair<std::uint8_t, std::uint8_t>>& arrivals) {
            session::TimeOrder order{Time()};
            std::size_t released = 0;
            const auto release = [&](Time horizon) {
                const Time before = order.horizon();
                const std::vector<dive::Measurement> batch = order.releaseUntil(horizon);
                RC_ASSERT(std::ranges::is_sorted(batch, {}, &dive::Measurement::time));
                RC_ASSERT((batch.empty() || (batch.front().time > before && batch.back().time <= order.horizon())));
                released += batch.size();
            };
            for (const auto& [time, horizon] : arrivals) {
                order.add({timeAt(time), dive::DepthReading()});
                release(timeAt(horizon));
            }
            release(timeAt(1000));
            RC_ASSERT(released == arrivals.size());
        });
    }

    void aNavigatorIsLightenedOnlyWhileItLosesGround() {
        session::Governor governor;
        const auto losing = [&](double reached, double present) {
            return governor.isLosingGround(timeAt(reached), timeAt(present));
        };
        QVERIFY(!losing(0, 1) && !losing(0, 2) && !losing(0.5, 3));
        QVERIFY(losing(1, 4));
        QVERIFY(!losing(4, 6));

        dive::Settings settings{.particles = 120};
        for (const int expected : {60, 30, 25}) {
            settings = session::Governor::lighter(settings).value();
            QCOMPARE(settings.particles, expected);
        }
        QVERIFY(!session::Governor::lighter(settings));
    }
};

CENOTE_SUITE(LinksTest)

} // namespace cenote::tests

#include "links_test.moc"
