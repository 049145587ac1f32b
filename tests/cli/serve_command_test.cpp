#include <QDeadlineTimer>
#include <QUrl>

#include <arpa/inet.h>
#include <fcntl.h>
#include <unistd.h>

#include "core/devices/driver.h"
#include "core/formats/profile_file.h"
#include "core/simulation/stock.h"
#include "tests/cli/program.h"
#include "tests/harness/readings.h"

namespace cenote::tests {

/// The real program, reached through the profile that it writes, by the drivers on bare sockets and terminals.
class ServeCommandTest : public QObject {
    Q_OBJECT

    class Port {
    public:
        Port(const dive::VehicleProfile::Device& entry, const dive::VehicleProfile& vehicle, Warnings& warnings)
            : driver(devices::makeDriver(entry, vehicle, warnings)), descriptor_(openLink(QUrl(entry.link.c_str()))) {
            fcntl(descriptor_, F_SETFL, O_NONBLOCK);
            driver->opened(now());
        }
        Port(const Port&) = delete;
        Port& operator=(const Port&) = delete;
        ~Port() { close(descriptor_); }

        std::vector<dive::Measurement> exchange() const {
            std::array<char, 8192> bytes{};
            for (ssize_t count = 0; (count = read(descriptor_, bytes.data(), bytes.size())) > 0;) {
                driver->receive({bytes.data(), static_cast<std::size_t>(count)}, now());
            }
            driver->tick(now());
            const devices::Output output = driver->take();
            for (const devices::Packet& packet : output.packets) {
                std::ignore = write(descriptor_, packet.bytes.data(), packet.bytes.size());
            }
            return output.measurements;
        }

        std::unique_ptr<devices::Driver> driver;

    private:
        static int openLink(const QUrl& link) {
            if (link.scheme() == "serial" && link.path().startsWith("/dev/pts/")) {
                return open(qPrintable(link.path()), O_RDWR | O_NOCTTY);
            }
            const int descriptor = socket(AF_INET, link.scheme() == "tcp" ? SOCK_STREAM : SOCK_DGRAM, 0);
            const sockaddr_in address{
                AF_INET, htons(static_cast<std::uint16_t>(link.port())), {htonl(INADDR_LOOPBACK)}};
            if (link.host() != "127.0.0.1" ||
                ::connect(descriptor, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
                QTest::qFail("cannot reach " + link.toEncoded(), __FILE__, __LINE__);
            }
            return descriptor;
        }

        int descriptor_;
    };

    struct Served : Program {
        explicit Served(const QString& arguments) {
            start("simulate --serve " + arguments);
            profilePath = nextLine().toStdString();
            const dive::VehicleProfile profile = formats::readProfile(profilePath, warnings);
            for (const dive::VehicleProfile::Device& entry : profile.devices) {
                ports.try_emplace(entry.driver, entry, profile, warnings);
            }
        }
        Served(const Served&) = delete;
        Served& operator=(const Served&) = delete;

        ~Served() {
            process.terminate();
            process.waitForFinished(-1);
        }

        QString nextLine() {
            while (!process.canReadLine() && process.waitForReadyRead(-1)) {
            }
            return process.readLine().trimmed();
        }

        QString ask(const QByteArray& instruction) {
            process.write(instruction + '\n');
            return nextLine();
        }

        bool runUntil(const std::function<bool()>& isDone) {
            for (const QDeadlineTimer deadline(60'000); !deadline.hasExpired(); QTest::qSleep(20)) {
                for (auto& [name, port] : ports) {
                    std::ranges::move(port.exchange(), std::back_inserter(measurements));
                }
                if (isDone()) {
                    return true;
                }
            }
            return false;
        }

        template <class... Kinds>
        bool runUntilHeard() {
            return runUntil([&] { return (!readingsOf<Kinds>(measurements).empty() && ...); });
        }

        std::filesystem::path profilePath;
        Warnings warnings;
        std::map<std::string, Port> ports;
        std::vector<dive::Measurement> measurements;
    };

