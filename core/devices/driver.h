#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/dive/command.h"
#include "core/dive/plan.h"
#include "core/foundation/error.h"

/// Devices' protocols, as state machines that know no socket, thread or clock.
namespace cenote::devices {

/// Something to write to the link, in one piece.
struct Packet {
    std::string bytes;
    /// If not zero, `bytes` is empty, and a serial line is to be held in break for this long. Over UDP an empty
    /// datagram asks a serial bridge to do that. TCP has no such thing, and drops the packet.
    Duration lineBreak{};
};

/// A sentence for the operator. It does not name the device: the caller knows which one spoke.
struct Notice {
    enum class Kind {
        Note,
        Alarm,    ///< Stands until an AllClear of the same topic, and is not repeated meanwhile.
        AllClear, ///< Ends the alarm of its topic.
    };

    /// Of a note on how the device or the profile is set up, which is told once.
    static constexpr std::string_view kSetupTopic = "setup";

    Kind kind = Kind::Note;
    std::string topic; ///< Such as "silence" or "leak". A note has none, or kSetupTopic.
    std::string text;
};

/// What a driver has produced since it was last asked.
struct Output {
    /// On the caller's clock, in time order, never later than the call that produced them nor kGreatestLag before it.
    std::vector<dive::Measurement> measurements;
    std::vector<Packet> packets;
    std::vector<Notice> notices;
    bool reopen = false; ///< The device has been silent for so long that the link should be closed and opened again.
};

inline constexpr Duration kGreatestLag = std::chrono::milliseconds(250);

/// Totals since the driver was made, and how the device is doing now.
struct Counters {
    std::uint64_t bytes = 0;
    std::uint64_t messages = 0;  ///< Whole and undamaged.
    std::uint64_t skipped = 0;   ///< Of those, the ones that hold nothing to use: unknown, invalid or water-track.
    std::uint64_t lost = 0;      ///< Gaps in sequence numbers, and requests that were never answered.
    std::uint64_t errors = 0;    ///< Messages with a wrong checksum or impossible content.
    std::uint64_t junkBytes = 0; ///< Outside any whole message.
    double rate = 0;             ///< Messages a second, lately.
    std::optional<Time> lastHeard;
};

/// What an autopilot says of itself.
struct AutopilotState {
    enum class Upload { None, Sending, Accepted, Failed };

    std::string mode; ///< As its maker names it: "GUIDED".
    bool armed = false;
    bool commanded = false; ///< By this driver: from a Demand or an Arming until Release or the link's loss.
    Upload upload = Upload::None;
};

/// Takes the present pressure as that at the surface. It is refused, in a notice, if the sensor is plainly under water.
struct ZeroDepth {};

/// Stops the vehicle and goes back to watching it, so that another station or the autopilot's own failsafe takes over.
struct Release {};

/// Our estimate, for an autopilot's own filter. It is passed on only if the profile asks for that.
struct PoseEstimate {
    Pose pose;
    double sigma = 0; ///< Horizontal.
    int jumps = 0;    ///< How often the estimate has jumped so far, as when a loop closes.
};

/// Stores a plan in the autopilot as its mission, without starting it. A notice tells the outcome.
struct MissionUpload {
    dive::Plan plan;
};

using Request = std::variant<ZeroDepth, Release, PoseEstimate, MissionUpload>;

/// One device's side of a link. Every call takes the time on one steady clock, and queues what it produces for take().
///
/// A driver ignores commands and requests that are not for its kind of device, so all may be given to all. Nothing that
/// arrives makes it throw. It sends nothing that moves or arms a vehicle, or changes its mode, before it is commanded
/// to, and a Demand that is not renewed within a second goes to zero. For one thread at a time.
class Driver {
public:
    /// How often tick() is to be called, whether or not the link is open.
    static constexpr Duration kTick = std::chrono::milliseconds(20);

    virtual ~Driver() = default;

    /// The link has come up, for the first time or again. A link that listens is up once it is bound.
    virtual void opened(Time now) = 0;
    virtual void closed(Time now) = 0;

    /// Any piece of the byte stream, as it arrives.
    virtual void receive(std::string_view bytes, Time now) = 0;
    virtual void tick(Time now) = 0;

    /// What these cause is ready for take() at once. While the link is closed, only a SonarSetup is kept.
    virtual void command(const dive::Command& command, Time now) = 0;
    virtual void request(const Request& request, Time now) = 0;

    virtual Output take() = 0;

    [[nodiscard]] virtual const Counters& counters() const = 0;

    /// What the device has said that it is, such as "Ping360, firmware 3.1.1". Empty until then.
    [[nodiscard]] virtual std::string identity() const = 0;

    /// None unless the device is an autopilot that has been heard.
    [[nodiscard]] virtual std::optional<AutopilotState> autopilot() const { return std::nullopt; }

    /// What a scanning sonar was last asked for, by the profile or a command. None for any other device.
    [[nodiscard]] virtual std::optional<dive::SonarSetup> sonarSetup() const { return std::nullopt; }
};

class Configuration;

/// One value of `driver` in a profile's [[device]].
struct DriverKind {
    struct Option : dive::Declaration {
        double defaultValue = 0;
    };

    std::string_view name;
    std::string_view label;
    int baud = 0; ///< As the device leaves its maker.
    std::vector<Option> options;
    std::unique_ptr<Driver> (*make)(const Configuration&) = nullptr;
};

std::span<const DriverKind> driverKinds();

/// Adds a warning for each unknown option. Throws an Error for an unknown driver or a value that is not allowed.
std::unique_ptr<Driver> makeDriver(const dive::VehicleProfile::Device& entry, const dive::VehicleProfile& vehicle,
                                   Warnings& warnings);

} // namespace cenote::devices
