#include "app/session/serving/server.h"

#include <QCoreApplication>
#include <clocale>
#include <csignal>
#include <iostream>
#include <sstream>
#include <thread>

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include "app/session/serving/served_vehicle.h"
#include "core/foundation/text.h"

namespace cenote::session {
namespace {

using namespace std::chrono_literals;

constexpr Duration kListeningPeriod = 5ms;

/// After a longer stop, as of a laptop that slept, the dive goes on from where it was.
constexpr Duration kLongestCatchUp = 2s;

/// The lines of standard input, without waiting for them.
class Instructions {
public:
    /// A job in a shell's background would be stopped for reading the terminal.
    Instructions() { std::signal(SIGTTIN, SIG_IGN); }

    std::optional<std::string> next() {
        constexpr std::size_t kLongest = 256;
        for (pollfd input{STDIN_FILENO, POLLIN}; open_ && poll(&input, 1, 0) > 0;) {
            char letter = 0;
            open_ = read(STDIN_FILENO, &letter, 1) == 1;
            if (letter == '\n' || line_.size() > kLongest) {
                return std::exchange(line_, {});
            }
            line_ += letter;
        }
        return std::nullopt;
    }

private:
    std::string line_;
    bool open_ = true;
};

std::string carryOut(const std::string& instruction, ServedVehicle& vehicle) {
    std::string verb;
    std::string object;
    std::istringstream(instruction) >> verb >> object;
    if (verb == "where") {
        const auto& [position, attitude] = vehicle.truePose();
        return fmt::format("{:.3f} {:.3f} {:.3f} {:.1f} {}", position.x(), position.y(), position.z(),
                           attitude.yaw.compassDegrees(), vehicle.isArmed() ? "armed" : "disarmed");
    }
    std::vector<std::string_view> names;
    for (const simulation::FaultKind& kind : simulation::faultKinds()) {
        if ((verb == "break" || verb == "mend") && kind.name == folded(object)) {
            vehicle.setFault(kind.fault, verb == "break");
            return "ok";
        }
        names.push_back(kind.name);
    }
    return fmt::format("{} is not understood; say where, or break or mend one of {}", excerpt(instruction),
                       fmt::join(names, ", "));
}

} // namespace

void serve(const simulation::Scenario& scenario, const std::function<void(const dive::VehicleProfile&)>& announce,
           const std::function<bool()>& isOver) {
    // Qt's sockets want an application, which would also adopt the user's locale.
    int arguments = 0;
    const QCoreApplication application(arguments, nullptr);
    std::setlocale(LC_ALL, "C");

    ServedVehicle vehicle(scenario);
    announce(vehicle.profile());
    Instructions instructions;
    Time time;
    for (auto last = std::chrono::steady_clock::now(); !isOver(); std::this_thread::sleep_for(kListeningPeriod)) {
        const auto passed = floor<Duration>(std::chrono::steady_clock::now() - last);
        last += passed;
        time += std::min(passed, kLongestCatchUp);
        QCoreApplication::processEvents();
        vehicle.advanceTo(time);
        if (const auto instruction = instructions.next()) {
            std::cout << carryOut(*instruction, vehicle) << '\n' << std::flush;
        }
    }
}

} // namespace cenote::session
