#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

/// Cenote's navigator, for a program of your own: give it measurements, and get the pose and the map.
///
/// Each kind of reading is a row of the dive table of that name, in the same frames and units: seconds, metres and
/// degrees; north, east and down in the world; forward, starboard and down on the vehicle. Anything that is refused
/// throws a std::runtime_error that gives the cause, and changes nothing.
namespace cenote::engine {

struct Attitude {
    double roll = 0;
    double pitch = 0;
    double yaw = 0;
};

/// From the DVL, over the ground.
struct Velocity {
    double forward = 0;
    double starboard = 0;
    double down = 0;
    bool valid = true;
    std::optional<double> altitude{};
};

/// An inertial system's velocity.
struct Inertial {
    double north = 0;
    double east = 0;
    double down = 0;
};

/// The step since the last one: move, then turn.
struct Odometry {
    double forward = 0;
    double starboard = 0;
    double turn = 0;
};

struct Depth {
    double depth = 0;
};

struct Water {
    double soundSpeed = 1500;
};

/// Of one of the profile's pencil beams.
struct Range {
    int beam = 0;
    std::optional<double> range{}; ///< None for no echo.
};

/// One beam of a scanning sonar. The bins split the range evenly.
struct Scan {
    double angle = 0;
    double range = 0;
    std::vector<unsigned char> bins{};
};

struct Fix {
    double latitude = 0;
    double longitude = 0;
};

/// A point target.
struct Feature {
    double range = 0;
    double bearing = 0;
    std::optional<int> id{};
};

/// A transponder's slant range.
struct Beacon {
    int id = 0;
    double range = 0;
};

/// An echo that may be a target.
struct Contact {
    double range = 0;
    double azimuth = 0;
    double elevation = 0;
};

/// Later releases may add kinds.
using Reading =
    std::variant<Attitude, Velocity, Inertial, Odometry, Depth, Water, Range, Scan, Fix, Feature, Beacon, Contact>;

struct Place {
    double north = 0;
    double east = 0;
    double depth = 0;
};

/// Of north and east.
struct Uncertainty {
    double sigmaNorth = 0;
    double sigmaEast = 0;
    double correlation = 0;
};

enum class Quality { Good, Uncertain, Lost };

struct Pose {
    double time = 0;
    Place place;
    Attitude attitude;
    Uncertainty uncertainty;
    Quality quality = Quality::Lost; ///< Do not steer by a pose that is lost.
};

/// A mapped point target or transponder.
struct Landmark {
    int id = 0;
    Place place;
    Uncertainty uncertainty;
};

enum class Cell { Unknown, Water, Wall };

struct Options {
    std::string profile{};                         ///< The path of a vehicle.toml; empty for the defaults.
    std::string prior{};                           ///< The path of a .cmap to localize on or to extend, if any.
    std::map<std::string, std::string> settings{}; ///< As for `cenote map --set`: {"particles", "100"}.
};

/// For one thread at a time.
class Engine {
public:
    explicit Engine(const Options& options = {});
    Engine(Engine&& other) noexcept;
    Engine& operator=(Engine&& other) noexcept;
    ~Engine();

    /// Times are on one clock of any origin. A reading that is earlier than the last is taken as if at that time.
    void take(double time, const Reading& reading);

    /// As of the last ping, or at most a second before the last reading. None until then.
    [[nodiscard]] std::optional<Pose> pose() const;

    /// What the live map has there.
    [[nodiscard]] Cell cellAt(const Place& place) const;

    /// The centre of every wall cell.
    [[nodiscard]] std::vector<Place> walls() const;

    /// With submaps, one that is in two of them is there twice.
    [[nodiscard]] std::vector<Landmark> landmarks() const;

    /// About the profile and the navigation, oldest first.
    [[nodiscard]] std::vector<std::string> warnings() const;

    /// Draws the walls again with hindsight, which takes a while, and writes them as a .cmap.
    void saveMap(const std::string& path) const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace cenote::engine
