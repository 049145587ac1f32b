#include <Eigen/Geometry>
#include <foxglove.pb.h>
#include <google/protobuf/descriptor.pb.h>
#include <recording.pb.h>

#include "core/formats/map_file.h"
#include "core/formats/plan_file.h"
#include "core/formats/profile_file.h"
#include "core/formats/recording/codec.h"
#include "core/formats/text_decoder.h"
#include "core/foundation/overloaded.h"

namespace cenote::formats::recording {
namespace {

template <class Wire>
void fillVector(Wire* out, const Eigen::Vector3d& vector) {
    out->set_x(vector.x());
    out->set_y(vector.y());
    out->set_z(vector.z());
}

void fill(wire::Attitude* out, const Attitude& attitude) {
    out->set_roll(attitude.roll.radians());
    out->set_pitch(attitude.pitch.radians());
    out->set_yaw(attitude.yaw.radians());
}

void fill(wire::Velocity* out, const dive::VelocityReading& reading) {
    fillVector(out->mutable_velocity(), reading.velocity);
    out->set_bottom_lock(reading.bottomLock);
    if (reading.altitude) {
        out->set_altitude(*reading.altitude);
    }
    if (reading.heading) {
        out->set_heading(reading.heading->radians());
    }
}

void fill(wire::Status* out, const dive::StatusReading& reading) {
    out->set_leak(reading.leak);
    if (reading.battery) {
        out->set_battery(*reading.battery);
    }
    if (reading.armed) {
        out->set_armed(*reading.armed);
    }
    if (reading.failedThrusters) {
        out->set_failed_thrusters(*reading.failedThrusters);
    }
}

void fill(wire::Feature* out, const dive::FeatureReading& reading) {
    out->set_range(reading.range);
    out->set_bearing(reading.bearing.radians());
    if (reading.id) {
        out->set_id(static_cast<std::int32_t>(*reading.id));
    }
}

void fill(wire::Beacon* out, const dive::BeaconReading& reading) {
    out->set_id(static_cast<std::int32_t>(reading.id));
    out->set_range(reading.range);
}

void fill(wire::Contact* out, const dive::ContactReading& reading) {
    out->set_range(reading.range);
    out->set_azimuth(reading.azimuth.radians());
    out->set_elevation(reading.elevation.radians());
}

void fill(wire::Values* out, const Values& values) {
    out->mutable_values()->insert(values.begin(), values.end());
}

void fill(wire::Values* out, const dive::Settings& settings) {
    fill(out, valuesOf(settings, dive::settingParameters()));
}

void fill(wire::Map* out, const NamedMap& prior) {
    out->set_name(printable(prior.name));
    out->set_cmap(mapBytes(prior.grid));
}

void fill(wire::Request::SetPose* out, const navigation::SetPose& pose) {
    out->set_north(pose.north);
    out->set_east(pose.east);
    out->set_spread(pose.spread);
    if (pose.yaw) {
        out->set_yaw(pose.yaw->radians());
    }
}

void fill(wire::Request::WallWork* out, const WallGap& gap) {
    if (gap.clearance) {
        out->set_clearance(*gap.clearance);
    }
}

wire::Measurement toWire(const dive::Reading& reading) {
    wire::Measurement out;
    std::visit(Overloaded{[&](const dive::AttitudeReading& own) { fill(out.mutable_attitude(), own.attitude); },
                          [&](const dive::VelocityReading& own) { fill(out.mutable_velocity(), own); },
                          [&](const dive::InertialReading& own) { fillVector(out.mutable_inertial(), own.velocity); },
                          [&](const dive::OdometryReading& own) {
                              fillVector(out.mutable_odometry()->mutable_step(), own.step);
                              out.mutable_odometry()->set_turn(own.turn.radians());
                          },
                          [&](const dive::DepthReading& own) { out.set_depth(own.depth); },
                          [&](const dive::WaterReading& own) { out.set_sound_speed(own.soundSpeed); },
                          [&](const dive::RangeReading& own) {
                              out.mutable_range()->set_beam(static_cast<std::int32_t>(own.beam));
                              if (own.range) {
                                  out.mutable_range()->set_range(*own.range);
                              }
                          },
                          [&](const dive::ScanReading& own) {
                              out.mutable_scan()->set_angle(own.angle.radians());
                              out.mutable_scan()->set_range(own.range);
                              out.mutable_scan()->mutable_bins()->assign(own.bins.begin(), own.bins.end());
                          },
                          [&](const dive::FixReading& own) {
                              out.mutable_fix()->set_latitude(own.place.latitude.radians());
                              out.mutable_fix()->set_longitude(own.place.longitude.radians());
                          },
                          [&](const dive::StatusReading& own) { fill(out.mutable_status(), own); },
                          [&](const dive::FeatureReading& own) { fill(out.mutable_feature(), own); },
                          [&](const dive::BeaconReading& own) { fill(out.mutable_beacon(), own); },
                          [&](const dive::ContactReading& own) { fill(out.mutable_contact(), own); }},
               reading);
    return out;
}

wire::Traffic toWire(const Traffic& traffic) {
    wire::Traffic out;
    out.set_data(traffic.bytes);
    return out;
}

wire::Setup toWire(const Setup& setup) {
    wire::Setup out;
    fill(out.mutable_settings(), setup.settings);
    fill(out.mutable_alarms(), setup.alarms.values);
    if (setup.prior) {
        fill(out.mutable_prior(), *setup.prior);
    }
    if (setup.vehicle) {
        out.set_profile(profileText(*setup.vehicle));
    }
    return out;
}

wire::Request toWire(const Request& request) {
    wire::Request out;
    const auto navigate = Overloaded{[&](const dive::Settings& own) { fill(out.mutable_settings(), own); },
                                     [&](const navigation::SetPose& own) { fill(out.mutable_set_pose(), own); },
                                     [&](const navigation::SearchMap&) { out.set_search_map(true); },
                                     [&](const navigation::SetPrior& own) {
                                         fill(out.mutable_prior(), {"", own.map});
                                     }};
    std::visit(Overloaded{[&](const navigation::Request& own) { std::visit(navigate, own); },
                          [&](const AlarmValues& own) { fill(out.mutable_alarms(), own.values); },
                          [&](const WallGap& own) { fill(out.mutable_wall_work(), own); },
                          [&](const NamedMap& own) { fill(out.mutable_prior(), own); }},
               request);
    return out;
}

wire::ParticleCount toWire(const navigation::ParticleCounts::Count& count) {
    wire::ParticleCount out;
    out.set_frame(count.frame);
    out.set_families(count.families);
    out.set_particles(count.particles);
    return out;
}

wire::Progress toWire(const Progress& /*progress*/) {
    return {};
}

wire::Estimate toWire(const navigation::Estimate& estimate) {
    wire::Estimate out;
    fillVector(out.mutable_position(), estimate.pose.position);
    fill(out.mutable_attitude(), estimate.pose.attitude);
    out.set_variance_north(estimate.covariance(0, 0));
    out.set_variance_east(estimate.covariance(1, 1));
    out.set_covariance(estimate.covariance(0, 1));
    out.set_mode(std::string(nameOf(estimate.mode)));
    out.set_quality(std::string(nameOf(estimate.quality)));
    out.set_particles(estimate.particles);
    return out;
}

wire::Truth toWire(const Truth& truth) {
    wire::Truth out;
    fillVector(out.mutable_position(), truth.pose.position);
    fill(out.mutable_attitude(), truth.pose.attitude);
    return out;
}

const char* actionName(control::Action action) {
    using enum control::Action;
    switch (action) {
    case Hold:
        return "hold";
    case Return:
        return "return";
    case Pause:
        return "pause";
    case Resume:
        return "resume";
    case Skip:
        return "skip";
    case Redo:
        return "redo";
    case Abort:
        return "abort";
    case Arm:
        return "arm";
    case Disarm:
        break;
    }
    return "disarm";
}

wire::Order toWire(const Act& act) {
    wire::Order out;
    out.set_action(act.name);
    out.set_plan(planText(act.plan));
    return out;
}

wire::Order toWire(const control::Order& order) {
    return std::visit(Overloaded{[](control::Action own) { return toWire(Act{actionName(own)}); },
                                 [](const dive::Plan& own) {
                                     return toWire(Act{"plan", own});
                                 },
                                 [](const control::OneOff& own) {
                                     return toWire(Act{"one-off", {own.steps}});
                                 },
                                 [](const control::Sticks& own) {
                                     wire::Order out = toWire(Act{"sticks"});
                                     out.mutable_sticks()->set_forward(own.forward);
                                     out.mutable_sticks()->set_starboard(own.starboard);
                                     out.mutable_sticks()->set_down(own.down);
                                     out.mutable_sticks()->set_turn(own.turn);
                                     return out;
                                 }},
                      order);
}

wire::Command toWire(const dive::Command& command) {
    wire::Command out;
    std::visit(Overloaded{[&](const dive::Demand& own) {
                              fillVector(out.mutable_demand()->mutable_velocity(), own.velocity);
                              out.mutable_demand()->set_turn_rate(own.turnRate.radians());
                              out.mutable_demand()->set_over_ground(own.overGround);
                          },
                          [&](const dive::Arming& own) { out.set_armed(own.armed); },
                          [&](const dive::SonarSetup& own) {
                              out.mutable_sonar()->set_range(own.range);
                              out.mutable_sonar()->set_sector(own.sector.radians());
                              out.mutable_sonar()->set_gain(own.gain);
                          }},
               command);
    return out;
}

wire::Event toWire(const navigation::Event& event) {
    wire::Event out;
    out.set_from_pilot(event.topic == navigation::Event::Topic::Control);
    out.set_warning(event.severity == navigation::Event::Severity::Warning);
    out.set_text(printable(event.text));
    return out;
}

wire::Gap toWire(const Gap& gap) {
    wire::Gap out;
    out.set_until(gap.until.time_since_epoch().count());
    return out;
}

void addWithImports(google::protobuf::FileDescriptorSet& files, const google::protobuf::FileDescriptor& file) {
    for (int index = 0; index < file.dependency_count(); ++index) {
        addWithImports(files, *file.dependency(index));
    }
    file.CopyTo(files.add_file());
}

void fillUpright(foxglove::Vector3* position, foxglove::Quaternion* orientation, const Pose& pose) {
    const Eigen::Matrix3d toMap{{0, 1, 0}, {1, 0, 0}, {0, 0, -1}};
    const Eigen::Quaterniond turn(toMap * pose.attitude.matrix() * Eigen::Vector3d(1, -1, -1).asDiagonal());
    fillVector(position, toMap * pose.position.plain());
    fillVector(orientation, turn.vec());
    orientation->set_w(turn.w());
}

void fill(google::protobuf::Timestamp* out, std::uint64_t nanoseconds) {
    out->set_seconds(static_cast<std::int64_t>(nanoseconds / std::nano::den));
    out->set_nanos(static_cast<std::int32_t>(nanoseconds % std::nano::den));
}

} // namespace

mcap::Schema schemaOf(const std::string& type) {
    google::protobuf::FileDescriptorSet files;
    addWithImports(files, *google::protobuf::DescriptorPool::generated_pool()->FindMessageTypeByName(type)->file());
    return {type, "protobuf", files.SerializeAsString()};
}

std::string encode(const Entry& entry) {
    return std::visit(
        [&](const auto& content) {
            auto message = toWire(content);
            message.set_time(entry.time.time_since_epoch().count());
            return message.SerializeAsString();
        },
        entry.content);
}

std::string encodePose(const Pose& pose, std::uint64_t nanoseconds) {
    foxglove::PoseInFrame out;
    fill(out.mutable_timestamp(), nanoseconds);
    out.set_frame_id("map");
    fillUpright(out.mutable_pose()->mutable_position(), out.mutable_pose()->mutable_orientation(), pose);
    return out.SerializeAsString();
}

std::string encodeTransform(const Pose& pose, std::uint64_t nanoseconds) {
    foxglove::FrameTransform out;
    fill(out.mutable_timestamp(), nanoseconds);
    out.set_parent_frame_id("map");
    out.set_child_frame_id("vehicle");
    fillUpright(out.mutable_translation(), out.mutable_rotation(), pose);
    return out.SerializeAsString();
}

} // namespace cenote::formats::recording