    static Time now() { return Time(floor<Duration>(std::chrono::steady_clock::now().time_since_epoch())); }

private slots:
    void anRovIsHeardDrivenAndDisarmsWhenItsTetherIsCut() {
        Served pond("pond --out rov.toml");
        QCOMPARE(pond.profilePath.filename(), "rov.toml");
        QVERIFY(pond.warnings.empty());
        QVERIFY(
            (pond.runUntilHeard<dive::ScanReading, dive::VelocityReading, dive::DepthReading, dive::StatusReading>()));
        QVERIFY(pond.ask("where").endsWith(" disarmed"));

        devices::Driver& autopilot = *pond.ports.at("mavlink").driver;
        const double east = pond.ask("where").section(' ', 1, 1).toDouble();
        QVERIFY(pond.runUntil([&] {
            if (!autopilot.autopilot()->armed) {
                autopilot.command(dive::Arming{true}, now());
            }
            autopilot.command(dive::Demand{{0.3, 0, 0}}, now());
            return pond.ask("where").section(' ', 1, 1).toDouble() > east + 0.5;
        }));
        QCOMPARE(autopilot.autopilot()->mode, "GUIDED");

        QCOMPARE(pond.ask("break tether"), "ok");
        QVERIFY(pond.runUntil([&] { return pond.ask("where").endsWith(" disarmed"); }));
        pond.measurements.clear();
        QCOMPARE(pond.ask("mend tether"), "ok");
        QVERIFY((pond.runUntilHeard<dive::ScanReading, dive::VelocityReading, dive::StatusReading>()));
        QVERIFY(pond.runUntil([&] { return !autopilot.autopilot()->armed; }));
        CENOTE_VERIFY_CONTAINS(pond.ask("break heart"), "is not understood; say where, or break or mend one of dvl");
    }

    void anArrayVehicleIsHeardOnTerminalsAndLeavesNothingBehind() {
        Served tank("tank --start 4,0,5");
        QVERIFY((tank.runUntilHeard<dive::RangeReading, dive::VelocityReading, dive::AttitudeReading,
                                    dive::DepthReading>()));
        CENOTE_COMPARE_NEAR(readingsOf<dive::DepthReading>(tank.measurements).back().second.depth,
                            tank.ask("where").section(' ', 2, 2).toDouble(), 0.5);
        QCOMPARE(tank.ports.at("digiquartz").driver->identity(), "Digiquartz");
        tank.process.terminate();
        QCOMPARE(tank.finish().status, 0);
        QVERIFY(!exists(tank.profilePath.parent_path()));
    }

    void aProfilesOwnDevicesArePlayedButNotAtItsAddresses() {
        const ScratchFolder folder;
        dive::VehicleProfile vehicle = simulation::stockVehicle("bluerov2");
        vehicle.devices = {{"tritech", "serial:/dev/none"}, {"waterlinked", "serial:/dev/none"}};
        formats::writeProfile(folder / "rov.toml", vehicle);
        folder.write("dive.toml",
                     "vehicle = 'rov.toml'\n"
                     "step = [{do = 'hold', seconds = 1}]\n[world]\nshape = 'tank'\n[sensors]\nscanning_range = 20\n");
        Served own(QString((folder / "dive.toml").c_str()));
        QCOMPARE(own.ports.size(), 2U);
        QVERIFY((own.runUntilHeard<dive::ScanReading, dive::VelocityReading>()));
    }

    void anOldProfileIsKeptAndAPlanIsRefused() {
        Program program;
        program.write("dive/vehicle.toml", "# Mine");
        const Outcome outcome = program.run("simulate tank --serve --out dive");
        QCOMPARE(outcome.status, 1);
        CENOTE_VERIFY_CONTAINS(outcome.messages, "vehicle.toml");
        QCOMPARE(program.read("dive/vehicle.toml"), "# Mine");
        QCOMPARE(program.run("simulate tank --serve --plan plan.toml").status, 2);
    }
};

CENOTE_SUITE(ServeCommandTest)

} // namespace cenote::tests

#include "serve_command_test.moc"
