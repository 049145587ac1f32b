// Flies the simulated ROV round its pond through real links on loopback, as fast as they go, with the tether cut at
// random. Exits with 1 unless the recording gives the very track that was navigated live.
// usage: endurance_bench HOURS

#include <QCoreApplication>
#include <QElapsedTimer>

#include <fmt/format.h>
#include <sys/resource.h>

#include "app/session/live/connection.h"
#include "app/session/opening.h"
#include "app/session/serving/served_vehicle.h"
#include "core/foundation/random.h"
#include "core/simulation/stock.h"
#include "tests/harness/scratch_folder.h"

namespace cenote {
namespace {

using namespace std::chrono_literals;

constexpr Duration kEnduranceStep = simulation::SimulatedVehicle::kTick;
constexpr double kMeanSecondsBetweenCuts = 300;
constexpr double kLongestCutSeconds = 10;
constexpr int kRows = 8;

/// Laps of the island, with no tether to wind up and no battery to run down.
simulation::Scenario endlessPond() {
    simulation::Scenario pond = simulation::stockScenario("pond");
    std::erase_if(pond.plan.steps,
                  [](const dive::Step& step) { return !std::holds_alternative<dive::Waypoint>(step); });
    pond.vehicle.handling.tether = 0;
    pond.sensing.enduranceHours = 1000;
    return pond;
}

class EnduranceDive {
public:
    EnduranceDive()
        : replay_(session::openConnection({.profile = vehicle_.profile()}, {.recordings = folder_.path()}).replay) {}

    void flyUntil(Time end) {
        session::Connection& connection = *replay_->connection();
        for (; now_ < end; now_ += kEnduranceStep) {
            if (now_ >= mended_ && random_.chance(toSeconds(kEnduranceStep) / kMeanSecondsBetweenCuts)) {
                mended_ = now_ + fromSeconds(random_.uniform(0, kLongestCutSeconds));
                ++cuts_;
            }
            vehicle_.setFault(simulation::Fault::Tether, now_ < mended_);
            QCoreApplication::processEvents();
            vehicle_.advanceTo(now_);
            connection.skipTo(replay_->start() + now_.time_since_epoch());
            replay_->playTo(connection.advance());
            if (now_.time_since_epoch() % 5s == Duration()) {
                keepFlying(connection);
            }
        }
    }

    void printRow(double seconds) {
        const session::Frame frame = replay_->frame();
        const navigation::Snapshot& snapshot = frame.snapshot;
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        fmt::print("| {:.1f} | {:.1f} | {} | {} | {} | {} | {} | {:.2f}, {} |\n", toSeconds(now_) / 3600, seconds,
                   usage.ru_maxrss >> 10, snapshot.load.mapBytes >> 20U, frame.recorder->bytes >> 20U, cuts_, laps_,
                   (snapshot.estimate.pose.position - vehicle_.truePose().position).head<2>().norm(),
                   nameOf(snapshot.estimate.quality));
    }

    /// Ends the dive.
    bool isWhollyRecorded() {
        const session::Frame last = replay_->frame();
        replay_.reset();
        formats::recording::Recording recording(last.recorder->path);
        const auto estimator = navigation::makeEstimator(recording.description().vehicle, last.snapshot.settings);
        for (auto next = recording.next(); next && next->time <= last.now; next = recording.next()) {
            estimator->take(*next);
        }
        const navigation::Snapshot again = estimator->snapshot();
        return recording.warnings().empty() && again.pings == last.snapshot.pings &&
               again.estimate.pose.position == last.snapshot.estimate.pose.position;
    }

private:
    /// Does what an operator must after each lap and each lost link.
    void keepFlying(session::Connection& connection) {
        const control::Status status = connection.status();
        if (!connection.health().inControl) {
            connection.setInControl(true);
        } else if (status.steering == control::Steering::Disarmed) {
            connection.order(control::Action::Arm);
        } else if (status.planState == control::PlanState::Paused) {
            connection.order(control::Action::Resume);
        } else if (status.planState != control::PlanState::Running) {
            laps_ += status.planState == control::PlanState::Finished ? 1 : 0;
            connection.order(pond_.plan);
        }
    }

    tests::ScratchFolder folder_;
    simulation::Scenario pond_ = endlessPond();
    session::ServedVehicle vehicle_{pond_};
    std::shared_ptr<session::Replay> replay_;
    Random random_{1};
    Time now_;
    Time mended_;
    int cuts_ = 0;
    int laps_ = 0;
};

} // namespace
} // namespace cenote

int main(int argc, char** argv) try {
    using namespace cenote;
    const QCoreApplication application(argc, argv);
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    const double hours = std::stod(QCoreApplication::arguments().value(1, "4").toStdString());
    EnduranceDive dive;
    fmt::print(
        "| Hours | Seconds taken | Peak MB | Maps, MB | Recording, MB | Cuts | Laps | Error, m |\n"
        "|---|---|---|---|---|---|---|---|\n");
    QElapsedTimer watch;
    watch.start();
    for (int row = 1; row <= kRows; ++row) {
        dive.flyUntil(timeAt(hours * 3600 * row / kRows));
        dive.printRow(static_cast<double>(watch.restart()) / 1000);
    }
    const bool whole = dive.isWhollyRecorded();
    fmt::print("The recording {} the live track.\n", whole ? "gives" : "DOES NOT GIVE");
    return whole ? EXIT_SUCCESS : EXIT_FAILURE;
} catch (const std::exception& error) {
    std::fprintf(stderr, "endurance_bench: %s\n", error.what());
    return EXIT_FAILURE;
}
