#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/dive/measurement.h"
#include "core/dive/settings.h"
#include "core/foundation/history.h"
#include "core/map/evidence_grid.h"

namespace cenote::navigation {

/// How far the position can be trusted.
enum class Quality { Good, Uncertain, Lost };

enum class Sensor { Attitude, Dvl, Inertial, Odometry, Depth, Sonar, Fix, Targets, Beacons };
inline constexpr std::size_t kSensorCount = 9;

enum class Health {
    Absent, ///< Never heard from.
    Alive,
    Degraded, ///< Reporting, but of no or partial use: a DVL without bottom lock, an array with beams left out.
    Stale,    ///< Has gone silent.
};

enum class BeamHealth { Good, Dead, Lying };

std::string_view nameOf(Quality quality);
std::string_view nameOf(Sensor sensor);

/// Something that changed, and why.
struct Event {
    enum class Topic { Mode, Position, Sensor, Budget, Input, Control, Device };
    enum class Severity { Note, Warning };

    Time time;
    Topic topic = Topic::Mode;
    Severity severity = Severity::Note;
    std::string text;
};

/// The position as it was known at one moment.
struct Estimate {
    Time time;
    Pose pose;
    /// Of north and east, relative to the start or to the prior map. It includes the map's own drift.
    Eigen::Matrix2d covariance = Eigen::Matrix2d::Zero();
    dive::Mode mode = dive::Mode::Slam; ///< In force, which a failure can make differ from the one asked for.
    Quality quality = Quality::Good;
    int particles = 0; ///< None for a method without them.
};

/// The DVL's constant errors as estimated: true velocity = (1 + scale) * reading turned by alignment + bias.
struct Calibration {
    double scale = 0;
    Angle alignment;
    BodyVector bias;
    double scaleSigma = 0;
    Angle alignmentSigma;
    double biasSigma = 0;

    /// In seconds, how much later than the navigation sensors a scanning sonar stamps the same moment.
    double sonarDelay = 0;
    std::optional<double> sonarDelaySigma; ///< None unless the delay is being estimated.
};

struct ParticleView {
    WorldVector position;
    double weight = 0; ///< Those of a cloud add up to 1.
};

/// One beam of the latest ping, placed by the estimate.
struct BeamView {
    enum class Outcome { Silent, Wall, Surface };

    std::optional<dive::BeamId> id; ///< None for a scanning sonar.
    WorldVector origin;
    WorldVector direction;
    double range = 0; ///< The beam's full reach when silent.
    Outcome outcome = Outcome::Silent;
    BeamHealth health = BeamHealth::Good;
};

/// A point target or a transponder, as mapped.
struct Landmark {
    enum class Kind {
        Feature,
        Tentative, ///< Not yet seen often enough to be told from clutter.
        Beacon,
        SurveyedBeacon,
    };

    dive::TargetId id{}; ///< The dive's own, or else a number of ours.
    Kind kind = Kind::Feature;
    WorldVector position;
    Eigen::Matrix2d covariance = Eigen::Matrix2d::Zero();
    std::optional<WorldVector> mirror; ///< Where a beacon may just as well be, across a straight track.
};

struct SubmapView {
    std::vector<WorldVector> outline; ///< Closed by its first corner.
    bool active = false;
};

/// One of the latest sightings or beacon ranges, placed by the estimate.
struct Association {
    WorldVector from;
    WorldVector to;
    bool matched = false; ///< Taken to be of a mapped landmark.
};

/// What the latest ping cost.
struct FilterLoad {
    int weighed = 0;
    double effectiveCount = 0;
    int maps = 0; ///< Distinct maps among the particles.
    int mapsCopied = 0;
    double predictMs = 0;
    double weighMs = 0;
    double resampleMs = 0;
    double updateMs = 0;
    std::size_t mapBytes = 0;
};

/// All that an estimator knows at one moment. A value, cheap to copy, that any thread may read.
struct Snapshot {
    dive::Method method = dive::Method::Grid; ///< In force; never Auto.
    Estimate estimate;
    Pose deadReckoned; ///< By the navigation sensors alone.
    /// The particles' spread in north and east: the uncertainty *relative to the map*.
    Eigen::Matrix2d cloudCovariance = Eigen::Matrix2d::Zero();
    std::vector<ParticleView> particles;
    Calibration calibration;
    FilterLoad load;

    map::EvidenceGrid map{1}; ///< Walls and open water. Its resolution can change during a dive.
    std::vector<BeamView> beams;
    std::size_t pings = 0; ///< How many have been processed.

    std::vector<Landmark> landmarks; ///< One that is in two submaps is there twice.
    std::vector<SubmapView> submaps;
    std::vector<Association> associations;

    WorldVector velocity;
    std::optional<double> altitude;
    std::optional<double> nearestWall; ///< From the hull, by recent echoes, never counting the open surface.
    std::array<Health, kSensorCount> sensors{};

    dive::Settings settings; ///< As asked for.
    History<Estimate> track; ///< At least one entry a second.
    History<TimedPose> deadReckonedTrack;
    History<Event> events;

    [[nodiscard]] bool mapsLandmarks() const { return method != dive::Method::Grid && method != dive::Method::Scan; }
    [[nodiscard]] Health healthOf(Sensor sensor) const { return sensors.at(static_cast<std::size_t>(sensor)); }
};

} // namespace cenote::navigation
