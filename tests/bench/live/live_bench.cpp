// Times a connection to emulated devices on loopback, and exits with 1 if a target is missed.
// usage: live_bench

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QElapsedTimer>
#include <cstdio>

#include "app/session/live/connection.h"
#include "app/session/opening.h"
#include "app/session/player.h"
#include "core/foundation/quantile.h"
#include "core/foundation/random.h"
#include "tests/live/far_end.h"

namespace cenote {
namespace {

using namespace std::chrono_literals;
using tests::FarEnd;
using tests::vehicleWith;

/// Of the threads with this name, or of all.
double processorSeconds(const std::string& name = {}) {
    double total = 0;
    for (const auto& task : std::filesystem::directory_iterator("/proc/self/task")) {
        std::string own;
        double nanoseconds = 0;
        std::ifstream(task.path() / "comm") >> own;
        std::ifstream(task.path() / "schedstat") >> nanoseconds;
        total += name.empty() || own == name ? nanoseconds / 1e9 : 0;
    }
    return total;
}

double millisecondsOf(const QElapsedTimer& watch) {
    return static_cast<double>(watch.nsecsElapsed()) / 1e6;
}

void waitUntil(const std::function<bool()>& condition) {
    for (const QDeadlineTimer deadline(30s); !condition();) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        if (deadline.hasExpired()) {
            throw Error("the vehicle does not respond");
        }
    }
}

void waitFor(std::chrono::milliseconds time) {
    const QDeadlineTimer deadline(time);
    waitUntil([&] { return deadline.hasExpired(); });
}

bool report(const char* name, double figure, std::optional<double> most = std::nullopt) {
    const bool met = figure <= most.value_or(figure);
    std::printf("%-58s %7.2f", name, figure);
    most ? std::printf("   at most %g%s\n", *most, met ? "" : "   MISSED") : std::printf("\n");
    return met;
}

class LiveBench {
public:
    LiveBench() {
        player_.load(session::openConnection({.profile = vehicleWith({&autopilot_, &dvl_, &imu_, &sonar_})},
                                             {.recordings = folder_.path()})
                         .replay);
        waitUntil([&] {
            return player_.frame() && player_.frame()->connection->autopilot && !player_.frame()->sweep.beams.empty();
        });
    }

    bool measureCost() {
        constexpr int kSeconds = 15;
        const double links = processorSeconds("links");
        const double recorder = processorSeconds("recorder");
        const std::uint64_t bytes = player_.frame()->recorder->bytes;
        waitFor(std::chrono::seconds(kSeconds));
        const double linksShare = 100 * (processorSeconds("links") - links) / kSeconds;
        const double recorderShare = 100 * (processorSeconds("recorder") - recorder) / kSeconds;
        double rate = 0;
        for (const session::DeviceHealth& device : player_.frame()->connection->devices) {
            rate += device.counters.rate;
        }
        report("Messages a second", rate);
        report("Recording, MB an hour",
               static_cast<double>(player_.frame()->recorder->bytes - bytes) / 1e6 * 3600 / kSeconds);
        report("Links, drivers and pilot, % of a core", linksShare);
        report("Recorder, % of a core", recorderShare);
        return report("Both, % of a core", linksShare + recorderShare, 5);
    }

    /// From here on a second navigator takes all the processor time that it can get.
    void loadEveryCore() {
        load_.load(session::openSimulation("cave", {.settings = {.particles = 5000}}).replay);
        load_.setSpeed(std::numeric_limits<double>::infinity());
        load_.setPlaying(true);
    }

    /// A kill loses whatever is later than the last measurement in the file.
    bool measureLoss() {
        formats::recording::Recording file(player_.frame()->recorder->path, formats::mcap::OpenEnd::Follow);
        double most = 0;
        for (int trial = 0; trial < 300; ++trial) {
            waitFor(20ms);
            file.catchUp();
            const Time now(std::chrono::floor<Duration>(std::chrono::system_clock::now().time_since_epoch()));
            most = std::max(most, toSeconds(now - file.description().end));
        }
        return report("Most that a kill would have lost, s", most, 1);
    }

    bool measureHold() {
        player_.connection()->setInControl(true);
        player_.order(control::Action::Arm);
        waitUntil([&] { return autopilot_.armed; });
        QElapsedTimer whole;
        whole.start();
        const double before = processorSeconds();
        std::vector<double> holds;
        std::vector<double> bare;
        Random random{1};
        for (int trial = 0; trial < 100; ++trial) {
            player_.order(control::Sticks{1});
            waitUntil([&] { return autopilot_.moving(); });
            waitFor(std::chrono::milliseconds(random.below(200)));
            holds.push_back(timeHold());
            bare.push_back(timeBareDatagram());
        }
        report("Cores in use", 1000 * (processorSeconds() - before) / millisecondsOf(whole));
        report("A bare datagram from another thread, median, ms", quantileOf(bare, 0.5));
        report("A bare datagram from another thread, worst, ms", std::ranges::max(bare));
        report("HOLD to a zero demand at the vehicle, median, ms", quantileOf(holds, 0.5));
        return report("HOLD to a zero demand at the vehicle, worst, ms", std::ranges::max(holds), 50);
    }

private:
    double timeHold() {
        QElapsedTimer watch;
        watch.start();
        player_.order(control::Action::Hold);
        // Holding may soon ask for a little speed again.
        std::optional<double> taken;
        autopilot_.onCommand = [&] { taken = taken || autopilot_.moving() ? taken : millisecondsOf(watch); };
        waitUntil([&] { return taken.has_value(); });
        autopilot_.onCommand = {};
        return *taken;
    }

    static double timeBareDatagram() {
        QUdpSocket receiver;
        receiver.bind(QHostAddress::LocalHost);
        QElapsedTimer watch;
        watch.start();
        const std::jthread sender(
            [port = receiver.localPort()] { QUdpSocket().writeDatagram("stop", QHostAddress::LocalHost, port); });
        receiver.waitForReadyRead();
        return millisecondsOf(watch);
    }

    tests::ScratchFolder folder_;
    FarEnd autopilot_{"mavlink", FarEnd::Kind::UdpListen, 40ms};
    FarEnd dvl_{"waterlinked", FarEnd::Kind::Tcp, 66ms};
    FarEnd imu_{"vectornav", FarEnd::Kind::Serial, 25ms};
    FarEnd sonar_{"ping360", FarEnd::Kind::Udp, 15ms};
    session::Player player_;
    session::Player load_;
};

} // namespace
} // namespace cenote

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    try {
        cenote::LiveBench bench;
        const bool cheap = bench.measureCost();
        bench.loadEveryCore();
        const bool safe = bench.measureLoss();
        return bench.measureHold() && cheap && safe ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "live_bench: %s\n", error.what());
        return EXIT_FAILURE;
    }
}
