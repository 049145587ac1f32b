#include "core/devices/mavlink/mission_sender.h"

#include <fmt/format.h>

#include "core/dive/mission.h"

namespace cenote::devices::mavlink {
namespace {

using Upload = AutopilotState::Upload;

constexpr U8 kOutOfSequence = 13;

MissionItemInt wireFormOf(const dive::MissionItem& item) {
    const auto given = [](double value) { return std::isnan(value) ? 0 : value; };
    MissionItemInt wire{.latitude = nearest<I32>(given(item.latitude) / kDegreesPerUnit),
                        .longitude = nearest<I32>(given(item.longitude) / kDegreesPerUnit),
                        .altitude = static_cast<float>(given(item.altitude)),
                        .command = static_cast<U16>(item.command),
                        .frame = static_cast<U8>(item.frame),
                        .continues = item.continues};
    // ArduPilot refuses a parameter that is not a number, in most places.
    std::ranges::transform(item.parameters, wire.parameters.begin(),
                           [&](double value) { return static_cast<float>(given(value)); });
    return wire;
}

std::string causeOf(U8 result) {
    static const std::map<U8, std::string_view> causes{{2, "a frame is not supported"},
                                                       {3, "a command is not supported"},
                                                       {4, "it has no room for so many items"},
                                                       {14, "it takes no mission now"},
                                                       {15, "it gave up"}};
    const auto found = causes.find(result);
    return found == causes.end() ? fmt::format("the autopilot refuses it with result {}", result)
                                 : fmt::format("the autopilot says that {}", found->second);
}

} // namespace

void MissionSender::begin(const dive::Plan& plan, const dive::VehicleProfile& vehicle, Address autopilot,
                          Sender& sender, Outbox& out) {
    Warnings lost;
    dive::Mission mission;
    try {
        mission = dive::toMission(plan, vehicle, lost);
    } catch (const Error& error) {
        fail(error.what(), out);
        return;
    }
    if (mission.items.size() >= std::numeric_limits<U16>::max()) {
        fail("it has more items than MAVLink can count", out);
        return;
    }
    for (const std::string& loss : lost) {
        out.note("In the mission, " + loss);
    }
    // ArduPilot takes item 0 for home, and does not fly it.
    const GeoPoint home = mission.home.value_or(GeoPoint());
    items_ = {wireFormOf({.frame = dive::MissionItem::Frame::AboveSeaLevel,
                          .latitude = home.latitude.degrees(),
                          .longitude = home.longitude.degrees(),
                          .altitude = mission.homeAltitude})};
    std::ranges::transform(mission.items, std::back_inserter(items_), wireFormOf);
    for (std::size_t number = 0; number < items_.size(); ++number) {
        items_[number].number = static_cast<U16>(number);
        items_[number].target = autopilot;
    }
    state_ = Upload::Sending;
    asked_.reset();
    repeats_ = 0;
    send(sender, out);
}

bool MissionSender::read(const Frame& frame, Sender& sender, Outbox& out) {
    const auto isOurs = [&](const auto& message) {
        return state_ == Upload::Sending && message && message->missionType == 0 &&
               (message->target == sender.address() || message->target.system == 0);
    };
    std::optional<MissionRequestInt> request = frame.as<MissionRequestInt>();
    if (!request && frame.as<MissionRequest>()) {
        request = unpack<MissionRequestInt>(frame.payload);
    }
    if (isOurs(request) && request->number < items_.size()) {
        repeats_ = request->number > asked_ ? 0 : repeats_;
        asked_ = request->number;
        send(sender, out);
        return true;
    }
    const auto ack = frame.as<MissionAck>();
    // An item that was sent twice earns a complaint, but the upload goes on.
    if (!isOurs(ack) || ack->result == kOutOfSequence) {
        return false;
    }
    if (ack->result != 0) {
        fail(causeOf(ack->result), out);
    } else if (asked_ == items_.size() - 1) {
        state_ = Upload::Accepted;
        out.note(fmt::format("The mission is stored in the autopilot: home and {} more.", items_.size() - 1));
    }
    return true;
}

void MissionSender::advance(Sender& sender, Outbox& out) {
    constexpr int kMostResends = 5;
    if (state_ != Upload::Sending || out.now() < due_) {
        return;
    }
    if (++repeats_ > kMostResends) {
        fail("the autopilot stopped answering", out);
    } else {
        send(sender, out);
    }
}

void MissionSender::fail(std::string_view cause, Outbox& out) {
    state_ = Upload::Failed;
    out.note(fmt::format("The mission was not uploaded: {}.", cause));
}

void MissionSender::send(Sender& sender, Outbox& out) {
    out.send(asked_ ? sender(items_[*asked_])
                    : sender(MissionCount{static_cast<U16>(items_.size()), items_[0].target}));
    due_ = out.now() + 1500ms;
}

} // namespace cenote::devices::mavlink
