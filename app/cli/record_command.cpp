#include <QCoreApplication>
#include <clocale>
#include <thread>

#include <fmt/format.h>

#include "app/cli/commands.h"
#include "app/cli/interruption.h"
#include "app/cli/messages.h"
#include "app/session/live/connection.h"
#include "app/session/priority.h"
#include "app/session/replay.h"
#include "app/session/vehicles.h"
#include "core/formats/atomic_file.h"
#include "core/formats/text_decoder.h"

namespace cenote::cli {
namespace {

using namespace std::chrono_literals;

struct RecordOptions {
    std::string vehicle;
    std::string out;
    std::optional<double> seconds;
};

/// Tells what happens to the devices and the recording, each thing once.
class Commentary {
public:
    explicit Commentary(session::Connection& connection) : connection_(connection) {}

    void update() {
        const History<navigation::Event> events = connection_.status().events;
        for (const navigation::Event& event : events.since(std::exchange(events_, events.size()))) {
            tell(fmt::format("{}at {:.1f} s: {}",
                             event.severity == navigation::Event::Severity::Warning ? "warning: " : "",
                             toSeconds(event.time - connection_.description().start), formats::printable(event.text)));
        }
        const std::string fault = connection_.recorder()->health().fault;
        if (std::exchange(fault_, fault) != fault) {
            tell(fault.empty() ? "The disk takes the recording again."
                               : "warning: " + fault + "; the dive is kept in memory until there is room");
        }
    }

    /// Returns whether any device was heard.
    [[nodiscard]] bool sumUp(const session::ConnectionHealth& health) const {
        for (const session::DeviceHealth& device : health.devices) {
            const devices::Counters& counters = device.counters;
            tell(fmt::format("{} on {}: {} messages, {} lost, {} errors{}{}", device.name, device.link,
                             counters.messages, counters.lost, counters.errors, device.trouble.empty() ? "" : "; ",
                             device.trouble));
        }
        return std::ranges::any_of(health.devices, [](const auto& device) { return device.counters.messages > 0; });
    }

private:
    session::Connection& connection_;
    std::size_t events_ = 0;
    std::string fault_;
};

void runRecord(const RecordOptions& options) {
    // Qt's sockets want an application, which would also adopt the user's locale.
    int arguments = 0;
    const QCoreApplication application(arguments, nullptr);
    std::setlocale(LC_ALL, "C");

    const session::NamedVehicle vehicle = session::readVehicle(QString::fromStdString(options.vehicle));
    session::Connection::check(vehicle.profile);
    formats::prepareFolder(std::filesystem::absolute(options.out).parent_path());
    const auto file = std::make_shared<formats::OpenFile>(formats::OpenFile::toCreate(options.out));
    session::Replay replay(
        std::make_unique<session::Connection>(vehicle.name, vehicle.profile, [file] { return std::move(*file); }), {});
    session::Connection& connection = *replay.connection();
    warn(vehicle.warnings);
    warn(connection.warnings());
    tell(fmt::format("Recording to {}. Ctrl-C ends it.", options.out));

    // The links and the recorder have their threads by now, and go before the navigator.
    session::yieldToInterface();
    Commentary commentary(connection);
    const Time end = options.seconds ? replay.start() + fromSeconds(*options.seconds) : Time::max();
    const auto isOver = [&] { return connection.advance() >= end || takeInterruption(); };
    for (bool over = false; !over; std::this_thread::sleep_for(40ms)) {
        over = isOver();
        replay.keepUp([deadline = std::chrono::steady_clock::now() + 200ms] {
            return std::chrono::steady_clock::now() > deadline;
        });
        commentary.update();
    }
    const session::ConnectionHealth health = connection.health();
    replay.close();

    const bool heard = commentary.sumUp(health);
    const session::RecorderHealth recorded = connection.recorder()->health();
    if (!recorded.fault.empty()) {
        throw Error(recorded.fault + "; the end of the dive is lost, and the rest can be played");
    }
    if (!heard) {
        throw Error(fmt::format("no device was heard, so {} holds no measurements", options.out));
    }
    tell(fmt::format("Recorded {:.0f} s in {:.1f} MB. The dive is in {}",
                     toSeconds(connection.advance() - replay.start()), static_cast<double>(recorded.bytes) / 1e6,
                     options.out));
}

} // namespace

void addRecordCommand(CLI::App& app) {
    const auto options = std::make_shared<RecordOptions>();
    CLI::App& command = *app.add_subcommand("record", "Connect to a vehicle and record its dive, with no display");
    command.add_option("--vehicle", options->vehicle, "A profile with [[device]] entries, or bluerov2")
        ->required()
        ->type_name("FILE");
    command.add_option("--out", options->out, "The recording; a file that is there is never replaced")
        ->required()
        ->type_name("FILE.mcap");
    command.add_option("--seconds", options->seconds, "Stop after this long; Ctrl-C stops it at any time")
        ->type_name("N");
    command.footer(
        "It only watches, and sends nothing that moves the vehicle. The console can open the file while it grows.\n\n"
        "Example:\n  cenote record --vehicle rov.toml --out monday.mcap");
    command.callback([options] {
        if (const double seconds = options->seconds.value_or(1); std::isnan(seconds) || seconds <= 0 || seconds > 1e9) {
            throw CLI::ValidationError("--seconds", "must be a number above 0");
        }
        runRecord(*options);
    });
}

} // namespace cenote::cli
