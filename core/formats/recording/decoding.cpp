#include <google/protobuf/stubs/logging.h>
#include <recording.pb.h>

#include "core/formats/map_file.h"
#include "core/formats/plausibility.h"
#include "core/formats/profile_file.h"
#include "core/formats/recording/codec.h"
#include "core/foundation/error.h"

namespace cenote::formats::recording {
namespace {

void require(bool isPossible) {
    if (!isPossible) {
        throw Error("it holds an impossible value");
    }
}

Time timeOf(std::int64_t microseconds) {
    const Time time{Duration(microseconds)};
    require(isPlausible(time));
    return time;
}

template <class Value>
std::optional<Value> onlyIf(bool present, Value value) {
    return present ? std::optional(value) : std::nullopt;
}

template <class Frame>
Vector<Frame> vectorOf(const wire::Vector& in) {
    return {in.x(), in.y(), in.z()};
}

Attitude attitudeOf(const wire::Attitude& in) {
    return {radians(in.roll()), radians(in.pitch()), radians(in.yaw())};
}

Values textsOf(const wire::Values& in) {
    return {in.values().begin(), in.values().end()};
}

dive::Settings settingsOf(const wire::Values& in) {
    return withValues(dive::Settings(), dive::settingParameters(), textsOf(in));
}

NamedMap priorOf(const wire::Map& in) {
    return {in.name(), parseMap(in.cmap(), "its prior map")};
}

std::optional<dive::Reading> readingOf(const wire::Measurement& in) {
    switch (in.reading_case()) {
    case wire::Measurement::kAttitude:
        return dive::AttitudeReading{attitudeOf(in.attitude())};
    case wire::Measurement::kVelocity: {
        const wire::Velocity& own = in.velocity();
        return dive::VelocityReading{vectorOf<SensorFrame>(own.velocity()), own.bottom_lock(),
                                     onlyIf(own.has_altitude(), own.altitude()),
                                     onlyIf(own.has_heading(), radians(own.heading()))};
    }
    case wire::Measurement::kInertial:
        return dive::InertialReading{vectorOf<WorldFrame>(in.inertial())};
    case wire::Measurement::kOdometry:
        return dive::OdometryReading{vectorOf<BodyFrame>(in.odometry().step()), radians(in.odometry().turn())};
    case wire::Measurement::kDepth:
        return dive::DepthReading{in.depth()};
    case wire::Measurement::kSoundSpeed:
        return dive::WaterReading{in.sound_speed()};
    case wire::Measurement::kRange:
        return dive::RangeReading{dive::BeamId{in.range().beam()}, onlyIf(in.range().has_range(), in.range().range())};
    case wire::Measurement::kScan: {
        const wire::Scan& own = in.scan();
        return dive::ScanReading{radians(own.angle()), own.range(), {own.bins().begin(), own.bins().end()}};
    }
    case wire::Measurement::kFix:
        return dive::FixReading{{radians(in.fix().latitude()), radians(in.fix().longitude())}};
    case wire::Measurement::kStatus: {
        const wire::Status& own = in.status();
        return dive::StatusReading{own.leak(), onlyIf(own.has_battery(), own.battery()),
                                   onlyIf(own.has_armed(), own.armed()),
                                   onlyIf(own.has_failed_thrusters(), own.failed_thrusters())};
    }
    case wire::Measurement::kFeature: {
        const wire::Feature& own = in.feature();
        return dive::FeatureReading{own.range(), radians(own.bearing()),
                                    onlyIf(own.has_id(), dive::TargetId{own.id()})};
    }
    case wire::Measurement::kBeacon:
        return dive::BeaconReading{dive::TargetId{in.beacon().id()}, in.beacon().range()};
    case wire::Measurement::kContact: {
        const wire::Contact& own = in.contact();
        return dive::ContactReading{own.range(), radians(own.azimuth()), radians(own.elevation())};
    }
    case wire::Measurement::READING_NOT_SET:
        break;
    }
    return std::nullopt;
}

std::optional<Entry::Content> fromWire(const wire::Measurement& in) {
    std::optional<dive::Reading> reading = readingOf(in);
    require(!reading || isPlausible(*reading));
    return reading;
}

std::optional<Entry::Content> fromWire(const wire::Setup& in) {
    Setup setup{settingsOf(in.settings()), {textsOf(in.alarms())}};
    if (in.has_prior()) {
        setup.prior = priorOf(in.prior());
    }
    if (Warnings toldWhenEdited; in.has_profile()) {
        setup.vehicle = parseProfile(in.profile(), "its profile", toldWhenEdited);
    }
    return setup;
}

std::optional<Entry::Content> fromWire(const wire::Request& in) {
    switch (in.request_case()) {
    case wire::Request::kSettings:
        return Request(navigation::Request(settingsOf(in.settings())));
    case wire::Request::kAlarms:
        return Request(AlarmValues{textsOf(in.alarms())});
    case wire::Request::kSetPose: {
        const wire::Request::SetPose& own = in.set_pose();
        return Request(navigation::Request(
            navigation::SetPose{own.north(), own.east(), own.spread(), onlyIf(own.has_yaw(), radians(own.yaw()))}));
    }
    case wire::Request::kSearchMap:
        return Request(navigation::Request(navigation::SearchMap()));
    case wire::Request::kPrior:
        return Request(priorOf(in.prior()));
    case wire::Request::kWallWork:
        return Request(WallGap{onlyIf(in.wall_work().has_clearance(), in.wall_work().clearance())});
    case wire::Request::REQUEST_NOT_SET:
        break;
    }
    return std::nullopt;
}

std::optional<Entry::Content> fromWire(const wire::ParticleCount& in) {
    return navigation::ParticleCounts::Count{in.frame(), timeOf(in.time()), in.families(), in.particles()};
}

std::optional<Entry::Content> fromWire(const wire::Progress& /*in*/) {
    return Progress();
}

std::optional<Entry::Content> fromWire(const wire::Truth& in) {
    const Pose pose{vectorOf<WorldFrame>(in.position()), attitudeOf(in.attitude())};
    require((pose.position.array().abs() <= dive::kFarthest).all() &&
            isPlausible(dive::AttitudeReading{pose.attitude}));
    return Truth{pose};
}

std::optional<Entry::Content> fromWire(const wire::Event& in) {
    using navigation::Event;
    return Event{timeOf(in.time()), in.from_pilot() ? Event::Topic::Control : Event::Topic::Device,
                 in.warning() ? Event::Severity::Warning : Event::Severity::Note, in.text()};
}

std::optional<Entry::Content> fromWire(const wire::Gap& in) {
    return Gap{timeOf(in.until())};
}

template <class Wire>
std::optional<Entry> decodeAs(std::string_view data) {
    Wire message;
    if (const google::protobuf::LogSilencer quiet;
        !message.ParseFromArray(data.data(), static_cast<int>(data.size()))) {
        throw Error("it is malformed");
    }
    std::optional<Entry::Content> content = fromWire(message);
    return content ? std::optional(Entry{timeOf(message.time()), std::move(*content)}) : std::nullopt;
}

} // namespace

std::optional<Entry> decode(std::string_view topic, std::string_view data) {
    static const std::map<std::string_view, std::optional<Entry> (*)(std::string_view)> decoders{
        {topics::kSetup, decodeAs<wire::Setup>},
        {topics::kRequests, decodeAs<wire::Request>},
        {topics::kCounts, decodeAs<wire::ParticleCount>},
        {topics::kProgress, decodeAs<wire::Progress>},
        {topics::kTruth, decodeAs<wire::Truth>},
        {topics::kEvents, decodeAs<wire::Event>},
        {topics::kGaps, decodeAs<wire::Gap>}};
    if (topic.starts_with(topics::kMeasurements)) {
        return decodeAs<wire::Measurement>(data);
    }
    const auto found = decoders.find(topic);
    return found != decoders.end() ? found->second(data) : std::nullopt;
}

} // namespace cenote::formats::recording
